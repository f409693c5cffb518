// What the user says was renamed, and what only looks as if it was.

import { rename } from '../lower/rename.js';
import type { Database } from '../model/database.js';
import { type Diagnostic, fail } from '../model/diagnostics.js';
import { groupBy } from '../model/lists.js';
import { allOf, findColumn, finderOf, parentsOf } from '../model/lookup.js';
import { displayName, nameKey, type QualifiedName, sameName } from '../model/names.js';
import { alterObject, type Step } from '../plan/steps.js';
import { alter } from '../plan/tables.js';
import { impliedSequenceName } from '../sql/postgres/implied-names.js';
import type { Pair } from './compare.js';
import type { Entity } from './entities/entity.js';
import { withSqlRenamed } from './rename-sql.js';

/** `table` has its old name. Without `column`, the table itself is renamed. */
export interface Rename {
  readonly table: QualifiedName;
  readonly column?: string;
  readonly to: string;
}

const spellingsOf = (table: QualifiedName): string[] => [displayName(table), `${table.schema}.${table.name}`];

/** Names may hold dots and equals signs themselves, so each name that exists is tried against the text. */
function resolve(text: string, old: Database, tableRenames: readonly Rename[]): Rename | undefined {
  for (const table of allOf(old, 'tables')) {
    const { schema, name, item } = table;
    const owners = [...spellingsOf(table), ...spellingsOf({ schema, name: newNameOf(tableRenames, table) })];
    const candidates = [
      ...spellingsOf(table).map((spelling) => ({ spelling, column: undefined, prefixes: [schema] })),
      ...owners.flatMap((owner) =>
        item.columns.map((column) => ({ spelling: `${owner}.${column.name}`, column: column.name, prefixes: owners })),
      ),
    ];
    const found = candidates.find(({ spelling }) => text.startsWith(`${spelling}=`));
    if (!found) continue;
    const given = text.slice(found.spelling.length + 1);
    const prefix = found.prefixes.find((candidate) => given.startsWith(`${candidate}.`));
    return {
      table: { schema, name },
      column: found.column,
      to: prefix === undefined ? given : given.slice(prefix.length + 1),
    };
  }
  return undefined;
}

function newNameOf(renames: readonly Rename[], table: QualifiedName, column?: string): string {
  return renames.find((own) => own.column === column && sameName(own.table, table))?.to ?? column ?? table.name;
}

export const newTableOf = (renames: readonly Rename[], table: QualifiedName): QualifiedName => ({
  schema: table.schema,
  name: newNameOf(renames, table),
});

export function resolveRenames(texts: readonly string[], old: Database, wanted: Database): Rename[] {
  const ofTables = texts.flatMap((text) => resolve(text, old, []) ?? []).filter(({ column }) => column === undefined);
  const [findOld, findNew] = [finderOf(old, 'tables'), finderOf(wanted, 'tables')];
  const hint = 'Write --rename old_table=new_table, or --rename table.old_column=new_column.';
  const targets = new Set<string>();
  return texts.map((text) => {
    const refuse = (reason: string): never => fail('rename', `--rename ${text}: ${reason}.`, { hint });
    const found = resolve(text, old, ofTables) ?? refuse('the old side has no such table or column');
    const { table, column, to } = found;
    const [own, target] = [findOld(table), findNew(newTableOf(ofTables, table))];
    if (!target || (column !== undefined && !findColumn(target, to))) refuse(`the new side has no ${to}`);
    if (column === undefined ? findOld({ ...table, name: to }) : own && findColumn(own, to)) {
      refuse(`the old side has ${to} already`);
    }
    const scope = column === undefined ? table.schema : nameKey(table);
    for (const claim of [`${scope}\0from\0${column ?? table.name}`, `${scope}\0to\0${to}`]) {
      if (targets.has(claim)) refuse('another --rename has one of these names');
      targets.add(claim);
    }
    return found;
  });
}

export function reversed(renames: readonly Rename[]): Rename[] {
  return renames.map(({ table, column, to }) => ({
    table: newTableOf(renames, table),
    column: column === undefined ? undefined : to,
    to: column ?? table.name,
  }));
}

/** The model with the new names, and the steps that give them. */
export function withRenames(old: Database, renames: readonly Rename[]): { database: Database; steps: Step[] } {
  if (renames.length === 0) return { database: old, steps: [] };
  const findTable = finderOf(old, 'tables');
  // A child's column follows its parent's.
  function columnName(table: QualifiedName, column: string): string {
    const own = findTable(table);
    const inherited = (own ? parentsOf(own) : []).map((parent) => columnName(parent, column));
    return inherited.find((name) => name !== column) ?? newNameOf(renames, table, column);
  }
  const followed = withSqlRenamed(old, { table: (name) => newNameOf(renames, name), column: columnName });
  const database = rename(followed, {
    schema: (name) => name,
    item: (list, name) => (list === 'tables' ? newNameOf(renames, name) : name.name),
    column: columnName,
  });
  const own = renames
    .toSorted((a, b) => Number(a.column === undefined) - Number(b.column === undefined))
    .map(({ table, column, to }) =>
      column === undefined
        ? alterObject({ keyword: 'TABLE', name: table }, { kind: 'rename', to })
        : alter(table, { kind: 'renameColumn', column, to }),
    );
  // The model leaves the name of such a sequence unsaid, so it has to follow its column.
  const sequences = allOf(old, 'tables').flatMap((table) =>
    table.item.columns.flatMap(({ name: column, default: value, identity, inherited }) => {
      const [name, to] = [
        impliedSequenceName(table.name, column),
        impliedSequenceName(newNameOf(renames, table), columnName(table, column)),
      ];
      const isImplied =
        (value?.kind === 'serial' || (identity && !identity.sequenceName)) && !inherited && !table.item.partitionOf;
      return isImplied && name !== to
        ? [alterObject({ keyword: 'SEQUENCE', name: { schema: table.schema, name } }, { kind: 'rename', to })]
        : [];
    }),
  );
  return { database, steps: [...own, ...sequences] };
}

/** A column that goes while one of its type comes, or a table that goes while one with its columns comes. */
export function lookAlikes(pairs: readonly Pair[]): Diagnostic[] {
  const loneOn = (side: 'before' | 'after'): Entity[] =>
    pairs.flatMap((pair) => (pair.before && pair.after ? [] : (pair[side] ?? [])));
  const shapesOf = (entities: readonly Entity[]): Map<string, Entity[]> => {
    const [tables, columns] = ['table', 'column'].map((kind) => entities.filter((entity) => entity.kind === kind));
    const byTable = groupBy(columns ?? [], ({ parent = '' }) => parent);
    const lone = new Set(tables?.map(({ key }) => key));
    const inKeptTables = columns?.filter(({ parent = '' }) => !lone.has(parent)) ?? [];
    return groupBy([...(tables ?? []), ...inKeptTables], ({ kind, key, parent, object, properties }) =>
      kind === 'table'
        ? `${object.schema}\0${byTable
            .get(key)
            ?.map((column) => column.object.member)
            .sort()}`
        : `${parent}\0${properties.type?.text}`,
    );
  };
  const added = shapesOf(loneOn('after'));
  return [...shapesOf(loneOn('before'))].flatMap(([shape, [old, anotherOld]]): Diagnostic[] => {
    const [wanted, another] = added.get(shape) ?? [];
    if (!old || !wanted || anotherOld || another) return [];
    const { object } = old;
    const [from, to] = [
      displayName(object) + (object.member === undefined ? '' : `.${object.member}`),
      wanted.object.member ?? wanted.object.name,
    ];
    return [
      {
        code: 'possible-rename',
        effect: 'assumed',
        message: `${from} is dropped, and ${to} is added.`,
        hint: `If that is a rename, add --rename ${from}=${to}.`,
        object,
      },
    ];
  });
}
