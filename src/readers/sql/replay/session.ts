import { type SkippedKind, SkipTally } from '../../../formats/script/skipped.js';
import {
  type Diagnostic,
  type ObjectName,
  RelspecError,
  type Report,
  type SourceLocation,
} from '../../../model/diagnostics.js';
import type { Grammar } from '../grammar.js';
import { Catalog, type SchemaEntry } from './catalog.js';

const ABOUT_EXISTENCE = ['duplicate', 'missing-table', 'missing-column', 'missing-object'];

/** What lasts from one statement to the next. */
export class Session {
  readonly catalog: Catalog;
  /** By their names in lower case: the variables whose values are known, and SQLite's pragmas. */
  readonly variables = new Map<string, string | null>();
  /** SQL Server's database. MySQL's are the catalog's schemas. */
  readonly database: SchemaEntry = { name: '', options: [] };
  /** Set under a condition that only a server could decide. Most ask whether the statement is needed. */
  isGuessing = false;
  /** How many texts are running inside each other, and how many the outermost has run. */
  textDepth = 0;
  textsRun = 0;
  /** Counts the statements that have changed the catalog. */
  changes = 0;
  /** From here on, the catalog may lack what the database has, and have what it lacks. */
  private isInDoubt = false;
  private readonly skipped = new SkipTally();

  constructor(
    readonly grammar: Grammar,
    readonly report: Report,
  ) {
    this.catalog = new Catalog(grammar);
  }

  skip(kind: SkippedKind, source: SourceLocation, count?: number): void {
    this.skipped.add(kind, source, count);
  }

  reportSkipped(): void {
    this.skipped.report(this.report);
  }

  /** Reports what only a server could follow. It is named and not quoted, since it may hold a password. */
  unknownEffect(what: string, source: SourceLocation, object?: ObjectName): void {
    this.isInDoubt = true;
    this.report({
      code: 'unknown-effect',
      effect: 'dropped',
      message: `What ${what} does to the schema cannot be known without running it.`,
      hint: 'Run the script, and read the database or a dump of it.',
      object,
      source,
    });
  }

  /** Reports what the model has no place for. */
  leaveOut(what: string, source: SourceLocation, object?: ObjectName): void {
    this.report({ code: 'unread-statement', effect: 'dropped', message: `${what} is left out.`, object, source });
  }

  /** Something that is missing, or is there already, is no error where the catalog may be wrong about it. */
  attempt(change: () => void): void {
    try {
      change();
    } catch (error) {
      const problem: Diagnostic | undefined = error instanceof RelspecError ? error.diagnostics[0] : undefined;
      if (!problem || !ABOUT_EXISTENCE.includes(problem.code) || !(this.isGuessing || this.isInDoubt)) throw error;
      if (this.isGuessing) return;
      const message = `${problem.message} An earlier statement that was not followed may explain it, so this is left out.`;
      this.report({ code: 'unknown-object', effect: 'dropped', message, source: problem.source });
    }
  }
}
