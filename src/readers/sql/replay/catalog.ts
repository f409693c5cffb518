// What the statements so far have built.

import { LazyIndex } from '../../../formats/script/lazy-index.js';
import { fail } from '../../../model/diagnostics.js';
import { ofKind, remembered } from '../../../model/lists.js';
import { DEFAULT_SCHEMA, displayName } from '../../../model/names.js';
import { didYouMean } from '../../../model/suggest.js';
import type { Grammar } from '../grammar.js';
import type { ColumnSyntax, Entry, Name, Optioned, TableEntry, ViewEntry } from '../syntax.js';

export type Wanted = Pick<Name, 'schema' | 'name'>;

export interface SchemaEntry extends Optioned {
  readonly name: string;
  source?: Name['source'];
}

/** In these engines, letter case tells no names apart, but for MySQL's tables. */
export const isSame = (a: string | undefined, b: string | undefined): boolean =>
  a === b || (a?.length === b?.length && a?.toLowerCase() === b?.toLowerCase());

export const named = <Item extends { readonly name?: string }>(
  items: readonly Item[],
  name: string,
): Item | undefined => items.find((item) => item.name === name) ?? items.find((item) => isSame(item.name, name));

export function columnOf(table: TableEntry, { name, source }: Name): ColumnSyntax {
  const column = named(table.columns, name);
  if (column) return column;
  const hint = didYouMean(
    name,
    table.columns.map((each) => each.name),
  );
  return fail('missing-column', `${displayName(table)} has no column ${name}.`, { source, hint });
}

/** Tables and views share their names. Each other kind has its own. */
export const namespaceOf = (noun: string): string => (noun === 'view' ? 'table' : noun);
export const nounOf = (entry: Entry): string => (entry.kind === 'code' ? entry.noun : entry.kind);

export class Catalog {
  /** In the order of their creation. */
  readonly entries = new Set<Entry>();
  /** By their names in lower case. In MySQL they are the databases. */
  readonly schemas = new Map<string, SchemaEntry>();
  /** Where a name without a schema is. MySQL's USE changes it. */
  current = DEFAULT_SCHEMA;
  /** The names, in lower case, that tables and views had before they were dropped or renamed. */
  readonly formerNames = new Set<string>();
  private readonly byName = new Map<string, Entry[]>();
  private readonly byPlace = new Map<string, Entry[]>();
  private readonly byKind = new Map<Entry['kind'], Set<Entry>>();
  private readonly byAnyName = new LazyIndex<Entry, string>({
    keysOf: (entry) => this.namesIn(entry).map((name = '') => name.toLowerCase()),
    exists: (entry) => this.entries.has(entry),
  });

  constructor(private readonly grammar: Grammar) {}

  /** As its definition spells it. */
  schemaName(written: string | undefined): string {
    if (written === undefined) return this.current;
    if (isSame(written, this.grammar.defaultSchema) || this.grammar.dialect === 'sqlite') return DEFAULT_SCHEMA;
    return this.schemas.get(written.toLowerCase())?.name ?? written;
  }

  schema(written: string | undefined): SchemaEntry {
    const name = this.schemaName(written);
    return remembered(this.schemas, name.toLowerCase(), () => ({ name, options: [] }));
  }

  startStatement(): void {
    this.byAnyName.startStatement();
  }

  private namesIn(entry: Entry): (string | undefined)[] {
    if (entry.kind !== 'table') return [entry.name];
    const parts = [...entry.columns, ...entry.members, ...entry.members.flatMap(({ references }) => references ?? [])];
    return [entry.name, ...parts.map(({ name }) => name), ...(this.grammar.defaultNamesOf?.(entry) ?? [])];
  }

  /** Those that may have the name, as their own, as that of a part, or as that of a key's target. */
  naming(name: string): Entry[] {
    return this.byAnyName.find([name.toLowerCase()]).map((entry) => this.byAnyName.hand(entry));
  }

  private namesakes(noun: string, name: string): Entry[] {
    return remembered(this.byName, `${namespaceOf(noun)}\0${name.toLowerCase()}`, () => []);
  }

  /** The namesakes in one schema. Where each tenant has its own, all of them are too many to search. */
  private at(noun: string, schema: string, name: string): Entry[] {
    return remembered(this.byPlace, `${namespaceOf(noun)}\0${schema}\0${name.toLowerCase()}`, () => []);
  }

  private listsOf(entry: Entry): Entry[][] {
    return [this.namesakes(nounOf(entry), entry.name), this.at(nounOf(entry), entry.schema, entry.name)];
  }

  /** What a new object of this name would collide with. As on Linux, MySQL's `a` and `A` are two tables. */
  occupant(noun: string, { schema, name }: Wanted): Entry | undefined {
    const home = this.schemaName(schema);
    const isExact = this.grammar.dialect === 'mysql' && namespaceOf(noun) === 'table';
    const found = this.at(noun, home, name).findLast((entry) => !isExact || entry.name === name);
    return found && this.byAnyName.hand(found);
  }

  find(noun: string, wanted: Wanted): Entry | undefined {
    const found = this.findLoosely(noun, wanted);
    return found && this.byAnyName.hand(found);
  }

  /** A script from Windows may spell MySQL's tables either way, and may name the database that it is run in. */
  private findLoosely(noun: string, wanted: Wanted): Entry | undefined {
    const home = this.schemaName(wanted.schema);
    const found = this.occupant(noun, wanted) ?? this.at(noun, home, wanted.name)[0];
    if (found || this.grammar.dialect !== 'mysql') return found;
    const namesakes = this.namesakes(noun, wanted.name);
    if (home === DEFAULT_SCHEMA) return namesakes.length === 1 ? namesakes[0] : undefined;
    return this.schemas.has(home.toLowerCase()) ? undefined : this.at(noun, DEFAULT_SCHEMA, wanted.name)[0];
  }

  findRelation(wanted: Wanted): TableEntry | ViewEntry | undefined {
    const entry = this.find('table', wanted);
    return entry?.kind === 'table' || entry?.kind === 'view' ? entry : undefined;
  }

  findTable(wanted: Wanted): TableEntry | undefined {
    const entry = this.find('table', wanted);
    return entry?.kind === 'table' ? entry : undefined;
  }

  missingTable({ schema, name, source }: Name): never {
    const hint = didYouMean(
      name,
      this.all('table').map((table) => table.name),
    );
    const shown = displayName({ schema: schema && this.schemaName(schema), name });
    return fail('missing-table', `There is no table ${shown}.`, { source, hint });
  }

  all<Kind extends Entry['kind']>(kind: Kind): Extract<Entry, { kind: Kind }>[] {
    return ofKind([...(this.byKind.get(kind) ?? [])], kind);
  }

  add(entry: Entry): void {
    this.entries.add(this.byAnyName.hand(entry));
    remembered(this.byKind, entry.kind, () => new Set()).add(entry);
    for (const list of this.listsOf(entry)) list.push(entry);
  }

  private unlist(entry: Entry): void {
    for (const list of this.listsOf(entry)) list.splice(list.indexOf(entry), 1);
    if (namespaceOf(entry.kind) === 'table' && !entry.isTemporary) this.formerNames.add(entry.name.toLowerCase());
  }

  /** A table's triggers go with it. */
  remove(entry: Entry): void {
    if (!this.entries.delete(entry)) return;
    this.byKind.get(entry.kind)?.delete(entry);
    this.unlist(entry);
    for (const code of this.all('code')) if (code.owner === entry) this.remove(code);
  }

  move(entry: Entry, schema: string, name: string): void {
    this.unlist(entry);
    [entry.schema, entry.name] = [schema, name];
    this.add(entry);
  }
}
