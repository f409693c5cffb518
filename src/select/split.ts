// Decides which parts a model is split into, and what each holds.

import { type Database, type Domain, SCHEMA_LISTS } from '../model/database.js';
import { fail, type Report } from '../model/diagnostics.js';
import type { Selection } from '../model/formats.js';
import { countOf, groupBy } from '../model/lists.js';
import { matcherOf } from '../model/patterns.js';
import { didYouMean } from '../model/suggest.js';
import { isRelation, type Unit } from '../plan/order.js';
import { Cutter } from './cutter.js';
import { reportUnmatched } from './index.js';
import type { UnitGraph } from './unit-graph.js';
import { chooserOf } from './units.js';

export interface SplitOptions extends Omit<Selection, 'external'> {
  /** Only the tables of these Domains. */
  readonly domains?: readonly string[];
  /** One part for each. Without it, there is one part. */
  readonly by?: 'schema' | 'domain';
  readonly withRelated?: boolean;
}

export interface Part {
  readonly name: string;
  readonly database: Database;
}

interface Plan {
  readonly name: string;
  readonly units: readonly Unit[];
  readonly schemas?: readonly string[];
}

/** The name of the part for what is in no Domain. */
const REST = 'other';

function domainsNamed({ domains }: Database, patterns: readonly string[]): readonly Domain[] {
  if (patterns.length === 0) return domains;
  const matching = (own: readonly string[]): Domain[] => {
    const matches = matcherOf(own, 'schema');
    return domains.filter(({ name }) => matches({ schema: name, name }));
  };
  const stray = patterns.find((pattern) => matching([pattern]).length === 0);
  if (stray === undefined) return matching(patterns);
  const hint = didYouMean(
    stray,
    domains.map(({ name }) => name),
  );
  return fail('no-match', `There is no Domain ${stray}.`, { hint });
}

/** A Domain lists only tables. A view or routine that is built on them alone is counted in. */
function unitsIn(domains: readonly Domain[], graph: UnitGraph, isChosen: (unit: Unit) => boolean): Unit[] {
  const tables = graph.named(domains.flatMap((domain) => domain.tables)).filter(({ list }) => list === 'tables');
  const units = new Set(tables.filter(isChosen));
  const isInside = (need: Unit): boolean => !isRelation(need) || need.item.external === true || units.has(need);
  for (const unit of units) {
    for (const user of graph.usersOf(unit)) if (isChosen(user) && graph.needsOf(user).every(isInside)) units.add(user);
  }
  return [...units];
}

function plansFor(database: Database, options: SplitOptions, cutter: Cutter, report: Report): Plan[] {
  const { by, schemas = [], tables = [], domains: patterns = [] } = options;
  const [isChosen, domains] = [chooserOf(options), domainsNamed(database, patterns)];
  const chosen =
    patterns.length > 0
      ? unitsIn(domains, cutter.graph, isChosen)
      : cutter.graph.units.filter((unit) => isChosen(unit) && !unit.item.external);
  const inSchemas = matcherOf(schemas.length > 0 ? schemas : ['*'], 'schema');
  const empty = (tables.length + patterns.length > 0 ? [] : database.schemas)
    .filter((schema) => !schema.external && SCHEMA_LISTS.every((list) => schema[list].length === 0))
    .map(({ name }) => name)
    .filter((name) => inSchemas({ schema: name, name }));
  if (chosen.length + empty.length === 0) fail('no-match', 'The part is empty: nothing in the source is chosen.');
  if (by === undefined) return [{ name: '', units: chosen, schemas: empty }];
  if (by === 'schema') {
    return [
      ...[...groupBy(chosen, ({ schema }) => schema)].map(([name, units]) => ({ name, units })),
      ...empty.map((name) => ({ name, units: [], schemas: [name] })),
    ];
  }

  if (domains.length === 0) {
    fail('no-match', 'The source has no Domains.', { hint: 'Split it --by schema, or group its tables first.' });
  }
  const plans = domains
    .map((domain) => ({ name: domain.name, units: unitsIn([domain], cutter.graph, isChosen) }))
    .filter(({ units }) => units.length > 0);
  const inDomains = new Set(plans.flatMap(({ units }) => units));
  const placed = cutter.gather(inDomains);
  const rest = chosen.filter((unit) => !(isRelation(unit) ? inDomains : placed).has(unit));
  if (rest.length + empty.length === 0) return plans;
  const count = rest.filter(({ list }) => list === 'tables').length;
  const what = count > 0 ? countOf(count, 'table is', 'tables are') : 'Some objects are';
  report({ code: 'no-domain', effect: 'assumed', message: `${what} in no Domain, and so in the part ${REST}.` });
  return [...plans, { name: REST, units: rest, schemas: empty }];
}

export function split(database: Database, options: SplitOptions, report: Report): Part[] {
  const isExcluded = matcherOf(options.exclude ?? [], 'object');
  const cutter = new Cutter(database, { withRelated: options.withRelated, isExcluded });
  reportUnmatched(cutter.graph.units, [database], options, report);
  return plansFor(database, options, cutter, report).map(({ name, units, schemas = [] }) => ({
    name,
    database: cutter.cut(new Set(units), cutter.gather(units), schemas, (diagnostic) =>
      report(options.by ? { ...diagnostic, message: `In ${name}: ${diagnostic.message}` } : diagnostic),
    ),
  }));
}
