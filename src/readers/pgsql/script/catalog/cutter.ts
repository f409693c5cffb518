import type { CatalogName } from '../../../../model/names.js';
import type { Context } from '../context.js';
import type { Span } from '../source/statement.js';
import { extensionSchemaOf } from './bare-names.js';
import { type Entry, isRoutine } from './entries.js';
import { byFullName, inSchema, type Referrer } from './references.js';
import type { Text } from './text.js';

export class Cutter {
  private readonly found: { readonly span: Span; readonly refer: Referrer }[] = [];

  constructor(protected readonly context: Context) {}

  refer(span: Span, refer: Referrer): void {
    this.found.push({ span, refer });
  }

  /** The dotted name at this token is that of the entry. */
  referByName(index: number, entry: Entry, isGuess = false): void {
    const span = this.context.statement.dottedName(index);
    this.refer(span, byFullName(entry, span[1] > index + 1, isGuess));
  }

  /** Overloads are told apart by the number of their arguments alone. */
  referToRoutine(index: number, name: CatalogName, count?: number): void {
    const all = this.context.catalog.all(name).filter(isRoutine);
    const fitting = all.filter(({ inputs }) => inputs?.length === count);
    const [first, second] = fitting.length > 0 ? fitting : all;
    const schema = first ? undefined : extensionSchemaOf(this.context.catalog, name);
    if (first) this.referByName(index, first, second !== undefined);
    else if (schema !== undefined) this.refer([index, index + 1], inSchema(schema, name.name));
  }

  text([from, to]: Span): Text {
    const { statement } = this.context;
    const offsetOf = (index: number): number => statement.tokens[index]?.start ?? 0;
    const inside = this.found.filter(({ span }) => span[0] >= from && span[0] < to);
    const pieces: Text[number][] = [];
    let at = offsetOf(from);
    for (const { span, refer } of inside.sort((a, b) => a.span[0] - b.span[0] || a.span[1] - b.span[1])) {
      if (offsetOf(span[0]) < at) continue;
      const written = statement.slice(span);
      pieces.push(statement.text.slice(at, offsetOf(span[0])), refer(written));
      at = offsetOf(span[0]) + written.length;
    }
    return [...pieces, statement.text.slice(at, statement.tokens[to - 1]?.end)];
  }

  protected indexAt(location: number | undefined): number {
    return this.context.statement.indexAt(location);
  }
}
