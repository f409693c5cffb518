import type { Database } from '../model/database.js';
import { inDependencyOrder } from '../model/graph.js';
import { groupBy } from '../model/lists.js';
import { allOf, type Placed, parentsOf } from '../model/lookup.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import type { Table } from '../model/table.js';

/** Every table, with its partitions and the tables that inherit from it. */
export class Families {
  private readonly tables: Map<string, Placed<Table>>;
  private readonly children: Map<string, Placed<Table>[]>;
  private readonly roots = new Map<string, Placed<Table>>();

  constructor(database: Database) {
    const tables = allOf(database, 'tables');
    this.tables = new Map(tables.map((table) => [nameKey(table), table]));
    const ties = tables.flatMap((child) => parentsOf(child.item).map((parent) => ({ child, parent })));
    const byParent = groupBy(ties, ({ parent }) => nameKey(parent));
    this.children = new Map([...byParent].map(([key, group]) => [key, group.map(({ child }) => child)]));
    for (const table of inDependencyOrder(tables, ({ item }) => this.parentsOf(item))) {
      const [parent] = this.parentsOf(table.item);
      if (parent) this.roots.set(nameKey(table), this.rootOf(parent) ?? parent);
    }
  }

  find(name: QualifiedName): Placed<Table> | undefined {
    return this.tables.get(nameKey(name));
  }

  parentsOf(table: Table): Placed<Table>[] {
    return parentsOf(table).flatMap((name) => this.find(name) ?? []);
  }

  /** Undefined for a table without a parent. */
  rootOf(name: QualifiedName): Placed<Table> | undefined {
    return this.roots.get(nameKey(name));
  }

  /** The table, and those that it is a partition of: it has the keys and indexes of them all. */
  lineOf(table: Table): Table[] {
    const line = [table];
    for (const { partitionOf } of line) {
      const parent = partitionOf && this.find(partitionOf);
      if (parent) line.push(parent.item);
    }
    return line;
  }

  /** Whether the table has this, or has children and each of them does. */
  hasThroughout(table: Placed<Table>, has: (table: Table) => boolean): boolean {
    const lacking = new Set([table]);
    for (const member of lacking) {
      if (has(member.item)) continue;
      const children = this.children.get(nameKey(member));
      if (!children) return false;
      for (const child of children) lacking.add(child);
    }
    return true;
  }
}
