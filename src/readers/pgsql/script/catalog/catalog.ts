// The objects that exist at one point of a script, and how a name finds one.

import { LazyIndex } from '../../../../formats/script/lazy-index.js';
import { fail, type SourceLocation } from '../../../../model/diagnostics.js';
import { remembered } from '../../../../model/lists.js';
import { type CatalogName, DEFAULT_SCHEMA, displayName, nameKey, type QualifiedName } from '../../../../model/names.js';
import { didYouMean } from '../../../../model/suggest.js';
import { drop } from './dependencies.js';
import {
  type Entry,
  type ExtensionEntry,
  familyOf,
  hasIndex,
  isInRelations,
  isOnTable,
  isRelation,
  isType,
  type Member,
  type Relation,
  type SchemaEntry,
  type SqlEntry,
  type TableEntry,
} from './entries.js';
import { duplicate, missing } from './errors.js';
import { type Droppable, tiedThingsOf } from './links.js';

export const TEMPORARY_SCHEMA = 'pg_temp';

class Namespace<Value> {
  private readonly values = new Map<string, Value[]>();

  get(name: QualifiedName): readonly Value[] {
    return this.values.get(nameKey(name)) ?? [];
  }

  add(name: QualifiedName, value: Value): void {
    remembered(this.values, nameKey(name), () => []).push(value);
  }

  delete(name: QualifiedName, value: Value): void {
    const others = this.get(name).filter((other) => other !== value);
    this.values.set(nameKey(name), others);
  }

  wasUsed(name: QualifiedName): boolean {
    return this.values.has(nameKey(name));
  }
}

const placeOf = ({ holder, name }: Member): QualifiedName => ({ schema: holder.schema, name });

export class Catalog {
  readonly schemas = new Map<string, SchemaEntry>();
  readonly extensions = new Map<string, ExtensionEntry>();
  /** In the order of their creation. */
  readonly entries = new Set<Entry>();
  /** By each thing that they hold or use. */
  readonly ties = new LazyIndex<Entry, Droppable>({
    keysOf: (entry) => tiedThingsOf(this, entry),
    exists: (entry) => this.entries.has(entry),
    reachOf: (entry) => (entry.kind === 'table' ? familyOf(entry) : [entry]),
  });
  searchPath: readonly string[] = [DEFAULT_SCHEMA];
  /** Whether what stands in a statement's way may be gone, by a change that the catalog has not seen. */
  excuses: (problem: string) => boolean = () => false;
  private readonly entryNames = new Namespace<Entry>();
  private readonly memberNames = new Namespace<Member>();
  private readonly byTable = new Map<Entry, Set<SqlEntry>>();

  constructor() {
    this.schema(DEFAULT_SCHEMA);
  }

  /** A schema that the script uses without creating it is taken to exist. */
  schema(name: string, source?: SourceLocation): SchemaEntry {
    const schema = this.schemas.get(name) ?? { kind: 'schema', name, isCreated: false, source };
    this.schemas.set(name, schema);
    return schema;
  }

  /** Where a new object of this name goes. */
  place({ schema, name }: CatalogName): QualifiedName {
    const usable = this.searchPath.filter((each) => each !== 'pg_catalog' && each !== TEMPORARY_SCHEMA);
    return { schema: schema ?? usable.find((each) => this.schemas.has(each)) ?? usable[0] ?? DEFAULT_SCHEMA, name };
  }

  private search<Value>(names: Namespace<Value>, { schema, name }: CatalogName): Value[] {
    const path = schema === undefined ? [TEMPORARY_SCHEMA, ...this.searchPath] : [schema];
    return [...new Set(path)].flatMap((each) => names.get({ schema: each, name }));
  }

  /** A table's triggers, policies and rules. Their names count only within it. */
  on(table: Entry): SqlEntry[] {
    return [...(this.byTable.get(table) ?? [])].map((entry) => this.ties.hand(entry));
  }

  /** Everything else of this name, in the order of the search path. */
  all(name: CatalogName): Entry[] {
    return this.search(this.entryNames, name).map((entry) => this.ties.hand(entry));
  }

  findRelation(name: CatalogName): Entry | undefined {
    return this.all(name).find(isInRelations);
  }

  findType(name: CatalogName): Entry | undefined {
    return this.all(name).find(isType);
  }

  findOther(type: string, name: CatalogName): Entry | undefined {
    return this.all(name).find((entry) => entry.kind === 'other' && entry.objectType === type);
  }

  findIndex(name: CatalogName): Member | undefined {
    const index = this.search(this.memberNames, name).find(hasIndex);
    if (index) this.ties.hand(index.holder);
    return index;
  }

  relation(name: CatalogName): Relation {
    const found = this.findRelation(name);
    if (found && isRelation(found)) return found;
    const others = [...this.entries].filter(isRelation).map(displayName);
    return missing('table', name, didYouMean(displayName(name), others));
  }

  table(name: CatalogName): TableEntry {
    const found = this.relation(name);
    return found.kind === 'table' ? found : fail('missing-table', `${displayName(found)} is a view, not a table.`);
  }

  /** A table that the script has never defined is someone else's. */
  relationOrAssumed(name: CatalogName, source: SourceLocation): Relation {
    const place = this.place(name);
    if (this.findRelation(name) || this.wasUsed(place)) return this.relation(name);
    return this.add({ ...emptyTable(place, source), unknown: 'assumed' });
  }

  wasUsed(name: QualifiedName): boolean {
    return this.entryNames.wasUsed(name);
  }

  /** Frees a name for something new. That is an error, unless its holder may be gone. */
  evict(holder: Droppable | undefined, name: string): void {
    if (!holder) return;
    if (!this.excuses(`${name} exists already.`)) duplicate(name);
    drop(this, [holder], true);
  }

  private relationAt(name: QualifiedName): Entry | Member | undefined {
    return this.entryNames.get(name).find(isInRelations) ?? this.memberNames.get(name).find(hasIndex);
  }

  hasRelation(name: QualifiedName): boolean {
    return this.relationAt(name) !== undefined;
  }

  hasConstraint(name: QualifiedName): boolean {
    return this.memberNames.get(name).some(({ kind }) => kind !== 'index');
  }

  private claim(entry: Entry): void {
    if (isInRelations(entry)) this.evict(this.relationAt(entry), displayName(entry));
    if (isType(entry)) this.evict(this.entryNames.get(entry).find(isType), displayName(entry));
    this.schema(entry.schema, entry.source);
    if (isOnTable(entry)) remembered(this.byTable, entry.table, () => new Set()).add(entry);
    else this.entryNames.add(entry, entry);
  }

  private release(entry: Entry): void {
    if (isOnTable(entry)) this.byTable.get(entry.table)?.delete(entry);
    else this.entryNames.delete(entry, entry);
  }

  add<Added extends Entry>(entry: Added): Added {
    this.claim(entry);
    this.entries.add(entry);
    return this.ties.hand(entry);
  }

  remove(entry: Entry): void {
    this.release(entry);
    this.entries.delete(entry);
  }

  move(entry: Entry, { schema, name }: QualifiedName): void {
    const members = 'members' in entry ? entry.members : [];
    for (const member of members) this.memberNames.delete(placeOf(member), member);
    this.release(entry);
    Object.assign(entry, { schema, name });
    this.claim(entry);
    if ('members' in entry) for (const member of entry.members) this.memberNames.add(placeOf(member), member);
  }

  private checkFree(member: Member): void {
    const isConstraint = ({ kind }: Member): boolean => kind !== 'index';
    const place = placeOf(member);
    if (hasIndex(member)) this.evict(this.relationAt(place), displayName(place));
    const namesake = member.holder.members.find(
      (other) => other !== member && other.name === member.name && isConstraint(other),
    );
    if (namesake && isConstraint(member)) {
      this.evict(namesake, `The constraint ${member.name} of ${displayName(member.holder)}`);
    }
  }

  addMember(member: Member): void {
    this.checkFree(member);
    this.memberNames.add(placeOf(member), member);
    member.holder.members.push(member);
  }

  removeMember(member: Member): void {
    this.memberNames.delete(placeOf(member), member);
    member.holder.members = member.holder.members.filter((other) => other !== member);
  }

  renameMember(member: Member, name: string): void {
    this.memberNames.delete(placeOf(member), member);
    member.name = name;
    this.checkFree(member);
    this.memberNames.add(placeOf(member), member);
  }
}

export function emptyTable({ schema, name }: QualifiedName, source: SourceLocation): TableEntry {
  return { kind: 'table', schema, name, source, columns: [], members: [], parents: [], children: [], storage: {} };
}
