// Turns links into foreign keys, and into a join table where both ends are many.

import { isKeyEnd, looksTurned } from '../../formats/chartdb/ends.js';
import type { Mender } from '../../formats/diagram/mend.js';
import { claim, groupBy, numbered } from '../../model/lists.js';
import { findColumn, type Placed } from '../../model/lookup.js';
import { displayName, nameKey } from '../../model/names.js';
import type { ForeignKey } from '../../model/table.js';
import type { End, Link } from './sketch.js';
import type { NamedBox, OpenTable } from './tables.js';

interface Side {
  readonly table: Placed<OpenTable>;
  readonly columns: readonly string[];
}

interface Joined extends Omit<Link, 'from' | 'to'> {
  readonly from: Side;
  readonly to: Side;
}

const endOf = ({ table, columns }: Side) => [table.item, columns] as const;
const isKey = (side: Side): boolean => isKeyEnd(endOf(side));
const describe = ({ table, columns }: Side): string => `${displayName(table)} (${columns.join(', ')})`;

function keyTo({ table, columns }: Side, own: readonly string[]): ForeignKey {
  return { columns: own, references: { schema: table.schema, name: table.name, columns } };
}

/** SQLite's query and the editor give each pair of columns a name of its own. Only together do they point to a key. */
function withPiecesJoined(links: readonly Joined[]): Joined[] {
  const groups = groupBy(links, (link) =>
    isKey(link.to) || (link.both && isKey(link.from)) ? link : `${nameKey(link.from.table)}\0${nameKey(link.to.table)}`,
  );
  return [...groups.values()].flatMap((pieces) => {
    const wholes: Joined[] = [];
    for (const piece of pieces) {
      const last = wholes.at(-1);
      const isOpen = last && !isKey(last.to) && !last.to.columns.some((name) => piece.to.columns.includes(name));
      if (!isOpen || last.from.columns.some((name) => piece.from.columns.includes(name))) {
        wholes.push(piece);
        continue;
      }
      const joined = (end: 'from' | 'to'): Side => ({
        ...last[end],
        columns: [...last[end].columns, ...piece[end].columns],
      });
      wholes[wholes.length - 1] = { ...last, from: joined('from'), to: joined('to') };
    }
    return wholes.every(({ to }) => isKey(to)) ? wholes : pieces;
  });
}

export class Links {
  readonly joinTables: Placed<OpenTable>[] = [];

  /** `taken` holds the key of each name that a join table cannot have. */
  constructor(
    private readonly boxes: ReadonlyMap<string, NamedBox>,
    private readonly tables: ReadonlyMap<NamedBox, Placed<OpenTable>>,
    private readonly taken: Set<string>,
    private readonly mender: Mender,
  ) {}

  add(links: readonly Link[]): void {
    for (const link of withPiecesJoined(links.flatMap((link) => this.resolve(link) ?? []))) {
      if (link.both === 'many' && isKey(link.from) === isKey(link.to)) this.addManyToMany(link);
      else this.addKey(link);
    }
  }

  private resolve(link: Link): Joined | undefined {
    const { name } = link.details;
    const what = name ? `The relationship ${name}` : 'A relationship';
    const [holder, target] = [this.boxes.get(link.from.box), this.boxes.get(link.to.box)];
    const object = holder && { schema: holder.schema, name: holder.name, member: name };
    if (!holder || !target) return this.mender.dangling(what, 'a table', link.source, object);
    const [from, to] = [this.sideOf(holder, link.from), this.sideOf(target, link.to)];
    if (!from || !to) {
      const message = `${what} is left out: a view can have no foreign key, and none can point to it.`;
      this.mender.report({ code: 'foreign-key-target', effect: 'dropped', message, object, source: link.source });
      return undefined;
    }
    const isWhole = [from, to].every(({ columns }) => columns.length === link.from.fields.length);
    return isWhole ? { ...link, from, to } : this.mender.dangling(what, 'a column', link.source, object);
  }

  private sideOf(box: NamedBox, { fields }: End): Side | undefined {
    const table = this.tables.get(box);
    const named = [...new Set(fields.flatMap((id) => box.columnById.get(id) ?? []))];
    return table && { table, columns: fields.length > 0 ? named : (table.item.primaryKey?.columns ?? []) };
  }

  private tell(
    effect: 'assumed' | 'dropped',
    code: string,
    { table, columns }: Side,
    link: Joined,
    message: string,
  ): void {
    const object = { schema: table.schema, name: table.name, member: columns[0] };
    this.mender.report({ code, effect, message, object, source: link.source });
  }

  private addKey(link: Joined): void {
    const isTurned = link.both && looksTurned(endOf(link.from), endOf(link.to));
    const [from, to] = isTurned ? [link.to, link.from] : [link.from, link.to];
    if (isTurned || (link.both === 'many' && to.columns.length === 1)) {
      const message = `The ${link.both}-to-${link.both} relationship becomes a foreign key from ${describe(from)} to the key of ${describe(to)}.`;
      this.tell('assumed', 'ref-direction', from, link, message);
    }
    const key = { ...link.details, ...keyTo(to, from.columns), oneToOne: link.both === 'one', source: link.source };
    from.table.item.foreignKeys.push(key);
  }

  private addManyToMany(link: Joined): void {
    const { from, to, source } = link;
    const subject = `The many-to-many relationship between ${describe(to)} and ${describe(from)}`;
    if (!isKey(to)) {
      this.tell('dropped', 'foreign-key-target', from, link, `${subject} is left out: neither end is a key.`);
      return;
    }
    if (to.columns.length > 1) {
      // No single column of a longer key is unique, so ChartDB's import calls each end many.
      this.addKey({ ...link, both: undefined });
      return;
    }
    const [{ schema }, stem] = [to.table, `${to.table.name}_${from.table.name}`];
    const nameAt = (attempt: number): string => nameKey({ schema, name: numbered(stem, attempt) });
    const name = claim(this.taken, nameAt).slice(schema.length + 1);
    const used = new Set<string>();
    const ends = [to, from].map((side) => {
      const { table, columns } = side;
      const own = claim(used, (attempt) => `${'related_'.repeat(attempt - 1)}${table.name}_${columns[0]}`);
      const type = findColumn(table.item, columns[0])?.type ?? { kind: 'text' };
      return { column: { name: own, type, source }, key: { ...keyTo(side, [own]), source } };
    });
    const item: OpenTable = {
      ...{ name, uniques: [], checks: [], exclusions: [], indexes: [], source },
      columns: ends.map(({ column }) => column),
      primaryKey: { columns: [...used] },
      foreignKeys: ends.map(({ key }) => key),
    };
    this.joinTables.push({ schema, name, item });
    const message = `${subject} becomes the table ${name}.`;
    this.mender.report({ code: 'join-table', effect: 'assumed', message, object: { schema, name }, source });
  }
}
