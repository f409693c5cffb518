import { documentationOf, fieldNames } from '../../derive/code-names.js';
import { Identifiers, OBJECT_MEMBERS } from '../../derive/identifiers.js';
import type { ViewColumns } from '../../derive/view-columns.js';
import { camelCase, wordsOf } from '../../derive/words.js';
import { VIEW_CLAUSES } from '../../formats/drizzle/dialects.js';
import {
  call,
  type Entry,
  type Expression,
  literal,
  method,
  name,
  options,
  type Statement,
  text,
} from '../../formats/typescript/syntax.js';
import type { View } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import type { Placed } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type { Sql } from '../../model/types.js';
import { optionOf } from '../../sql/engine-options.js';
import { withIndent, withoutComments } from '../../sql/fragments.js';
import { foldedName, nameIn, tokenize } from '../../sql/lexer.js';
import type { Builders } from './column-types.js';
import { isSayableColumn } from './kit.js';
import { optionalText } from './members.js';
import { type Names, TABLE_MEMBERS } from './names.js';
import { viewOptionValue } from './view-options.js';

export interface ViewContext {
  readonly names: Names;
  readonly builders: Builders;
  readonly columns: ViewColumns;
}

/** The places where the query surely names that view as something to select from. */
export function placesOfView({ dialect, text: query }: Sql, view: QualifiedName): { start: number; end: number }[] {
  const tokens = tokenize(query, dialect).filter(({ kind }) => kind !== 'comment');
  const textAt = (i: number): string | undefined => {
    const token = tokens[i];
    return token && token.kind !== 'string' ? foldedName(token) : undefined;
  };
  return tokens.flatMap((token, i) => {
    if (
      token.kind === 'string' ||
      nameIn(token, dialect) !== view.name ||
      textAt(i + 1) === '.' ||
      textAt(i + 1) === '('
    )
      return [];
    const isQualified = textAt(i - 1) === '.' && textAt(i - 2) === view.schema;
    const first = isQualified ? i - 2 : i;
    const openers = isQualified
      ? ['from', 'join', 'table', 'only', ',', '(']
      : ['from', 'join', ...(dialect === 'mysql' ? ['('] : [])];
    const isRelation = (isQualified || view.schema === DEFAULT_SCHEMA) && openers.includes(textAt(first - 1) ?? '');
    return isRelation ? [{ start: tokens[first]?.start ?? 0, end: token.end }] : [];
  });
}

function queryOf(view: View, { names, columns }: ViewContext): Expression {
  const named = required(columns.queryWithNames(view), 'a query that names its columns');
  const bare = withoutComments({ ...view.query, text: named }).replace(/(?<!\s)\s*;$/, '');
  const isTall = bare.includes('\n');
  const query = isTall ? `\n${withIndent({ ...view.query, text: bare }, '  ')}\n` : bare;
  // Kit 1 orders views by the ones that they interpolate.
  const places = (names.version === 1 && names.dialect !== 'sqlite' ? view.dependsOn : []).flatMap((other) => {
    const constant = names.findView(other)?.constant;
    return constant
      ? placesOfView({ dialect: names.dialect, text: query }, other).map((place) => ({ ...place, constant }))
      : [];
  });
  const parts: (string | Expression)[] = [];
  let at = 0;
  for (const { start, end, constant } of places.sort((a, b) => a.start - b.start)) {
    if (start >= at) parts.push(query.slice(at, start), name(constant));
    at = end;
  }
  return { kind: 'template', tag: 'sql', parts: [...parts, query.slice(at)], isTall };
}

export function viewStatement(view: Placed<View>, context: ViewContext): Statement {
  const { names, builders } = context;
  const { item } = view;
  const { constant, note } = required(names.findView(view), 'a view');
  const columns = context.columns.of(item).filter((column) => isSayableColumn(column.name, names.dialect));
  const keys = fieldNames(columns, new Identifiers([...OBJECT_MEMBERS, ...TABLE_MEMBERS]), names.naming);
  const entries = columns.map(
    (column): Entry => ({
      key: required(keys.get(column.name), 'a key'),
      value: builders.ofViewColumn(column),
      comment: documentationOf(column),
    }),
  );
  const builder = names.builder(view.schema, item.materialized ? 'materializedView' : 'view');
  const declared = call(builder, text(view.name), { kind: 'object', entries, isTall: true });
  const settings = (item.parameters ?? []).map((parameter) => {
    const value = viewOptionValue(item, parameter);
    return [camelCase(wordsOf(parameter.name)), value === false ? literal(false) : value] as const;
  });
  const config = options(Object.fromEntries(settings));
  const configured = [...VIEW_CLAUSES].reduce(
    (chain, [clauseMethod, clause]) => {
      const option = item.external ? undefined : optionOf(item, 'mysql', clause);
      return option ? method(chain, clauseMethod, optionalText(option.value?.toLowerCase())) : chain;
    },
    config ? method(declared, 'with', config) : declared,
  );
  const value = item.external ? method(configured, 'existing') : method(configured, 'as', queryOf(item, context));
  const comment = [documentationOf(item), note].filter(Boolean).join('\n\n');
  return { kind: 'const', name: constant, value, comment, isExported: true };
}
