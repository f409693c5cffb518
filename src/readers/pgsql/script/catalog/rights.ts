// Who may do what with an object, and the grants that say so.

import { type GrantTarget, grantObject, type Privilege, TABLE_PRIVILEGES } from '../../../../formats/pgsql/grants.js';
import type { SqlObject } from '../../../../model/database.js';
import { groupBy, words } from '../../../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../../../model/names.js';
import { type Entry, isInRelations, isRoutine, type Right, type SchemaEntry } from './entries.js';
import { signatureOf } from './types.js';

type Grantable = Entry | SchemaEntry;

const ALL: Record<GrantTarget['keyword'], readonly string[]> = {
  TABLE: [...TABLE_PRIVILEGES, 'MAINTAIN'],
  SEQUENCE: words('SELECT UPDATE USAGE'),
  ROUTINE: ['EXECUTE'],
  TYPE: ['USAGE'],
  SCHEMA: words('USAGE CREATE'),
};

function keywordOf(object: Grantable): GrantTarget['keyword'] {
  if (object.kind === 'schema') return 'SCHEMA';
  if (object.kind === 'sequence') return 'SEQUENCE';
  if (isRoutine(object)) return 'ROUTINE';
  return object.kind !== 'composite' && isInRelations(object) ? 'TABLE' : 'TYPE';
}

const isPublicSchema = ({ kind, name }: Grantable): boolean => kind === 'schema' && name === DEFAULT_SCHEMA;

export function allPrivileges(object: Grantable, isForColumns: boolean): readonly string[] {
  return isForColumns ? words('SELECT INSERT UPDATE REFERENCES') : ALL[keywordOf(object)];
}

/** What `PUBLIC` may do without a grant. */
export function stockRights(object: Grantable): Right[] {
  const keyword = keywordOf(object);
  if (keyword === 'ROUTINE') return [{ privilege: 'EXECUTE' }];
  return keyword === 'TYPE' || isPublicSchema(object) ? [{ privilege: 'USAGE' }] : [];
}

/** An owner needs no grant. Unless the script says otherwise, `public` is the database owner's. */
function goesWithoutSaying(object: Grantable, { role, privilege, column }: Right): boolean {
  if (role !== undefined && role === object.owner) return true;
  if (isPublicSchema(object) && role === 'pg_database_owner') return true;
  const isGone =
    column &&
    'columns' in object &&
    !('unknown' in object && object.unknown) &&
    object.columns.length > 0 &&
    !object.columns.some((other) => other === column);
  return isGone || (role === undefined && stockRights(object).some((stock) => stock.privilege === privilege));
}

function privilegesOf(rights: readonly Right[]): Privilege[] {
  return [...groupBy(rights, ({ privilege }) => privilege)].flatMap(([name, same]) => {
    const columns = same.flatMap(({ column }) => column?.name ?? []);
    return [...(columns.length < same.length ? [{ name }] : []), ...(columns.length > 0 ? [{ name, columns }] : [])];
  });
}

export function grantsOf(object: Grantable): SqlObject[] {
  const { rights, name, source } = object;
  if (!rights) return [];
  const target: GrantTarget = {
    keyword: keywordOf(object),
    schema: object.kind === 'schema' ? name : object.schema,
    name,
    arguments: 'inputs' in object ? signatureOf(object.inputs) : undefined,
  };
  const revoked = stockRights(object).filter(
    ({ privilege }) => !rights.some((right) => right.role === undefined && right.privilege === privilege),
  );
  const given = rights.filter((right) => !goesWithoutSaying(object, right));
  const groups = groupBy(given, ({ role, isGrantable }) => JSON.stringify([role, !!isGrantable]));
  const grants = [
    ...(revoked.length > 0 ? [{ target, privileges: privilegesOf(revoked), isRevoked: true }] : []),
    ...[...groups.values()].map((same) => ({
      target,
      role: same[0]?.role,
      privileges: privilegesOf(same.filter(({ isUnsure }) => !isUnsure)),
      mayMaintain: same.some(({ isUnsure }) => isUnsure),
      withGrantOption: same[0]?.isGrantable,
    })),
  ].filter(({ privileges }) => privileges.length > 0);
  return grants.map((grant) => {
    const made = grantObject(grant);
    // A foreign table is no table of the model.
    return object.kind === 'other'
      ? { ...made, table: undefined, dependsOn: [{ schema: object.schema, name }], source }
      : { ...made, source };
  });
}
