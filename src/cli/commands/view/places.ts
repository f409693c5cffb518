// Keeps the tables where the user saw them last, while the schema changes around them.
import { mapItems } from '../../../lower/traverse.js';
import type { Database } from '../../../model/database.js';
import { allOf, finderOf } from '../../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../../model/names.js';
import type { SavedTable } from '../../../picture/layout-file.js';
import type { Point } from '../../../picture/picture.js';
import { pageDataOf } from '../../../writers/html/data.js';

const hasLinks = (database: Database): boolean =>
  allOf(database, 'tables').some(({ item }) => item.foreignKeys.length > 0);

/** Tables without any link are placed by those that are inferred, so that a preview of them can be followed. */
export function arrangedForLinks(database: Database, inferred: Database): Database {
  if (hasLinks(database) || !hasLinks(inferred)) return database;
  const findInferred = finderOf(inferred, 'tables');
  const linked = mapItems(database, 'tables', (table, _, name) => ({
    ...table,
    foreignKeys: findInferred(name)?.foreignKeys ?? [],
  }));
  const { boxes } = pageDataOf(linked, () => {}).picture;
  return withPoints(database, new Map(boxes.map(({ x, y, ...name }) => [nameKey(name), { x, y }])));
}

function withPoints(database: Database, points: ReadonlyMap<string, Point>): Database {
  return mapItems(database, 'tables', (table, _, name) => {
    const point = points.get(nameKey(name));
    return point ? { ...table, position: { ...table.position, ...point } } : table;
  });
}

export class Places {
  /** Also of tables that are gone, which may be on their way to another line of the text. */
  private readonly seen = new Map<string, Point>();
  private shown: readonly string[] = [];
  /** Where the source and the layout file put each table. */
  private given = new Map<string, string>();

  remember(tables: readonly SavedTable[]): void {
    for (const { x, y, ...name } of tables) this.seen.set(nameKey(name), { x, y });
    this.shown = tables.map(nameKey);
  }

  has(table: QualifiedName): boolean {
    return this.seen.has(nameKey(table));
  }

  forget(): void {
    this.seen.clear();
  }

  restore(database: Database): Database {
    const tables = allOf(database, 'tables').filter(({ item }) => !item.partitionOf);
    const given = new Map(tables.map((table) => [nameKey(table), JSON.stringify(table.item.position ?? null)]));
    this.followRenaming(given);
    for (const [key, position] of given) {
      const hasMoved = position !== 'null' && position !== this.given.get(key);
      if (hasMoved) this.seen.delete(key);
    }
    this.given = given;
    return withPoints(database, this.seen);
  }

  /** Each letter that is typed into a table's name makes one table go and another come. */
  private followRenaming(tables: ReadonlyMap<string, unknown>): void {
    const shown = new Set(this.shown);
    const [gone, alsoGone] = this.shown.filter((key) => !tables.has(key));
    const [come, alsoCome] = [...tables.keys()].filter((key) => !shown.has(key));
    const point = gone && this.seen.get(gone);
    if (point && come && !alsoGone && !alsoCome) this.seen.set(come, point);
  }
}
