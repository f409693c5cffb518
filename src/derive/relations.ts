// The relations that foreign keys give, with the names of their fields in code.
import type { Database } from '../model/database.js';
import { groupBy } from '../model/lists.js';
import { allOf, isOneToOne, isUnique, type Placed } from '../model/lookup.js';
import { nameKey } from '../model/names.js';
import type { ForeignKey, Table } from '../model/table.js';
import type { Naming } from './code-names.js';
import type { Identifiers } from './identifiers.js';
import { camelCase, plural, singular, wordsOf } from './words.js';

export interface Relation {
  /** The table that holds the key. */
  readonly from: Placed<Table>;
  readonly to: Placed<Table>;
  readonly key: ForeignKey;
  /** The field on `from`. */
  readonly field: string;
  /** The field on `to`, and whether it holds one row or a list. */
  readonly backField: string;
  readonly isSingle: boolean;
  /** The two tables alone do not tell it from another relation, or its two ends from each other. */
  readonly isAmbiguous: boolean;
}

/** One of the two tables that a join table links. */
export interface Side {
  readonly table: Placed<Table>;
  /** The join table's key to it. */
  readonly key: ForeignKey;
  /** The field on it that lists the rows of the other side. */
  readonly field: string;
}

export interface ManyToMany {
  readonly through: Placed<Table>;
  /** In the order of the join table's columns. */
  readonly sides: readonly [Side, Side];
  /** The two tables alone do not tell it from another relation, or its two ends from each other. */
  readonly isAmbiguous: boolean;
}

export interface Relations {
  readonly relations: readonly Relation[];
  readonly manyToMany: readonly ManyToMany[];
}

export interface RelationRules {
  readonly naming?: Naming;
  /**
   * What the target makes of a join table: a many-to-many relation `instead` of a model with two relations, one
   * `besides` that model, or none.
   */
  joinStyle?(table: Placed<Table>): 'instead' | 'besides' | undefined;
  /** The names that are free for fields of a table. */
  fieldsOf(table: Placed<Table>): Identifiers;
  /** Whether the target takes a key for one-to-one, where it asks for more than unique columns. */
  isOneToOne?(table: Table, key: ForeignKey): boolean;
  /** Whether the target can have a single row at the far end of an ambiguous relation. */
  readonly ambiguousSingles: boolean;
}

type Link = Pick<Relation, 'from' | 'to' | 'key'>;

const KEY_WORDS = ['id', 'uuid', 'guid', 'key', 'code', 'fk', 'ref', 'rid', 'pk', 'no', 'nr', 'number'];

const PREPOSITIONS = ['to', 'from', 'of', 'for', 'with', 'in', 'on'];

const lowered = (name: string): string[] => wordsOf(name).map((word) => word.toLowerCase());
const nounOf = ({ item }: Placed<Table>): string[] => singular(lowered(item.codeName ?? item.name));

/** What the key's column calls the row that it points to: `buyer` for `buyer_id`. Empty where it does not say. */
function roleOf({ key, to }: Link): string[] {
  // In a composite key, the columns that both tables share say whose row it is, and the last one which.
  const own = key.columns.filter((column, i) => key.columns.length === 1 || column !== key.references.columns[i]);
  const name = own.at(-1);
  if (name === undefined) return [];
  const target = key.references.columns[key.columns.indexOf(name)] ?? '';
  // Prisma's join tables call their columns A and B.
  if (name === target || name.length === 1) return [];
  const [words, targetWords] = [lowered(name), lowered(target)];
  const last = words.at(-1) ?? '';
  if (KEY_WORDS.includes(last) || (words.length > 1 && last === targetWords.at(-1))) return words.slice(0, -1);
  if (words.length > 1 && KEY_WORDS.includes(words[0] ?? '')) return words.slice(1);
  // Names that were folded to lower case have lost their word breaks: billtoaddressid.
  const ending = ['id', 'code'].find((word) => last.endsWith(word) && last.length > word.length + 2);
  const isFolded = ending && words.length === 1 && (target.endsWith(ending) || last.startsWith(nounOf(to).join('')));
  return isFolded ? [last.slice(0, -ending.length)] : words;
}

function fieldChoices(link: Link): string[][] {
  const [role, noun] = [roleOf(link), nounOf(link.to)];
  if (role.length === 0) return [noun, [...noun, 'by', ...link.key.columns.flatMap(lowered)]];
  const [own, target] = [role.join(''), noun.join('')];
  if (own.endsWith(target)) return [role, [...role, 'ref']];
  return [role, target.includes(own) ? noun : [...role, ...noun]];
}

/** `createdPosts` for the role `created by`, `buyerOrders` for `buyer`, and `employeesByReportsTo` for `reports to`. */
function qualified(noun: readonly string[], role: readonly string[]): string[] {
  const last = role.at(-1) ?? '';
  if (role.length > 1 && last === 'by') return [...role.slice(0, -1), ...noun];
  const readsBadly =
    (role.length > 1 && PREPOSITIONS.includes(last)) ||
    noun.join('').startsWith(role.join('').replace(/(?<!\d)\d+$/, ''));
  return readsBadly ? [...noun, 'by', ...role] : [...role, ...noun];
}

function backFieldChoices(link: Link, isSingle: boolean, isAmbiguous: boolean): string[][] {
  const [role, target] = [roleOf(link), nounOf(link.to)];
  const noun = isSingle ? nounOf(link.from) : plural(lowered(link.from.item.codeName ?? link.from.name));
  if (link.from === link.to && role[0] === 'parent') return [[isSingle ? 'child' : 'children'], ['child', ...noun]];
  // From accounts, the transfers with from_account_id are the fromTransfers.
  const short =
    role.length > target.length && role.slice(-target.length).join() === target.join()
      ? role.slice(0, -target.length)
      : role;
  const qualifier = short.length > 0 && short.join('') !== target.join('') ? short : [];
  const telling = qualifier.length > 0 ? [qualified(noun, qualifier)] : [];
  const plain = isAmbiguous && telling.length > 0 ? [] : [noun];
  return [...plain, ...telling, [...noun, isSingle ? 'ref' : 'list']];
}

/** The two keys of a table that holds nothing but pairs of rows, each pair once. */
export function joinKeysOf(table: Table): readonly [ForeignKey, ForeignKey] | undefined {
  const names = table.columns.map(({ name }) => name);
  const place = (key: ForeignKey): number => names.indexOf(key.columns[0] ?? '');
  const [first, second, third] = table.foreignKeys.toSorted((a, b) => place(a) - place(b));
  if (!first || !second || third) return undefined;
  const keyed = [...first.columns, ...second.columns];
  const holdsOnlyPairs = keyed.length === names.length && names.every((name) => keyed.includes(name));
  const isMany = isUnique(table, names) && !isUnique(table, first.columns) && !isUnique(table, second.columns);
  return holdsOnlyPairs && isMany ? [first, second] : undefined;
}

/** The list of `far` rows on the table at the other end: `tags`, or `followers` where the column says so. */
function acrossFieldChoices(far: Link): string[][] {
  const [role, noun] = [roleOf(far), plural(nounOf(far.to))];
  const isTelling = role.length > 0 && role.join('') !== nounOf(far.to).join('');
  const own = isTelling ? [/(?:ed|ing)$/.test(role.at(-1) ?? '') ? [...role, ...noun] : plural(role)] : [];
  return [...own, noun, [...noun, 'via', ...lowered(far.from.name)]];
}

/** Relations to and from external tables are left out: the code does not export those. */
export function deriveRelations(database: Database, rules: RelationRules): Relations {
  const own = allOf(database, 'tables').filter(({ item }) => !item.external);
  const tables = new Map(own.map((table) => [nameKey(table), table]));
  const linksOf = (from: Placed<Table>, keys: readonly ForeignKey[]): Link[] =>
    keys.flatMap((key) => {
      const to = tables.get(nameKey(key.references));
      return to ? [{ from, to, key }] : [];
    });
  const joins = (rules.joinStyle ? own : []).flatMap((through) => {
    const [near, far] = linksOf(through, joinKeysOf(through.item) ?? []);
    const style = near && far && rules.joinStyle?.(through);
    return near && far && style ? [{ through, near, far, style }] : [];
  });
  const hidden = new Set(joins.filter(({ style }) => style === 'instead').map(({ through }) => through));
  const links = own.flatMap((from) => (hidden.has(from) ? [] : linksOf(from, from.item.foreignKeys)));

  const pairOf = ({ from, to }: Pick<Link, 'from' | 'to'>): string => [nameKey(from), nameKey(to)].sort().join('\0');
  const pairs = groupBy([...links, ...joins.map(({ near, far }) => ({ from: near.to, to: far.to }))], pairOf);
  const isAmbiguousBetween = (from: Placed<Table>, to: Placed<Table>): boolean =>
    from === to || (pairs.get(pairOf({ from, to }))?.length ?? 0) > 1;
  function take(table: Placed<Table>, hint: string | undefined, choices: string[][]): string {
    const isSnake = rules.naming === 'preserve' && table.item.columns.every(({ name }) => name === name.toLowerCase());
    return rules.fieldsOf(table).take(hint, ...choices.map((words) => (isSnake ? words.join('_') : camelCase(words))));
  }

  // The side with the key chooses first: its name comes from a column that someone named.
  const named = links.map((link) => ({ ...link, field: take(link.from, link.key.codeName, fieldChoices(link)) }));
  function side({ from, to, key }: Link, far: Link): Side {
    // The field that led to the join table's rows lives on, unless it is named after them.
    const [back = '', rows] = [key.backCodeName, nounOf(from).join('')];
    const heir = hidden.has(from) && singular(lowered(back)).join('') !== rows ? back : undefined;
    return { table: to, key, field: take(to, key.acrossCodeName ?? heir, acrossFieldChoices(far)) };
  }
  const manyToMany = joins.map(({ through, near, far }): ManyToMany => {
    return { through, sides: [side(near, far), side(far, near)], isAmbiguous: isAmbiguousBetween(near.to, far.to) };
  });
  const joined = new Set(joins.map(({ through }) => through));
  const relations = named.map((link) => {
    const { from, to, key } = link;
    const isAmbiguous = isAmbiguousBetween(from, to);
    const isSingle = (rules.isOneToOne ?? isOneToOne)(from.item, key) && (!isAmbiguous || rules.ambiguousSingles);
    // Without a many-to-many relation, the way to the other side leads through the join table's rows.
    const hint = key.backCodeName ?? (joined.has(from) ? undefined : key.acrossCodeName);
    return { ...link, backField: take(to, hint, backFieldChoices(link, isSingle, isAmbiguous)), isSingle, isAmbiguous };
  });
  return { relations, manyToMany };
}
