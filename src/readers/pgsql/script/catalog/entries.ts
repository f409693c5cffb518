// What the catalog holds. Unlike the model it changes, and its parts point at each other, not at names.
import type { SqlObject } from '../../../../model/database.js';
import type { SourceLocation } from '../../../../model/diagnostics.js';
import type { CatalogName } from '../../../../model/names.js';
import type {
  Check,
  ColumnStorage,
  ForeignKey,
  Identity,
  Index,
  IndexPart,
  IndexStorage,
  Parameter,
  SequenceOptions,
  Table,
  TableStorage,
} from '../../../../model/table.js';
import type { ColumnType } from '../../../../model/types.js';
import type { MemberKind } from '../../../../sql/postgres/implied-names.js';
import type { Text } from './text.js';

type Mutable<Shape> = { -readonly [Key in keyof Shape]: Shape[Key] };

export interface Item {
  name: string;
  comment?: string;
  source?: SourceLocation;
}

export interface Right {
  /** Undefined for `PUBLIC`. */
  readonly role?: string;
  readonly privilege: string;
  readonly column?: Item;
  readonly isGrantable?: boolean;
  /** Only `ALL` gave it, and not every server has it. */
  readonly isUnsure?: boolean;
}

export interface Owned extends Item {
  owner?: string;
  /** Undefined until a statement changes them. */
  rights?: Right[];
}

interface InSchema extends Owned {
  schema: string;
}

export interface SchemaEntry extends Owned {
  readonly kind: 'schema';
  /** Otherwise the script takes for granted that it exists. */
  isCreated: boolean;
}

export interface ExtensionEntry extends InSchema {
  readonly kind: 'extension';
}

export interface TypeUse {
  /** The script's own object, or else a type that needs none. */
  readonly base: { readonly entry: Entry } | ColumnType;
  readonly dimensions: number;
}

export interface Column extends Item {
  type: TypeUse;
  collation?: CatalogName;
  notNull?: boolean;
  notNullName?: string;
  /** Its NOT NULL is NO INHERIT. */
  keepsNotNull?: boolean;
  default?: Text;
  identity?: Pick<Identity, 'always'> & { readonly sequence: SequenceEntry };
  generated?: { readonly expression: Text; readonly virtual?: boolean };
  storage?: ColumnStorage;
  /** Only a parent declares it. */
  inherited?: boolean;
}

export interface Part extends Omit<IndexPart, 'column' | 'expression'> {
  readonly column?: Item;
  readonly expression?: Text;
  readonly operator?: string;
}

type MemberOptions = Pick<Check, 'noInherit'> &
  Pick<Index, 'unique' | 'nullsNotDistinct' | 'method'> &
  Pick<ForeignKey, 'onDelete' | 'onUpdate' | 'matchFull' | 'deferrable' | 'notValid' | 'notEnforced' | 'temporal'>;

/** A constraint or an index. */
export interface Member extends Item {
  kind: MemberKind;
  readonly holder: Holder;
  readonly parts: readonly Part[];
  readonly include: readonly Item[];
  /** A check's expression, or the `WHERE` of an index. */
  readonly condition?: Text;
  /** `columns` is empty where it means the primary key of a table that is not known. */
  references?: { readonly table: TableEntry; readonly columns: readonly Item[]; readonly key?: Member };
  readonly onDeleteColumns?: readonly Item[];
  readonly options: Mutable<MemberOptions>;
  readonly storage: Mutable<IndexStorage>;
  /** The member of a parent table that this one stands for. */
  parent?: Member;
}

export interface TableEntry extends InSchema {
  readonly kind: 'table';
  columns: Column[];
  members: Member[];
  parents: TableEntry[];
  children: TableEntry[];
  /** Set on a partition. */
  bound?: Text;
  partitionBy?: { readonly strategy: NonNullable<Table['partitionBy']>['strategy']; readonly parts: readonly Part[] };
  hasRowSecurity?: boolean;
  forcesRowSecurity?: boolean;
  storage: Mutable<TableStorage>;
  /** Its definition is not known: the script only refers to it, or makes it in a way that cannot be followed. */
  unknown?: 'assumed' | 'unread';
}

export interface ViewEntry extends InSchema {
  readonly kind: 'view';
  readonly materialized: boolean;
  query: Text;
  /** Empty where the query does not tell. */
  columns: Item[];
  listsColumns: boolean;
  members: Member[];
  storage: { parameters?: readonly Parameter[] };
}

export interface SequenceEntry extends InSchema {
  readonly kind: 'sequence';
  /** Set where the script says so. In the model, only a column's own sequence is unlogged, with its table. */
  unlogged?: boolean;
  bits: 16 | 32 | 64;
  readonly options: Mutable<SequenceOptions>;
  ownedBy?: { readonly table: TableEntry; readonly column: Column };
}

export interface EnumEntry extends InSchema {
  readonly kind: 'enum';
  readonly values: Item[];
}

export interface DomainEntry
  extends InSchema,
    Pick<Column, 'type' | 'collation' | 'notNull' | 'notNullName' | 'default'> {
  readonly kind: 'domain';
  members: Member[];
}

export interface CompositeEntry extends InSchema {
  readonly kind: 'composite';
  columns: Column[];
}

/** Something that only its SQL describes. */
export interface SqlEntry extends InSchema {
  readonly kind: Exclude<SqlObject['kind'], 'grant'>;
  /** Its statement, in the pieces that an ALTER can replace. */
  clauses: Map<string, Text>;
  /** What it belongs to, and goes with. */
  readonly table?: Relation;
  /** A routine's input types. */
  readonly inputs?: readonly TypeUse[];
  /** A procedure's types with those of its outputs, by which it can be named too. */
  parameters?: readonly TypeUse[];
  /** For the kind `other`, what DROP calls it. */
  readonly objectType?: string;
  /** How `ALTER TABLE` has switched a trigger or rule, such as `DISABLE`. */
  state?: string;
}

export type Relation = TableEntry | ViewEntry;
export type Holder = Relation | DomainEntry;
export type Entry = Holder | SequenceEntry | EnumEntry | CompositeEntry | SqlEntry;

export function isRelation(entry: Entry): entry is Relation {
  return entry.kind === 'table' || entry.kind === 'view';
}

export function isRoutine(entry: Entry): entry is SqlEntry {
  return entry.kind === 'function' || entry.kind === 'procedure' || entry.kind === 'aggregate';
}

export function isOnTable(entry: Entry): entry is SqlEntry & { readonly table: Relation } {
  return 'table' in entry && entry.table !== undefined;
}

export function isType(entry: Entry): boolean {
  if (entry.kind === 'other') return entry.objectType === 'OBJECT_TYPE';
  return isRelation(entry) || entry.kind === 'enum' || entry.kind === 'domain' || entry.kind === 'composite';
}

/** Whether it shares its namespace with tables and indexes. */
export function isInRelations(entry: Entry): boolean {
  if (entry.kind === 'other') return entry.objectType === 'OBJECT_FOREIGN_TABLE';
  return isRelation(entry) || entry.kind === 'sequence' || entry.kind === 'composite';
}

export function entriesOf(...types: readonly TypeUse[]): Entry[] {
  return types.flatMap(({ base }) => ('entry' in base ? [base.entry] : []));
}

export function hasIndex({ kind }: Pick<Member, 'kind'>): boolean {
  return kind !== 'check' && kind !== 'foreignKey';
}

export function named<Found extends Item>(items: readonly Found[], name: string | undefined): Found | undefined {
  return items.find((item) => item.name === name);
}

/** The table and all that inherit from it, parents first. */
export function familyOf(table: TableEntry): TableEntry[] {
  const family = new Set<TableEntry>();
  const add = (member: TableEntry): void => {
    if (family.has(member)) return;
    family.add(member);
    member.children.forEach(add);
  };
  add(table);
  return [...family];
}
