// For formats without quotes, in which some characters cannot be part of a name.

import type { Database } from '../../model/database.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import { claimNumbered } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import { rename } from '../rename.js';
import { Losses, objectSite, partSite } from '../sites.js';
import type { Pass } from '../target.js';
import { oneSchema } from './one-schema.js';

/** The nearest name that the format can write, which is mostly the same. */
export type Spell = (name: string, table: QualifiedName) => string;

export const respellColumns =
  (label: string, spellerFor: (database: Database) => Spell): Pass =>
  (database, losses) => {
    const [spell, names] = [spellerFor(database), new Map<string, string>()];
    for (const { item, ...table } of allOf(database, 'tables')) {
      const unfit = item.columns.filter(({ name }) => spell(name, table) !== name);
      const taken = new Set(unfit.length > 0 ? item.columns.map(({ name }) => name) : []);
      for (const column of unfit) {
        const member = claimNumbered(taken, spell(column.name, table));
        names.set(`${nameKey(table)}\0${column.name}`, member);
        const message = `%s is renamed: ${label} cannot write that name, and gets ${member}.`;
        losses.add('approximated', 'renamed', () => partSite(table, column), message, {
          renamedTo: { ...table, member },
        });
      }
    }
    if (names.size === 0) return database;
    return rename(database, {
      schema: (name) => name,
      item: (_, { name }) => name,
      column: (table, name) => names.get(`${nameKey(table)}\0${name}`) ?? name,
    });
  };

/** As `oneSchema`, and then respells the tables. One that both moves and is respelled has one report. */
export const respellInOneSchema =
  (label: string, spellerFor: (database: Database) => Spell): Pass =>
  (database, losses, original) => {
    const moves = new Map<string, Diagnostic>();
    const held = new Losses((it) => (it.renamedTo ? moves.set(it.renamedTo.name, it) : losses.report(it)));
    const joined = oneSchema(label)(database, held, original);
    const tables = allOf(joined, 'tables');
    const others = [...allOf(joined, 'enums'), ...allOf(joined, 'sequences')];
    const taken = new Set([...tables, ...others].map(({ name }) => name));
    const [spell, names] = [spellerFor(joined), new Map<string, string>()];
    for (const table of tables.filter((it) => spell(it.name, it) !== it.name)) {
      const name = claimNumbered(taken, spell(table.name, table));
      names.set(table.name, name);
      const { schema = DEFAULT_SCHEMA, name: old } = moves.get(table.name)?.object ?? table;
      moves.delete(table.name);
      const message = `%s is renamed: ${label} cannot write that name, and gets ${name}.`;
      losses.add('approximated', 'renamed', () => objectSite({ schema, name: old }, table.item), message, {
        renamedTo: { schema: DEFAULT_SCHEMA, name },
      });
    }
    for (const move of moves.values()) losses.report(move);
    if (names.size === 0) return joined;
    return rename(joined, {
      schema: (name) => name,
      item: (list, { name }) => (list === 'tables' && names.get(name)) || name,
      column: (_, name) => name,
    });
  };
