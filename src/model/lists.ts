export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function ofKind<Item extends { readonly kind: string }, Kind extends Item['kind']>(
  items: readonly Item[],
  kind: Kind,
): Extract<Item, { kind: Kind }>[] {
  return items.filter((item): item is Extract<Item, { kind: Kind }> => item.kind === kind);
}

/** Maps a list and drops the items that become undefined. Returns the same list where nothing changes. */
export function revise<Item>(items: readonly Item[], change: (item: Item) => Item | undefined): readonly Item[] {
  let result: Item[] | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = items[i] as Item;
    const changed = change(item);
    if (changed !== item) result ??= items.slice(0, i);
    if (changed !== undefined) result?.push(changed);
  }
  return result ?? items;
}

/** A copy with some fields changed, or the same object where they hold those values already. */
export function patch<Shape extends object>(object: Shape, fields: Partial<Shape>): Shape {
  for (const key in fields) if (object[key] !== fields[key]) return { ...object, ...fields };
  return object;
}

/** The value for this key, worked out the first time that it is asked for. */
export function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}

/** The first of `name(1)`, `name(2)` and so on that is not taken. It is taken from then on. */
export function claim(taken: Set<string>, name: (attempt: number) => string): string {
  let attempt = 1;
  while (taken.has(name(attempt))) attempt++;
  taken.add(name(attempt));
  return name(attempt);
}

/** `name`, then `name_2`, `name_3` and so on. */
export const numbered = (name: string, attempt: number): string => (attempt === 1 ? name : `${name}_${attempt}`);

/** The name, or the first with a number after it that is not taken. It is taken from then on. */
export function claimNumbered(taken: Set<string>, name: string): string {
  return claim(taken, (attempt) => numbered(name, attempt));
}

export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** The words of a text, for tables that read better as prose than as lists of strings. */
export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** An order that no locale changes. */
export function compareValues<Value>(a: Value, b: Value): number {
  return Number(a > b) - Number(a < b);
}

/** Each key lists names, between spaces. */
export function byName<Value>(entries: Readonly<Record<string, Value>>): ReadonlyMap<string, Value> {
  return new Map(Object.entries(entries).flatMap(([names, value]) => words(names).map((name) => [name, value])));
}

/** Each value lists names, between spaces. The result gives the key for each of those. */
export function keyByName<Key extends string>(entries: Readonly<Record<Key, string>>): ReadonlyMap<string, Key> {
  const keys = Object.keys(entries) as Key[];
  return new Map(keys.flatMap((key) => words(entries[key]).map((name) => [name, key])));
}
