// Names that are too long, that the engine refuses, or that it takes for one another. None of the three minds letter case.
import type { Database } from '../../model/database.js';
import type { ObjectName } from '../../model/diagnostics.js';
import { remembered } from '../../model/lists.js';
import { allOf, membersOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import { newNames } from '../flatten/names.js';
import { joined } from '../passes/one-schema.js';
import { type At, globalSite, type Losses, objectSite, partSite } from '../sites.js';
import { MEMBER_KINDS, mapMembers } from '../traverse.js';
import { renameWithSql } from './renamed-sql.js';
import { isOwn, type NameRules, type Rules, type Step } from './rules.js';

const fold = (name: string): string => name.toLowerCase();

const cut = (name: string, length: number): string => name.slice(0, length).replace(/[\ud800-\udbff]$/, '');

/** Where each search ended. When thousands of schemas want one name, none has to start from 1 again. */
const lastAttempts = new WeakMap<Set<string>, Map<string, number>>();

/** A name like the wanted one that the engine takes. `taken` holds names in lower case, and gets this one. */
export function freeName(taken: Set<string>, wanted: string, { maxLength, forbidden }: NameRules): string {
  const nth = (attempt: number): string => {
    const ending = attempt === 1 ? '' : `_${attempt}`;
    return (cut(wanted, maxLength - ending.length) + ending).replace(forbidden, '_');
  };
  const attempts = lastAttempts.get(taken) ?? new Map<string, number>();
  let attempt = attempts.get(wanted) ?? 1;
  while (taken.has(fold(nth(attempt)))) attempt++;
  lastAttempts.set(taken, attempts.set(wanted, attempt));
  taken.add(fold(nth(attempt)));
  return nth(attempt);
}

interface Candidate {
  readonly name: string;
  readonly reserved?: RegExp;
  readonly clashes: boolean;
  /** Where that would make a better name than a number does. */
  readonly instead?: string;
}

/** The name that stands in for an unfit one, and why. */
function replacement(
  { name, reserved, clashes, instead }: Candidate,
  taken: () => Set<string>,
  rules: Rules,
): [name: string, reason: string] | undefined {
  const { label, names } = rules;
  const free = (wanted: string): string => freeName(taken(), wanted, names);
  if (reserved?.test(name)) return [free(`_${name}`), `${label} keeps such names for itself`];
  if (clashes) return [free(instead ?? name), `in ${label}, that name is taken`];
  if (name.length > names.maxLength) return [free(name), `${label}'s names have at most ${names.maxLength} characters`];
  return name.search(names.forbidden) < 0 ? undefined : [free(name), `${label} refuses one of its characters`];
}

function report(losses: Losses, at: At, [name, reason]: readonly [string, string], renamedTo?: ObjectName): void {
  losses.rename(at, name, reason, renamedTo);
}

/** Whether the set had the name already. */
const isRepeat = (used: Set<string>, name: string): boolean => used.size === used.add(name).size;

const once = <Value>(make: () => Value): (() => Value) => {
  const known = new Map<undefined, Value>();
  return () => remembered(known, undefined, make);
};

const takenWith = (database: Database, moved?: ReadonlyMap<string, string>): Set<string> =>
  new Set([
    ...namesInUse(database),
    ...[...(moved?.values() ?? []), ...allOf(database, 'enums').map(({ name }) => name)].map(fold),
  ]);

const LISTS = ['tables', 'views', 'sequences', 'enums'] as const;

function newSchemaNames(database: Database, rules: Rules, losses: Losses): Map<string, string> {
  const [used, taken] = [new Set([DEFAULT_SCHEMA]), new Set(database.schemas.map(({ name }) => fold(name)))];
  const keeps = rules.names.keepsSchemas(database);
  const names = new Map<string, string>();
  for (const schema of database.schemas.filter(({ name }) => name !== DEFAULT_SCHEMA)) {
    const at: At = () => globalSite('schema', schema);
    if (!keeps) {
      losses.drop(
        'schema',
        at,
        `%s is left out, and what it holds moves to the default one: ${rules.label} has no schemas.`,
      );
      if (schema.comment) losses.drop('schema-comment', at, 'The comment on %s is left out, with that schema.');
      names.set(schema.name, DEFAULT_SCHEMA);
      continue;
    }
    const reserved = schema.external ? undefined : rules.names.reserved.schema;
    const change = replacement(
      { name: schema.name, reserved, clashes: isRepeat(used, fold(schema.name)) },
      () => taken,
      rules,
    );
    if (change) report(losses, at, change, { name: change[0] });
    if (change) names.set(schema.name, change[0]);
  }
  return names;
}

/** Folds the schemas into one too, where the engine has none. */
export const fitObjectNames: Step = (rules) => (database, losses) => {
  const schemas = newSchemaNames(database, rules, losses);
  const schemaOf = (name: string): string => schemas.get(name) ?? name;
  const isFolded = !rules.names.keepsSchemas(database) && schemas.size > 0;
  const moved = isFolded ? newNames(database) : undefined;
  const all = LISTS.flatMap((list) => allOf(database, list).map((placed) => ({ ...placed, list })));
  const taken = once(() => takenWith(database, moved));
  const [used, renamed] = [new Set<string>(), new Map<string, string>()];

  function fitColumns(
    owner: QualifiedName,
    columns: readonly { readonly name: string }[],
    newOwner: QualifiedName,
  ): void {
    const [seen, takenHere] = [new Set<string>(), once(() => new Set(columns.map(({ name }) => fold(name))))];
    for (const column of columns) {
      const change = replacement({ name: column.name, clashes: isRepeat(seen, fold(column.name)) }, takenHere, rules);
      if (!change) continue;
      renamed.set(`column\0${nameKey(owner)}\0${column.name}`, change[0]);
      report(losses, () => partSite(owner, column), change, { ...newOwner, member: change[0] });
    }
  }

  const homeFirst = [
    ...all.filter(({ schema }) => schema === DEFAULT_SCHEMA),
    ...all.filter(({ schema }) => schema !== DEFAULT_SCHEMA),
  ];
  for (const { list, item, ...old } of homeFirst) {
    const [schema, wanted] = [schemaOf(old.schema), moved?.get(nameKey(old)) ?? old.name];
    // MySQL on Linux tells tables apart by their case, so its own may differ in no more than that.
    const clashes = isRepeat(
      used,
      [schema, list === 'enums', isOwn(database, rules) ? wanted : fold(wanted)].join('\0'),
    );
    const candidate = { name: wanted, reserved: rules.names.reserved.object, clashes };
    // An enum's name is in no database.
    const change = list === 'enums' && !clashes ? undefined : replacement(candidate, taken, rules);
    const [name, at]: [string, At] = [change?.[0] ?? wanted, () => objectSite(old, item)];
    if (name !== old.name) renamed.set(`${list}\0${nameKey(old)}`, name);
    if (change) report(losses, at, change, { schema, name });
    else if (isFolded && schema !== old.schema) {
      losses.add('approximated', 'schema', at, `%s becomes ${name}: ${rules.label} has no schemas.`, {
        renamedTo: { schema, name },
      });
    }
    if ('columns' in item) fitColumns(old, item.columns, { schema, name });
  }
  if (schemas.size + renamed.size === 0) return database;
  const result = renameWithSql(database, rules, losses, {
    schema: schemaOf,
    item: (list, name) => renamed.get(`${list}\0${nameKey(name)}`) ?? name.name,
    column: (table, name) => renamed.get(`column\0${nameKey(table)}\0${name}`) ?? name,
  });
  if (!isFolded) return result;
  const home = database.schemas.find(({ name }) => name === DEFAULT_SCHEMA);
  return { ...result, schemas: [{ ...joined(result.schemas), comment: home?.comment }] };
};

/** Every name in the model that a new member must stay clear of, in lower case. */
export function namesInUse(database: Database): Set<string> {
  const [tables, views] = [allOf(database, 'tables'), allOf(database, 'views')];
  const members = [...tables.flatMap(({ item }) => membersOf(item)), ...views.flatMap(({ item }) => item.indexes)];
  const all = [...tables, ...views, ...allOf(database, 'sequences'), ...allOf(database, 'objects'), ...members];
  return new Set(all.flatMap(({ name }) => name ?? []).map(fold));
}

/** Runs before the objects get their names, so that reports go by those of the source. */
export const fitMemberNames: Step = (rules) => (database, losses) => {
  const moved = rules.names.keepsSchemas(database) ? undefined : newNames(database);
  const placeOf = (schema: string): string => (moved ? DEFAULT_SCHEMA : schema);
  const taken = once(() => takenWith(database, moved));
  const used = new Set(
    (['tables', 'views', 'sequences'] as const).flatMap((list) =>
      allOf(database, list).map((old) =>
        [placeOf(old.schema), 'objects', fold(moved?.get(nameKey(old)) ?? old.name)].join('\0'),
      ),
    ),
  );
  return mapMembers(database, MEMBER_KINDS, (member, at, { kind, schema, owner }) => {
    const { name: old } = member;
    const spaces = rules.names.spaces[kind];
    if (old === undefined || !spaces) return member;
    const spots = (name: string): string[] =>
      spaces.map((space) =>
        [...(space === 'table' ? [schema, space, owner.name] : [placeOf(schema), space]), fold(name)].join('\0'),
      );
    const clashes = spots(old).some((spot) => used.has(spot));
    const candidate = { name: old, reserved: rules.names.reserved.member, clashes, instead: `${owner.name}_${old}` };
    const change = replacement(candidate, taken, rules);
    for (const spot of spots(change?.[0] ?? old)) used.add(spot);
    if (!change) return member;
    // Where a column has the same name, a program would take renamedTo to be about that column.
    const isColumn = owner.columns.some((column) => column.name === old);
    report(losses, at, change, isColumn ? undefined : { schema, name: owner.name, member: change[0] });
    return { ...member, name: change[0] };
  });
};
