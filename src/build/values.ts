// Checks each single value in a draft, wherever it stands.
import type { SourceLocation } from '../model/diagnostics.js';
import type { DatabaseDraft } from '../model/draft.js';
import type { Sql } from '../model/types.js';
import { isSelfContained } from '../sql/fragments.js';
import { attempt, tokenize } from '../sql/lexer.js';
import { NUMBER } from '../sql/postgres/literals.js';
import type { Complain } from './errors.js';

type Fields = Readonly<Record<string, unknown>>;

const WHOLE_NUMBER = /^-?\d+$/;
const NOT_EMPTY = /./s;

type Shape = [pattern: RegExp, wanted: string];
const A_NUMBER: Shape = [NUMBER, 'a number'];

/** The values that writers print without quotes, and names. */
const SHAPES = new Map<string, Shape>([
  ...['start', 'increment', 'min', 'max', 'cache'].map((key): [string, Shape] => [
    key,
    [WHOLE_NUMBER, 'a whole number'],
  ]),
  ...['name', 'schema', 'method', 'tablespace', 'sequenceName', 'compression'].map((key): [string, Shape] => [
    key,
    [NOT_EMPTY, 'a name'],
  ]),
  ['operator', [/^(?!.*(?:--|\/\*))[+\-*/<>=~!@#%^&|`?]+$/, 'an operator']],
  ['color', [/^#(?:[\da-f]{3}){1,2}$/i, 'a colour such as #3498db']],
]);

/** The database and an enum's values may have an empty name, and a note may have no background. */
const EXCEPTIONS = ['.name=', 'values.name=', 'notes.color=none'];

const OPTIONAL_TEXTS = ['comment', 'codeComment', 'codeName', 'backCodeName', 'acrossCodeName', 'relationName'];

function isSql(fields: Fields): fields is Fields & Sql {
  return typeof fields.text === 'string' && typeof fields.dialect === 'string';
}

function saysNothing(key: string, value: unknown): boolean {
  if (value === undefined || value === null) return true;
  if (key === 'value') return false;
  if (key === 'storage') return Object.keys(value).length === 0;
  return value === false || (value === '' && OPTIONAL_TEXTS.includes(key));
}

const OPTIONAL_LISTS = ['include', 'parameters', 'inherits', 'onDeleteColumns', 'arguments', 'engineOptions'];

/** A copy without the fields that say nothing, such as `false` and an empty comment. */
export function checkAndPrune(draft: DatabaseDraft, complain: Complain, start?: SourceLocation): DatabaseDraft {
  function checkSql(sql: Sql, key: string, source?: SourceLocation): void {
    // Text in any other dialect reaches PostgreSQL only by way of its tree.
    if (sql.dialect !== 'pgsql' || key === 'spelling' || (key === 'arguments' && sql.text === '')) return;
    const isWhole = key === 'definition' ? attempt(() => tokenize(sql.text, sql.dialect)) : isSelfContained(sql);
    if (!isWhole) {
      complain('invalid-sql', `This SQL is not one whole ${key === 'query' ? 'query' : 'piece'}: ${sql.text}`, source);
    }
  }

  function checkText(text: string, key: string, owner: Fields, ownerKey: string, source?: SourceLocation): void {
    const shape = key === 'value' && owner.kind === 'number' ? A_NUMBER : SHAPES.get(key);
    if (shape && !shape[0].test(text) && !EXCEPTIONS.includes(`${ownerKey}.${key}=${text}`)) {
      complain('invalid-value', `Expected ${shape[1]}, but found ${JSON.stringify(text)}.`, source);
    }
    if (text.includes('\0') || !text.isWellFormed()) {
      complain('invalid-value', `${JSON.stringify(text)} holds a character that no database can store.`, source);
    }
  }

  function copyValue(value: unknown, key: string, owner: Fields, ownerKey: string, source?: SourceLocation): unknown {
    if (typeof value === 'string') checkText(value, key, owner, ownerKey, source);
    if (typeof value !== 'object' || value === null || key === 'source') return value;
    return Array.isArray(value)
      ? value.map((item) => copyValue(item, key, owner, ownerKey, source))
      : copyObject(value as Fields, key, source);
  }

  function copyObject(fields: Fields, ownKey: string, outer?: SourceLocation): Fields {
    const source = (fields.source as SourceLocation | undefined) ?? outer;
    if (isSql(fields)) checkSql(fields, ownKey, source);
    const copy: Record<string, unknown> = {};
    for (const key in fields) {
      if (fields[key] === undefined) continue;
      const value = copyValue(fields[key], key, fields, ownKey, source);
      const isEmptyOption = Array.isArray(value) && value.length === 0 && OPTIONAL_LISTS.includes(key);
      if (!saysNothing(key, value) && !isEmptyOption) copy[key] = value;
    }
    return copy;
  }

  return copyObject(draft, '', start);
}
