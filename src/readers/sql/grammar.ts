// All that the parser and the replay need to know of a dialect.

import type { ColumnType } from '../../model/types.js';
import type { OtherDialect } from '../../sql/engines/syntax.js';
import type { Clauses } from './parse/clauses.js';
import type { ScriptCursor } from './parse/script-cursor.js';
import type { Session } from './replay/session.js';
import type { Change, ColumnSyntax, DeclaredType, MemberSyntax, TableEntry } from './syntax.js';

/** What a statement does. Parsing changes nothing, because a statement may stand in a branch that is not taken. */
export type Step = (session: Session) => void;

/** A column while its clauses are read. */
export interface ColumnInProgress {
  readonly column: ColumnSyntax;
  readonly members: MemberSyntax[];
  /** What CONSTRAINT calls the next clause. */
  pendingName?: string;
}

export interface Grammar {
  readonly dialect: OtherDialect;
  /** The engine's name for the schema that the model calls `public`. MySQL has none. */
  readonly defaultSchema?: string;

  /** What the client does to a file before it sends it. Every line stays where it is. */
  readonly prepare?: (text: string) => string;
  /** By their first words. */
  readonly statements: Clauses<void, Step>;
  /** Reads a statement that starts with none of those. */
  readonly otherStatement?: (cursor: ScriptCursor) => Step | undefined;
  /** Where a statement needs no semicolon: whether the next one starts here. */
  readonly startsStatement?: (cursor: ScriptCursor) => boolean;
  /** What stands among a table's columns, and is no column. */
  readonly elements: Clauses<Change[]>;
  readonly tableOptions: Clauses<Change[]>;
  readonly alterations: Clauses<Change[]>;
  readonly columnClauses: Clauses<ColumnInProgress>;
  readonly keyClauses: Clauses<MemberSyntax>;
  /** What may follow a check or a foreign key. */
  readonly constraintClauses: Clauses<MemberSyntax>;
  readonly parseType: (cursor: ScriptCursor) => DeclaredType;

  readonly quoteName: (name: string) => string;
  /** Undefined where the engine has no such type. */
  readonly meaningOf: (type: DeclaredType) => ColumnType | undefined;
  /** What the engine does besides, once a statement has added these members. */
  readonly settle?: (table: TableEntry, added: readonly MemberSyntax[]) => void;
  /** Takes out the tables that the engine makes for itself. */
  readonly finish?: (session: Session) => void;
  /** Where a column's default has a name of its own. */
  readonly defaultNamesOf?: (table: TableEntry) => string[];
  /** What it does besides when a table gets a new name. */
  readonly afterRename?: (table: TableEntry, old: string) => void;
}
