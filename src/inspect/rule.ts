// What a rule is, what it sees and what it gives.
import type { Database } from '../model/database.js';
import type { SourceLocation } from '../model/diagnostics.js';
import type { Placed } from '../model/lookup.js';
import type { QualifiedName } from '../model/names.js';
import type { Table } from '../model/table.js';
import type { ColumnType } from '../model/types.js';
import type { Engine, Habits } from './engines.js';
import type { Families } from './families.js';
import type { Level } from './findings.js';

/** By their keys in the rules file. */
export interface Parameters {
  readonly pattern?: RegExp;
  readonly case?: 'lowercase' | 'uppercase' | 'snake_case' | 'camelCase' | 'PascalCase';
  readonly max_length?: number;
  readonly allowed_types?: readonly string[];
  readonly forbidden_types?: readonly string[];
  readonly require_auto_increment?: boolean;
  readonly require_index?: boolean;
  readonly check_tables?: boolean;
  readonly check_columns?: boolean;
  readonly single_columns?: boolean;
}

export interface Owner extends QualifiedName {
  readonly item: { readonly source?: SourceLocation };
}

export interface Place {
  readonly owner: Owner;
  /** A column, constraint or index of the owner. */
  readonly member?: { readonly name: string; readonly source?: SourceLocation };
  /** The columns of a key, by which an exception can name it too. */
  readonly columns?: readonly string[];
}

export interface Fault extends Place {
  readonly message: string;
  /** Faults with the same pattern, in the children of one table, are reported as one. */
  readonly pattern?: string;
}

export interface Scope {
  readonly database: Database;
  readonly engine: Engine;
  readonly habits: Habits;
  /** The tables to look at: those that are chosen, and that the user can change. */
  readonly tables: readonly Placed<Table>[];
  readonly families: Families;
  isChosen(name: QualifiedName): boolean;
  /** Only a rule that sums up several places need ask. */
  isExcepted(place: Place): boolean;
  /** The type under any domain types. */
  resolve(type: ColumnType): ColumnType;
  /** Whether the column can never be null. */
  isRequired(table: Table, column: string): boolean;
  linesOf(file: string): readonly string[];
}

export interface Rule {
  readonly name: string;
  /** Other names that a rules file may use. */
  readonly aliases?: readonly string[];
  /** Without one, it is off until a rules file names it. */
  readonly level?: Level;
  readonly summary: string;
  /** Why it matters, and how to fix it. */
  readonly hint: string;
  /** The parameters that it takes, each with its default. */
  readonly parameters?: Parameters;
  check(scope: Scope, parameters: Parameters): Iterable<Fault>;
}
