import type { Database, DomainType, Sequence, SqlObject, View } from '../../model/database.js';
import type { WriteOptions } from '../../model/formats.js';
import type { Placed } from '../../model/lookup.js';
import type { QualifiedName } from '../../model/names.js';
import type { Column, ForeignKey, Index, Table } from '../../model/table.js';
import type { EngineSyntax } from '../../sql/engines/syntax.js';

/** Something that a script creates. */
export type Creation =
  | ({
      readonly kind: 'table' /** Those that point to a table which comes later. */;
      readonly forwardKeys: readonly ForeignKey[];
    } & Placed<Table>)
  | ({ readonly kind: 'view' } & Placed<View>)
  | ({ readonly kind: 'sequence' } & Placed<Sequence>)
  | ({ readonly kind: 'alias' } & Placed<DomainType>)
  | ({ readonly kind: 'object' } & Placed<SqlObject>);

export type TableCreation = Extract<Creation, { kind: 'table' }>;

export type Commented = 'table' | 'column' | 'key' | 'constraint' | 'view' | 'sequence' | 'object';

/** What a script is printed from. */
export interface Job {
  readonly database: Database;
  readonly options: WriteOptions;
  readonly plan: readonly Creation[];
  readonly style: Style;
  printType(column: Pick<Column, 'type'>): string;
}

/** How an engine's script differs from the others'. Statements have no semicolon at their end. */
export interface Style {
  readonly syntax: EngineSyntax;
  /** Indexes stand inside CREATE TABLE. */
  readonly hasInlineIndexes?: boolean;
  /** For an index that only some servers take: the version for the comment that hides it from the others. */
  firstVersionWith?(index: Index, job: Job): number | undefined;
  /** The name of a foreign key's target, where its usual one would not do. */
  printTarget?(target: QualifiedName, owner: QualifiedName, job: Job): string | undefined;
  /** A foreign key can be declared before its target is created. */
  readonly pointsForward: boolean;
  /** Where the engine stores a comment by a clause, that clause. */
  commentClause?(comment: string): string;
  /** The kinds of thing whose comments the engine stores. Other comments are lines of the script. */
  readonly commented: readonly Commented[];
  /** All that follows the column's name. */
  column(column: Column, table: Table, job: Job): string;
  /** Whether `column` has printed the primary key. */
  hasInlineKey?(table: Table): boolean;
  /** What follows the brackets of CREATE TABLE. */
  tableClauses(table: Table): string;
  /** For what `DROP ... IF EXISTS` with a qualified name cannot drop. */
  drop?(creation: Creation): string | undefined;
  /** Turns the statements that create something into one paragraph of the script. */
  paragraph(statements: readonly string[], creation: Creation, job: Job): string;
  /** The whole script after its heading. */
  frame(paragraphs: readonly string[], drops: readonly string[], job: Job): readonly (string | false | undefined)[];
}
