import type { Database, Schema, SchemaList } from '../../model/database.js';
import { claim, numbered, words } from '../../model/lists.js';
import { membersOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import type { Named } from '../../model/table.js';
import { byteLength, cutToBytes, MAX_NAME_BYTES } from '../../sql/postgres/implied-names.js';
import { rename } from '../rename.js';
import { globalSite, type Losses, objectSite, partSite } from '../sites.js';
import { MEMBER_KINDS, mapMembers } from '../traverse.js';

const SYSTEM_COLUMNS = words('tableoid xmin cmin xmax cmax ctid');
const TOO_LONG = `PostgreSQL's names have at most ${MAX_NAME_BYTES} bytes`;

const isTooLong = (name: string): boolean => byteLength(name) > MAX_NAME_BYTES;

/** A name like the wanted one that fits, and is not taken. */
export function freeName(taken: Set<string>, wanted: string, suffix = ''): string {
  return claim(taken, (attempt) => {
    const ending = numbered(suffix, attempt);
    return cutToBytes(wanted, MAX_NAME_BYTES - ending.length) + ending;
  });
}

/** Tables, views and composite types take a name among both the relations and the types. */
const NAMESPACES: readonly [SchemaList, suffix: string, ('relations' | 'types')[]][] = [
  ['tables', '', ['relations', 'types']],
  ['views', '_view', ['relations', 'types']],
  ['compositeTypes', '_type', ['relations', 'types']],
  ['sequences', '_seq', ['relations']],
  ['enums', '_enum', ['types']],
  ['domainTypes', '_type', ['types']],
];

function relationNames({ tables, views, sequences, compositeTypes }: Schema): string[] {
  return [...tables, ...views, ...sequences, ...compositeTypes].map(({ name }) => name);
}

function fitObjectNames(database: Database, losses: Losses): Database {
  const renamed = new Map<string, string>();
  const schemaNames = new Set(database.schemas.map(({ name }) => name));
  for (const schema of database.schemas) {
    const isReserved = !schema.external && (schema.name.startsWith('pg_') || schema.name === 'information_schema');
    const newSchema =
      isReserved || isTooLong(schema.name) ? freeName(schemaNames, (isReserved ? '_' : '') + schema.name) : schema.name;
    if (newSchema !== schema.name) {
      renamed.set(schema.name, newSchema);
      const reason = isReserved ? 'PostgreSQL keeps such names for itself' : TOO_LONG;
      losses.rename(() => globalSite('schema', schema), newSchema, reason, { name: newSchema });
    }

    const everyName = new Set(NAMESPACES.flatMap(([list]) => schema[list].map(({ name }: Named) => name)));
    const used = { relations: new Set<string>(), types: new Set<string>() };
    for (const [list, suffix, spaces] of NAMESPACES) {
      for (const item of schema[list]) {
        const old = { schema: schema.name, name: item.name };
        const clashes = spaces.some((space) => used[space].has(item.name));
        for (const space of spaces) used[space].add(item.name);
        if (!clashes && !isTooLong(item.name)) continue;
        const name = freeName(everyName, item.name, clashes ? suffix : '');
        renamed.set(`${list}\0${nameKey(old)}`, name);
        const reason = clashes ? 'a table or type has that name too' : TOO_LONG;
        losses.rename(() => objectSite(old, item), name, reason, { schema: newSchema, name });
      }
    }

    for (const table of schema.tables) {
      const owner = { schema: schema.name, name: table.name };
      const unfit = table.columns.filter(({ name }) => SYSTEM_COLUMNS.includes(name) || isTooLong(name));
      const columnNames = new Set(unfit.length > 0 ? table.columns.map(({ name }) => name) : []);
      for (const column of unfit) {
        const member = freeName(columnNames, column.name, isTooLong(column.name) ? '' : '_');
        renamed.set(`column\0${nameKey(owner)}\0${column.name}`, member);
        const reason = isTooLong(column.name) ? TOO_LONG : 'PostgreSQL has a system column of that name';
        losses.rename(() => partSite(owner, column), member, reason, { ...owner, member });
      }
    }
  }
  if (renamed.size === 0) return database;
  return rename(database, {
    schema: (name) => renamed.get(name) ?? name,
    item: (list, name) => renamed.get(`${list}\0${nameKey(name)}`) ?? name.name,
    column: (table, name) => renamed.get(`column\0${nameKey(table)}\0${name}`) ?? name,
  });
}

/** A constraint's name is unique in its table. An index's, and so a key's, is unique in its whole schema. */
export function fitMemberNames(database: Database, losses: Losses): Database {
  const spaces = new Map(
    database.schemas.map((schema) => {
      const members = [...schema.tables.flatMap(membersOf), ...schema.views.flatMap((view) => view.indexes)];
      const everyName = new Set([...relationNames(schema), ...members.flatMap(({ name }) => name ?? [])]);
      return [schema.name, { everyName, relations: new Set(relationNames(schema)), constraints: new Set<string>() }];
    }),
  );
  return mapMembers(database, MEMBER_KINDS, (member, at, { kind, schema, owner }) => {
    const [old, space] = [member.name, spaces.get(schema)];
    if (old === undefined || !space) return member;
    const [isRelation, isConstraint] = [kind !== 'check' && kind !== 'foreignKey', kind !== 'index'];
    const clashes =
      (isRelation && space.relations.has(old)) || (isConstraint && space.constraints.has(`${owner.name}\0${old}`));
    const name = clashes || isTooLong(old) ? freeName(space.everyName, clashes ? `${owner.name}_${old}` : old) : old;
    if (isRelation) space.relations.add(name);
    if (isConstraint) space.constraints.add(`${owner.name}\0${name}`);
    if (name === old) return member;
    // Where a column has the same name, a program would take renamedTo to be about that column.
    const renamedTo = owner.columns.some((column) => column.name === old)
      ? undefined
      : { schema, name: owner.name, member: name };
    losses.rename(at, name, clashes ? 'that name is taken' : TOO_LONG, renamedTo);
    return { ...member, name };
  });
}

export function fitNames(database: Database, losses: Losses): Database {
  return fitMemberNames(fitObjectNames(database, losses), losses);
}
