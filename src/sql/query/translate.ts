// Turns a simple query of any dialect into one for any engine, or says why there is none.
import type { Dialect, Sql } from '../../model/types.js';
import type { Scope } from '../expression/scope.js';
import { parsedOrRefused, refuse } from '../expression/typing.js';
import { areComparable, printType } from '../postgres/types.js';
import { Expressions, type Result } from './expressions.js';
import type { Grammar } from './grammars.js';
import { parseQuery } from './parse.js';
import { type Field, Level, named, type Relation } from './ranges.js';
import { printSelect } from './select.js';
import type { Query, Range } from './tree.js';

export interface QuerySettings {
  readonly dialect: Dialect;
  readonly grammar: Grammar;
  readonly scope: Scope;
  /** The names that the view gives its columns, if it does. */
  readonly names: readonly string[];
  /** Throws `Untranslatable` where there is no such table or view. */
  findRelation(path: readonly string[]): Relation;
}

const NO_LIMIT = { pgsql: undefined, mysql: '18446744073709551615', sqlite: '-1' };

function printEnding({ limit, offset }: Query, order: readonly string[], dialect: Dialect, hasTop: boolean): string[] {
  const sorting = order.length > 0 ? [`ORDER BY ${order.join(', ')}`] : [];
  if (dialect !== 'mssql') {
    const count = limit ?? (offset ? NO_LIMIT[dialect] : undefined);
    const paging = [count !== undefined && `LIMIT ${count}`, offset && `OFFSET ${offset}`].filter(Boolean).join(' ');
    return paging ? [...sorting, paging] : sorting;
  }
  if (hasTop || (sorting.length === 0 && limit === undefined && !offset)) return sorting;
  // SQL Server takes ORDER BY in a view only with TOP or OFFSET, and OFFSET only with ORDER BY.
  return [
    sorting[0] ?? 'ORDER BY 1',
    `OFFSET ${offset ?? 0} ROWS${limit === undefined ? '' : ` FETCH NEXT ${limit} ROWS ONLY`}`,
  ];
}

/** The columns of a union have the names of the first SELECT, and a type that all have. */
function united(first: readonly Field[], other: readonly Field[]): Field[] {
  if (first.length !== other.length) refuse('the parts of its union have different numbers of columns');
  return first.map((field, i) => {
    const [a, b] = [field.type, other[i]?.type];
    if (a && b && !areComparable(a, b)) refuse(`its union mixes ${printType(a)} with ${printType(b)}`);
    return { ...field, type: a?.kind === 'integer' ? (b ?? a) : (a ?? b), notNull: field.notNull && other[i]?.notNull };
  });
}

function checkNames(fields: readonly Field[]): void {
  const twice = fields.find(
    ({ name }, i) => fields.findIndex((it) => it.name.toLowerCase() === name.toLowerCase()) < i,
  );
  if (twice) refuse(`two of its columns are called ${twice.name}`);
}

/** `notes` tell of what is only near the source. Throws `Untranslatable`. */
export function translateQuery(sql: Sql, settings: QuerySettings): Result & { readonly notes: readonly string[] } {
  const { dialect, grammar, scope } = settings;
  const { query: root, parts } = parsedOrRefused(() => parseQuery(sql, grammar));
  const notes = new Set<string>();
  const own: Relation[] = [];
  const subquery = (query: Query, outer: Level): Result => print(query, [], outer, query.order.length === 0);
  const expressions = new Expressions({ sql, dialect, scope, parts, subquery, note: (note) => notes.add(note) });

  function asTable(query: Query, names: readonly string[]): Result {
    const { text, fields } = print(query, names, new Level(sql.dialect));
    checkNames(fields);
    return { text: `(${text})`, fields: fields.map((field) => ({ ...field, type: field.type ?? { kind: 'text' } })) };
  }

  function relationOf(source: Range['source']): Relation {
    if ('selects' in source) return { ...asTable(source, []), name: '', keys: [] };
    const [name = '', qualified] = source;
    return (qualified === undefined && named(own, name, sql.dialect)) || settings.findRelation(source);
  }

  function print(query: Query, names: readonly string[], outer?: Level, isNameless = false): Result {
    if (outer && query.withs.length > 0) refuse('it has WITH in a subquery');
    const withs = query.withs.map(({ name, columns, query: inner }) => {
      const { text, fields } = asTable(inner, columns);
      own.push({ text: expressions.quote(name), name, fields, keys: [] });
      return `${expressions.quote(name)} AS ${text}`;
    });
    const { selects, limit, offset } = query;
    const operators = new Set(selects.flatMap(({ operator }) => operator ?? []));
    // SQLite takes them from left to right, and the others take INTERSECT first.
    const isUnsure = [...operators].some(
      (it) => (it.startsWith('INTERSECT') && operators.size > 1) || /T ALL$/.test(it),
    );
    if (isUnsure) refuse(`it has ${[...operators].join(' and ')}`);

    const isUnion = selects.length > 1;
    const top = dialect === 'mssql' && limit !== undefined && !offset && !isUnion ? `TOP (${limit}) ` : '';
    const printed = selects.map((select, i) =>
      printSelect(
        select,
        { names, order: i === 0 ? query.order : [], top, isUnion, isNameless },
        new Level(sql.dialect, outer),
        expressions,
        relationOf,
      ),
    );
    const lines = [
      ...(withs.length > 0 ? [`WITH ${withs.join(',\n')}`] : []),
      ...printed.flatMap(({ lines: each }, i) => [selects[i]?.operator?.replace(' DISTINCT', '') ?? [], each].flat()),
      ...printEnding(query, printed[0]?.order ?? [], dialect, top !== ''),
    ];
    const fields = printed.map((select) => select.fields).reduce(united);
    if (isUnion && !/^UNION ALL$/.test([...operators].join()) && fields.some(({ type }) => type?.kind === 'json'))
      refuse('it compares JSON');
    return { text: lines.join(outer ? '\n    ' : '\n'), fields };
  }

  const result = print(root, settings.names);
  checkNames(result.fields);
  return { ...result, notes: [...notes] };
}
