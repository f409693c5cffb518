// The page, its events and its calls. No route takes a path.
import editor from 'page/editor/main.ts?bundle';
import * as v from 'valibot';
import { printPage } from '../../../formats/html/document.js';
import { type Diagnostic, displayLocation, RelspecError, type Report } from '../../../model/diagnostics.js';
import { type Exchange, Refusal } from '../../../node/loopback.js';
import type { Answer, Drawing, Notice, SourceEvent, ViewData } from '../../../picture/view-protocol.js';
import { withoutPasswords } from '../../terminal/print.js';
import type { Session } from './session.js';

const coordinate = v.pipe(v.number(), v.finite());
const DRAFT = v.object({
  text: v.optional(v.string()),
  previewsLinks: v.boolean(),
  rejected: v.array(v.string()),
  positions: v.optional(v.array(v.object({ schema: v.string(), name: v.string(), x: coordinate, y: coordinate }))),
});
const CONVERSION = v.object({ ...DRAFT.entries, to: v.string() });
const SAVING = v.object({ text: v.string(), version: v.string() });

const NOTHING: Drawing = {
  picture: { title: '', boxes: [], links: [], areas: [], notes: [] },
  sections: [],
  moved: [],
  links: [],
};

export class Routes {
  private readonly listeners = new Set<(event: SourceEvent) => void>();
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly previewsLinks: boolean,
  ) {}

  get isWatched(): boolean {
    return this.listeners.size > 0;
  }

  async reload(): Promise<void> {
    const hasChanged = await this.inTurn(() => this.session.reload());
    if (hasChanged) for (const tell of this.listeners) tell(this.session.state);
  }

  readonly handle = async (exchange: Exchange): Promise<void> => {
    const { session } = this;
    switch (exchange.route) {
      case 'GET /':
        return exchange.send('text/html', printPage(await this.pageData(), { bundle: editor, isServed: true }));
      case 'GET /events': {
        const tell = exchange.stream(() => this.listeners.delete(tell));
        this.listeners.add(tell);
        return tell(session.state);
      }
      case 'POST /draw':
        return this.call(exchange, DRAFT, (draft, report) => session.draw(draft, report));
      case 'POST /convert':
        return this.call(exchange, CONVERSION, (draft, report) => session.convert(draft, report));
      case 'POST /link':
        return this.call(exchange, DRAFT, (draft) => session.link(draft));
      case 'POST /save':
        return this.call(exchange, SAVING, (request) => session.save(request));
      default:
        throw new Refusal(404, 'There is nothing here.');
    }
  };

  private pageData(): Promise<ViewData> {
    const { session, previewsLinks } = this;
    return this.inTurn(async () => {
      const draft = { previewsLinks, rejected: [], positions: [] };
      const { result = NOTHING, notices } = await this.answer((report) => session.draw(draft, report));
      return { ...session.facts, ...session.state, ...result, notices, previewsLinks };
    });
  }

  /** The session does one thing at a time. */
  private inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(job);
    this.last = result.catch(() => {});
    return result;
  }

  private async call<Request>(
    exchange: Exchange,
    shape: v.GenericSchema<Request>,
    job: (request: Request, report: Report) => Promise<unknown>,
  ): Promise<void> {
    const request = v.safeParse(shape, await exchange.json());
    if (!request.success) throw new Refusal(400, 'The request has the wrong shape.');
    const answer = await this.inTurn(() => this.answer((report) => job(request.output, report)));
    exchange.send('application/json', JSON.stringify(answer));
  }

  private async answer<Result>(job: (report: Report) => Promise<Result>): Promise<Answer<Result>> {
    const diagnostics: Diagnostic[] = [];
    try {
      const result = await job((diagnostic) => diagnostics.push(diagnostic));
      return { result, notices: this.noticesOf(diagnostics) };
    } catch (error) {
      if (error instanceof RelspecError) return { notices: this.noticesOf(error.diagnostics) };
      throw error;
    }
  }

  private noticesOf(diagnostics: readonly Diagnostic[]): Notice[] {
    return diagnostics.map(({ effect, message, hint, source }) => {
      const isEdited = source !== undefined && source.file === this.session.edited?.path;
      return {
        effect,
        message: withoutPasswords(message),
        hint: hint && withoutPasswords(hint),
        at: isEdited ? { line: source.line, column: source.column } : undefined,
        place: source && !isEdited ? displayLocation(source) : undefined,
      };
    });
  }
}
