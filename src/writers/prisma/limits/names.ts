// The names of keys and indexes that `map:` cannot give.
import { mapMembers } from '../../../lower/traverse.js';
import type { ForeignKey, Index, PrimaryKey, Table } from '../../../model/table.js';
import { ENGINE_NAMES } from '../../../sql/engine-options.js';
import type { Engine, Limit } from '../engine.js';
import { takesName, usualName } from '../member-names.js';
import { isSayable, UNSAYABLE } from './objects.js';

export function objectionToName(name: string, engine: Engine): string | undefined {
  if (!isSayable(engine, name)) return UNSAYABLE;
  return Buffer.byteLength(name) > engine.maxNameBytes ? `Prisma allows it ${engine.maxNameBytes} bytes` : undefined;
}

function objectionTo(
  member: PrimaryKey | Index | ForeignKey,
  name: string,
  table: Table,
  engine: Engine,
): string | undefined {
  if (!takesName(member, engine)) return `Prisma takes no name for it on ${ENGINE_NAMES[engine.dialect]}`;
  const isShared =
    engine.dialect === 'pgsql' && 'references' in member && table.indexes.some((index) => index.name === name);
  return isShared ? 'Prisma does not let it share a name with an index' : objectionToName(name, engine);
}

export const fitMemberNames: Limit = (database, losses, engine) => {
  return mapMembers(database, ['primaryKey', 'index', 'foreignKey'], (member, at, { kind, table }) => {
    const { name } = member;
    if (name === undefined || !table || table.external) return member;
    const reason = objectionTo(member, name, table, engine);
    if (!reason) return member;
    const isUsual = !takesName(member, engine) && name === usualName(member, table.name, engine);
    if (kind === 'foreignKey' && isUsual) return member;
    if (!isUsual) losses.approximate('name', at, `%s gets the usual name: ${reason}.`);
    return { ...member, name: undefined };
  });
};
