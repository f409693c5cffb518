// Tells which of Drizzle's functions made a value, whichever way the code got at that function.
import { type DrizzleDialect, PACKAGES } from '../../formats/drizzle/dialects.js';
import {
  chainOf,
  GLOBAL,
  type Link,
  type Opaque,
  type ts,
  type Unknown,
  type Value,
} from '../../formats/typescript/evaluate/index.js';

const CORES = new Map(Object.values(PACKAGES).map(({ from, dialect }) => [from, dialect]));

export const isCore = (specifier: string): boolean => CORES.has(specifier);

/** The makers that several dialects have, each under its own prefix. */
const SHARED = new Map(
  Object.values(PACKAGES).flatMap(({ prefix, dialect }) =>
    ['Table', 'TableCreator', 'View', 'Schema'].map((noun) => [prefix + noun, { maker: `*${noun}`, dialect }] as const),
  ),
);

/** By the module and the name. */
const SYNONYMS = new Map([
  [`${PACKAGES.mysql.from} mysqlDatabase`, 'mysqlSchema'],
  [`${PACKAGES.sqlite.from} view`, 'sqliteView'],
]);

export const isDrizzle = (specifier: string): boolean => /^(?:npm:)?drizzle-orm(?:$|[/@])/.test(specifier);

export interface Made {
  /** The function's name. `pgTable`, `mysqlTable`, `schema.table` and a table creator's function go by `*Table`, and so on. */
  readonly maker: string;
  /** Where the name or the module tells. */
  readonly dialect?: DrizzleDialect;
  /** Undefined where the function is not called. */
  readonly args: readonly Value[] | undefined;
  readonly node: ts.Node;
  /** What the call gave. It is the same for all that is derived from it. */
  readonly value: Opaque;
  /** What was done with that. */
  readonly rest: readonly Link[];
  /** Something else may have been done with it. */
  readonly doubt?: Unknown;
  readonly schema?: Made;
  readonly casing?: string | Value;
  /** A table creator's function from a name to the table's. */
  readonly rename?: Value;
  readonly hasRowSecurity?: boolean;
}

const CASINGS = new Map([
  ['snakeCase', 'snake_case'],
  ['camelCase', 'camelCase'],
]);

const SHORT_NAMES = new Map([
  ['schema', '*Schema'],
  ['table', '*Table'],
  ['view', '*View'],
  ['materializedView', 'pgMaterializedView'],
  ['enum', 'pgEnum'],
  ['sequence', 'pgSequence'],
  ['procedure', 'procedure'],
]);

/** Drizzle's builders change themselves, so a call whose result is thrown away counts too. */
function linksOf(value: Opaque): { links: readonly Link[]; doubt?: Unknown } {
  let doubt: Unknown | undefined;
  const chain = chainOf(value).links;
  if (!chain.some((link) => link.value.effects)) return { links: chain };
  const links = chain.flatMap((link, index) => {
    const effects = (link.value.effects ?? []).flatMap((effect) => {
      if (effect.kind === 'opaque') return chainOf(effect).links.slice(index + 1);
      doubt ??= effect;
      return [];
    });
    return [link, ...effects];
  });
  return { links, doubt };
}

/** The name alone decides, because a project's own package often passes Drizzle's functions on. */
export function madeBy(value: Value | undefined): Made | undefined {
  if (value?.kind !== 'opaque' || value.from === GLOBAL) return undefined;
  const { links, doubt } = linksOf(value);
  const [first, ...others] = links;
  if (!first) return undefined;
  const dialect = CORES.get(value.from);
  const name = (dialect && dialect !== 'pgsql' && SYNONYMS.get(`${value.from} ${first.name}`)) || first.name;
  const shared = SHARED.get(name);
  let made: Made = {
    maker: shared?.maker ?? name,
    dialect: shared?.dialect ?? dialect,
    args: first.args,
    node: first.node,
    value: first.value,
    rest: others,
    doubt,
  };
  for (let next = advance(made); next; next = advance(made)) made = next;
  return made;
}

/** Takes one step from something that only gives makers to what it gives. */
function advance(made: Made): Made | undefined {
  const { maker, args } = made;
  if (args && maker !== '*Schema' && maker !== '*TableCreator') return undefined;
  const [link, ...rest] = maker === '*Schema' ? made.rest.filter(({ name }) => name !== 'existing') : made.rest;
  if (!link) return undefined;
  const next = { ...made, args: link.args, node: link.node, value: link.value, rest };
  const named = SHORT_NAMES.get(link.name);
  if (CASINGS.has(maker) && !args && named) return { ...next, maker: named, casing: CASINGS.get(maker) };
  if (maker === '*Schema' && args && named) {
    // A view's own existing() comes after the schema's.
    const own = made.rest.slice(made.rest.indexOf(link) + 1);
    const schema = { ...made, rest: made.rest.slice(0, made.rest.indexOf(link)) };
    return { ...next, maker: named, rest: own, schema, casing: made.casing ?? args[1] };
  }
  const hasRowSecurity = link.name === 'withRLS';
  if (maker === '*Table' && !args && hasRowSecurity) return { ...next, hasRowSecurity };
  if (maker !== '*TableCreator' || !args) return undefined;
  return { ...next, maker: '*Table', rename: args[0], casing: args[1], hasRowSecurity };
}

export const lastCall = (links: readonly Link[], ...names: string[]): Link | undefined =>
  links.findLast(({ name, args }) => args && names.includes(name));

export const isView = ({ maker }: Made): boolean => maker === '*View' || maker === 'pgMaterializedView';

/** Whether the name alone shows that the maker is Drizzle's. */
export const isOwnMaker = ({ maker }: Made): boolean => /^(?:\*|pg|mysqlEnum$)/.test(maker);
