import { OPTIONS, SEPARATOR } from '../../formats/dctx/vocabulary.js';
import { displayName, type QualifiedName } from '../../model/names.js';
import type { Column, Index, PrimaryKey, Table, Unique } from '../../model/table.js';
import { isTextual } from '../../model/types.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import type { Context, Part } from './context.js';
import { commentOf, externalOf, guidOf, isTrue, keywordOf, labelOf, optionOf } from './elements.js';
import type { Layout, Leaf } from './record.js';
import { childrenOf, type Element } from './xml.js';

export interface Key extends Part {
  /** A component is several columns where it is a group. */
  readonly components: readonly (readonly Leaf[])[];
  readonly parts: readonly { readonly column: string; readonly descending: boolean }[];
  /** It is there for a relation's sake, and is no index. */
  readonly isForRelation: boolean;
}

const orderOf = ({ attributes }: Element): number => Number(attributes.Order) || 0;

export function keysOf(record: Element, table: QualifiedName, { spans }: Layout, context: Context): Key[] {
  const forRelations = new Set(optionOf(record, OPTIONS.relationKeys)?.split(SEPARATOR));
  return childrenOf(record, 'Key').flatMap((element): Key | [] => {
    const place = { table, name: labelOf(element), element };
    const listed = childrenOf(element, 'Component').sort((a, b) => orderOf(a) - orderOf(b));
    const found = listed.map(({ attributes }) => spans.get(guidOf(attributes.FieldId)));
    if (found.some((span) => !span?.leaves.length)) {
      const object = { ...table, member: place.name };
      context.mender.dangling(`The key ${place.name} of ${displayName(table)}`, 'a column', element.source, object);
      return [];
    }
    if (found.some((span) => span?.isOverlay)) {
      context.tell('approximated', 'overlay', place, 'is a key on an overlay: it takes the whole column beneath');
    }
    const components = found.map((span) => span?.leaves ?? []);
    const directions = new Map<string, boolean>();
    for (const [i, leaves] of components.entries()) {
      for (const { name } of leaves)
        if (!directions.has(name)) directions.set(name, !isTrue(listed[i]?.attributes.Ascend));
    }
    const parts = [...directions].map(([column, descending]) => ({ column, descending }));
    return { ...place, components, parts, isForRelation: forRelations.has(place.name) };
  });
}

export const isPrimary = ({ element }: Key): boolean => isTrue(element.attributes.Primary);

/** The column that the key gives its next number, if it does. */
export function countedBy(key: Key, context: Context): Leaf | undefined {
  const last = key.components.at(-1)?.at(-1);
  if (!last) return undefined;
  if (isTrue(key.element.attributes.AutoNumber)) {
    if (key.parts.length > 1) {
      context.tell(
        'approximated',
        'identity',
        last,
        `counts across the table, and not anew for each start of ${key.name}`,
      );
    }
    return last;
  }
  const isNumber = /^U?(?:LONG|SHORT)$|DECIMAL$/.test(keywordOf(last.element.attributes.DataType));
  if (!isNumber || !isPrimary(key) || key.parts.length > 1 || !externalOf(last.element).options.includes('READONLY'))
    return undefined;
  context.tell('assumed', 'identity', last, 'is a key that the program never writes: it is taken to count up');
  return last;
}

/** Where a unique key allows other rows in Clarion than in SQL. */
function reportMatching(key: Key, columns: readonly Column[], context: Context): void {
  const { CaseSensitive, Exclude, AutoNumber } = key.element.attributes;
  const hasText = columns.some(({ name, type }) => isTextual(type) && key.parts.some(({ column }) => column === name));
  if (hasText && !isTrue(CaseSensitive)) {
    context.tell('assumed', 'key-case', key, "ignores letter case in Clarion: the database's collation now decides");
  }
  if (isTrue(Exclude) && !isTrue(AutoNumber) && !isPrimary(key)) {
    context.tell('assumed', 'key-blanks', key, 'lets blank and zero values repeat: they are taken to be NULL');
  }
}

type Keyed = Pick<Table, 'primaryKey' | 'uniques' | 'indexes'>;

export function membersFrom(keys: readonly Key[], owner: Pick<Table, 'name' | 'columns'>, context: Context): Keyed {
  let primaryKey: PrimaryKey | undefined;
  const [uniques, indexes]: [Unique[], Index[]] = [[], []];
  for (const key of keys.filter(({ isForRelation }) => !isForRelation)) {
    const { element, parts } = key;
    if (parts.length === 0 || keywordOf(element.attributes.KeyType) === 'ORDER') {
      context.skip('orders', element);
      continue;
    }
    // Labels repeat from table to table, which the names of indexes may not.
    const name = externalOf(element).name ?? (key.name ? `${owner.name}_${key.name}` : undefined);
    const common = { comment: commentOf(element), source: element.source };
    const unlessImplied = (implied: string): string | undefined => (name === implied ? undefined : name);
    const constraint = { columns: parts.map(({ column }) => column), ...common };
    const [unique, isDescending] = [
      isPrimary(key) || isTrue(element.attributes.Unique),
      parts.some((part) => part.descending),
    ];
    if (unique) reportMatching(key, owner.columns, context);
    if (isPrimary(key) && !primaryKey) {
      if (isDescending)
        context.tell('approximated', 'primary-key', key, 'is a primary key, so it cannot be descending');
      primaryKey = { name: unlessImplied(impliedName('primaryKey', constraint, owner)), ...constraint };
      continue;
    }
    if (isPrimary(key)) context.tell('assumed', 'primary-key', key, 'is a second primary key: it becomes a unique one');
    if (unique && !isDescending)
      uniques.push({ name: unlessImplied(impliedName('unique', constraint, owner)), ...constraint });
    else indexes.push({ name: unlessImplied(impliedName('index', { parts }, owner)), parts, unique, ...common });
  }
  return { primaryKey, uniques, indexes };
}
