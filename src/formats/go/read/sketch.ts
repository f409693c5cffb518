// Tables as an ORM would put them into SQL. Types, defaults and expressions are still text.
import type { Effect, Report, SourceLocation } from '../../../model/diagnostics.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../../model/names.js';
import { ACTIONS, type Action, type Column, type ForeignKey, type Unique } from '../../../model/table.js';
import type { Default } from '../../../model/types.js';
import { cutToBytes, MAX_NAME_BYTES } from '../../../sql/postgres/implied-names.js';
import type { Field, TypeDeclaration } from './syntax.js';

export interface ColumnSketch extends Pick<Column, 'name' | 'notNull' | 'identity' | 'comment' | 'autoUpdate'> {
  readonly field: Field;
  /** There is none where the Go type is unknown. */
  readonly type?: string;
  /** A string is SQL. */
  readonly default?: string | Default;
}

export interface IndexSketch {
  readonly name: string;
  readonly unique: boolean;
  readonly method?: string;
  /** The SQL between the brackets. */
  readonly parts: string;
  /** The SQL after them. */
  readonly options?: string;
  readonly where?: string;
  readonly source: SourceLocation;
}

export interface TableSketch {
  readonly name: QualifiedName;
  /** A join table may have none. */
  readonly struct?: TypeDeclaration;
  readonly source: SourceLocation;
  readonly columns: readonly ColumnSketch[];
  readonly key: readonly string[];
  readonly uniques: readonly Unique[];
  readonly checks: readonly { readonly name: string; readonly text: string; readonly source: SourceLocation }[];
  readonly indexes: readonly IndexSketch[];
  readonly foreignKeys: ForeignKey[];
}

/** As PostgreSQL cuts it. */
export const storedName = (name: string): string => cutToBytes(name, MAX_NAME_BYTES);

/** GORM lets people quote the parts of a table's name. To Bun, a quote belongs to the name. */
export const unquoted = (part: string): string => /^"(.+)"$/s.exec(part)?.[1]?.replaceAll('""', '"') ?? part;

/** Both ORMs split a table's name at its dot. */
export function tableNamed(written: string, readPart = (part: string): string => part): QualifiedName {
  const parts = written.split('.').map((part) => storedName(readPart(part)));
  return { schema: parts.at(-2) ?? DEFAULT_SCHEMA, name: parts.at(-1) ?? '' };
}

export type Tell = (effect: Effect, code: string, field: Field, problem: string, hint?: string) => void;

/** Reports on the fields of a struct. */
export function tellerOf(report: Report, struct: TypeDeclaration, table: QualifiedName): Tell {
  return (effect, code, { name, source }, problem, hint) =>
    report({ code, effect, message: `${struct.name}.${name} ${problem}.`, hint, object: table, source });
}

export function actionNamed(text: string | undefined, field: Field, tell: Tell): Action | undefined {
  const action = ACTIONS.find((each) => each === text?.trim().toLowerCase().replace(/\s+/, ' '));
  if (text && !action) tell('dropped', 'foreign-key-action', field, `has the action ${text}, which SQL does not know`);
  return action;
}

export function tellUnknownEmbedded(field: Field, tell: Tell): void {
  const hint = 'Add its package to the input.';
  tell(
    'dropped',
    'not-static',
    field,
    `embeds ${field.typeText}, which is not at hand: its columns are left out`,
    hint,
  );
}

export function tellUnknownTarget(field: Field, tell: Tell): void {
  const hint = 'Add its package to the input.';
  tell('dropped', 'unknown-entity', field, `is a relation to ${field.typeText}, which is not at hand`, hint);
}
