// The format has no quotes. A name may hold spaces and dots, unless a link has to point to it.
import type { Spell } from '../../lower/passes/respell.js';
import type { Database } from '../../model/database.js';
import { allOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import type { ForeignKey } from '../../model/table.js';

function targetsIn(database: Database): ForeignKey['references'][] {
  return allOf(database, 'tables').flatMap(({ item }) => item.foreignKeys.map((key) => key.references));
}

const UNFIT_TABLE = /^\s|\s$|[\]\r\n]/g;
const UNFIT_TARGET_TABLE = /^[;#>]|[\s.\]]/g;
const UNFIT_COLUMN = /^[\s;#]|\s$|[[\]=\r\n]/g;
const UNFIT_TARGET_COLUMN = /^[;#]|[,;]$|[\s[\]=]/g;

/** Whether the name can stand anywhere. */
export const isPlainName = (name: string): boolean =>
  name.search(UNFIT_TARGET_TABLE) < 0 && name.search(UNFIT_TARGET_COLUMN) < 0;

export function tableSpeller(database: Database): Spell {
  const targets = new Set(targetsIn(database).map(nameKey));
  return (name, table) => name.replace(targets.has(nameKey(table)) ? UNFIT_TARGET_TABLE : UNFIT_TABLE, '_');
}

export function columnSpeller(database: Database): Spell {
  const targets = new Set(targetsIn(database).map((target) => `${nameKey(target)}\0${target.columns[0]}`));
  return (name, table) =>
    name.replace(targets.has(`${nameKey(table)}\0${name}`) ? UNFIT_TARGET_COLUMN : UNFIT_COLUMN, '_');
}
