// Finds the object that DROP, COMMENT, GRANT, RENAME and their like name by its type.
import type { Node, ObjectType, ObjectWithArgs } from 'libpg-query';
import { fail } from '../../../../model/diagnostics.js';
import { displayName } from '../../../../model/names.js';
import { impliedNotNullName } from '../../../../sql/postgres/implied-names.js';
import type { Catalog } from '../catalog/catalog.js';
import {
  type Column,
  type Entry,
  type ExtensionEntry,
  type Holder,
  isRoutine,
  type Member,
  type SchemaEntry,
  type SqlEntry,
} from '../catalog/entries.js';
import { missing } from '../catalog/errors.js';
import { signatureOf, typeOf } from '../catalog/types.js';
import { as, each, nameFrom, nameOf, partsOf } from '../source/tree.js';

export type Found = Entry | Member | SchemaEntry | ExtensionEntry;

export function findConstraint({ members }: Holder, name: string): Member | undefined {
  return members.find((member) => member.kind !== 'index' && member.name === name);
}

export function requireConstraint(holder: Holder, name: string): Member {
  return findConstraint(holder, name) ?? missing(`constraint of ${displayName(holder)} called`, { name });
}

/** Since PostgreSQL 18, NOT NULL is a constraint with a name. */
export function findNotNull(
  holder: Holder,
  name: string,
): Pick<Column, 'name' | 'notNull' | 'notNullName'> | undefined {
  if (holder.kind === 'view') return undefined;
  const implied = (column: string): string => impliedNotNullName(holder.name, holder.kind === 'domain' ? [] : [column]);
  const candidates = holder.kind === 'domain' ? [holder] : holder.columns;
  return candidates.find((each) => each.notNull && (each.notNullName ?? implied(each.name)) === name);
}

function findRoutine(catalog: Catalog, { objname, objargs, args_unspecified }: ObjectWithArgs): SqlEntry | undefined {
  const all = catalog.all(nameOf(objname)).filter(isRoutine);
  if (!args_unspecified) {
    const signature = signatureOf(each(objargs, 'TypeName').map((type) => typeOf(catalog, type)));
    return (
      all.find(({ inputs }) => signatureOf(inputs) === signature) ??
      all.find(({ parameters }) => parameters && signatureOf(parameters) === signature)
    );
  }
  const [first, second] = all;
  if (first && second?.schema === first.schema) fail('duplicate', `Several routines are called ${displayName(first)}.`);
  return first;
}

const ON_TABLES = new Map<ObjectType | undefined, SqlEntry['kind']>([
  ['OBJECT_TRIGGER', 'trigger'],
  ['OBJECT_POLICY', 'policy'],
  ['OBJECT_RULE', 'rule'],
]);

export function findOnTable(
  catalog: Catalog,
  kind: SqlEntry['kind'],
  table: Entry | undefined,
  name: string,
): SqlEntry | undefined {
  return table && catalog.on(table).find((entry) => entry.kind === kind && entry.name === name);
}

/** The name that an object of the kind `other` has. A cast is known by its types. */
export function otherName(type: ObjectType | undefined, parts: readonly string[]): ReturnType<typeof nameFrom> {
  return type === 'OBJECT_CAST'
    ? { name: `cast ${parts.filter((part) => part !== 'pg_catalog').join(' ')}` }
    : nameFrom(parts);
}

export function findObject(
  catalog: Catalog,
  type: ObjectType | undefined,
  object: Node | undefined,
): Found | undefined {
  const parts = partsOf(object);
  const name = nameFrom(parts);
  const holder = nameFrom(parts.slice(0, -1));
  const onTable = ON_TABLES.get(type);
  if (onTable) return findOnTable(catalog, onTable, catalog.findRelation(holder), name.name);
  switch (type) {
    case 'OBJECT_TABLE':
    case 'OBJECT_VIEW':
    case 'OBJECT_MATVIEW':
    case 'OBJECT_SEQUENCE':
    case 'OBJECT_INDEX':
      return catalog.findRelation(name) ?? catalog.findIndex(name);
    case 'OBJECT_TYPE':
    case 'OBJECT_DOMAIN':
      return catalog.findType(name);
    case 'OBJECT_FUNCTION':
    case 'OBJECT_PROCEDURE':
    case 'OBJECT_ROUTINE':
    case 'OBJECT_AGGREGATE':
      return findRoutine(catalog, as(object, 'ObjectWithArgs') ?? {});
    case 'OBJECT_TABCONSTRAINT':
    case 'OBJECT_DOMCONSTRAINT': {
      const entry = type === 'OBJECT_TABCONSTRAINT' ? catalog.findRelation(holder) : catalog.findType(holder);
      return entry && 'members' in entry ? findConstraint(entry, name.name) : undefined;
    }
    case 'OBJECT_SCHEMA':
      return catalog.schemas.get(name.name);
    case 'OBJECT_EXTENSION':
      return catalog.extensions.get(name.name);
    default: {
      // Some of these are in no schema, so any will do for a name without one.
      const wanted = otherName(type, parts);
      const isWanted = (entry: Entry): boolean =>
        entry.kind === 'other' && entry.objectType === type && entry.name === wanted.name;
      return catalog.all(wanted).find(isWanted) ?? (wanted.schema ? undefined : [...catalog.entries].find(isWanted));
    }
  }
}

const ON_SERVER: readonly (ObjectType | undefined)[] = [
  'OBJECT_DATABASE',
  'OBJECT_ROLE',
  'OBJECT_TABLESPACE',
  'OBJECT_LANGUAGE',
  'OBJECT_PARAMETER_ACL',
  'OBJECT_LARGEOBJECT',
];

/** Whether objects of this type are the server's business, and not a schema's. */
export function isOnServer(type: ObjectType | undefined): boolean {
  return ON_SERVER.includes(type);
}

export function missingObject(type: ObjectType | undefined, object: Node | undefined): never {
  const parts = partsOf(object);
  const what = (type ?? '')
    .replace(/^OBJECT_(?:TAB(?=CON)|DOM(?=CON))?/, '')
    .replace('MATVIEW', 'view')
    .replaceAll('_', ' ')
    .toLowerCase();
  const isPart = ON_TABLES.has(type) || what === 'constraint';
  if (isPart) missing(`${what} of ${displayName(nameFrom(parts.slice(0, -1)))} called`, { name: parts.at(-1) ?? '' });
  return missing(what, nameFrom(parts));
}
