import { type SkippedKind, SkipTally } from '../../../formats/script/skipped.js';
import type { ObjectName, Report, SourceLocation } from '../../../model/diagnostics.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import { Catalog, TEMPORARY_SCHEMA } from './catalog/catalog.js';
import { drop } from './catalog/dependencies.js';
import type { Entry } from './catalog/entries.js';
import type { Statement } from './source/statement.js';

export const DEFAULT_PATH: readonly string[] = [DEFAULT_SCHEMA];

/** What lasts from one statement to the next. */
export class Session {
  readonly catalog = new Catalog();
  /** What ALTER DEFAULT PRIVILEGES does to each new object. */
  readonly defaultGrants: ((entry: Entry) => void)[] = [];
  /** The search path that comes back when the transaction ends. */
  lastingPath = DEFAULT_PATH;
  /** Until then, what is dropped or stripped need not exist: `pg_dump --clean` starts by undoing all that it will do. */
  hasCreated = false;
  /** Whether pg_dump wrote the file that is being read. */
  isDump = false;
  /** From here on, the catalog may lack what the database has, and have what it lacks. */
  firstUnknown?: SourceLocation;
  /** Set inside a DO block that ends quietly at what exists already. */
  expectsDuplicates = false;
  /** The temporary tables that go when the transaction ends. */
  readonly untilCommit: Entry[] = [];
  /** Those that have been reported. */
  readonly bareNames = new Set<string>();
  private readonly skipped = new SkipTally();

  constructor(private readonly sink: Report) {}

  readonly report: Report = (diagnostic) => {
    if (diagnostic.code === 'unknown-effect') this.firstUnknown ??= diagnostic.source;
    this.sink(diagnostic);
  };

  /** Each file starts with the default settings and no temporary objects, as it does under psql. */
  startFile(text: string): void {
    this.isDump = text.includes('; Type: COMMENT; Schema: ');
    if (this.catalog.schemas.delete(TEMPORARY_SCHEMA)) {
      const temporary = [...this.catalog.entries].filter(({ schema }) => schema === TEMPORARY_SCHEMA);
      drop(this.catalog, temporary, true);
    }
    this.lastingPath = DEFAULT_PATH;
    this.catalog.searchPath = DEFAULT_PATH;
  }

  skip(kind: SkippedKind, source: SourceLocation, count?: number): void {
    this.skipped.add(kind, source, count);
  }

  reportSkipped(): void {
    this.skipped.report(this.report);
  }
}

export interface Context {
  readonly session: Session;
  readonly catalog: Catalog;
  readonly statement: Statement;
}

/** Adds a new object to the catalog. */
export function create<Created extends Entry>({ session, catalog, statement }: Context, entry: Created): Created {
  entry.source ??= statement.source();
  session.hasCreated = true;
  catalog.add(entry);
  for (const apply of session.defaultGrants) apply(entry);
  return entry;
}

/** Reports a statement that only a server could follow. */
export function unknownEffect({ session, statement }: Context, object?: ObjectName): void {
  session.report({
    code: 'unknown-effect',
    effect: 'dropped',
    message: `What this does to the schema cannot be known without running it: ${statement.opening}`,
    hint: 'Run the script, and read the database with --from-conn.',
    object,
    source: statement.source(),
  });
}

/** Reports a statement, or a part of one, that the model has no place for. */
export function leaveOut({ session, statement }: Context, what: string, object?: ObjectName): void {
  session.report({
    code: 'unread-statement',
    effect: 'dropped',
    message: `${what} is left out: ${statement.opening}`,
    object: object && { schema: object.schema, name: object.name, member: object.member },
    source: statement.source(),
  });
}
