// Cuts parts out of a model, each of which stands on its own.
import { dropDependents } from '../lower/dependents.js';
import { Losses, objectSite } from '../lower/sites.js';
import { type Database, type Domain, SCHEMA_LISTS, type Schema } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import { groupBy } from '../model/lists.js';
import { parentsOf } from '../model/lookup.js';
import { nameKey, sameName } from '../model/names.js';
import { isRelation, type Unit } from '../plan/order.js';
import { UnitGraph } from './unit-graph.js';

export interface CutOptions {
  /** Takes along the tables and views that a part refers to, and what those refer to. */
  readonly withRelated?: boolean;
  /** A table or view that the user has left out, and that therefore does not come along. */
  readonly isExcluded: (unit: Unit) => boolean;
}

const RELATED_HINT = '--with-related takes along what a part refers to.';

export class Cutter {
  readonly graph: UnitGraph;
  private readonly places: ReadonlyMap<Unit | Schema | Domain, number>;
  private readonly schemas: ReadonlyMap<string | undefined, Schema>;
  private readonly domainsOf: ReadonlyMap<string, readonly { readonly domain: Domain }[]>;
  private readonly emptyDomains: readonly Domain[];

  constructor(
    private readonly database: Database,
    private readonly options: CutOptions,
  ) {
    const { schemas, domains } = database;
    this.graph = new UnitGraph(database);
    this.places = new Map([...this.graph.units, ...schemas, ...domains].map((thing, place) => [thing, place]));
    this.schemas = new Map(schemas.map((schema) => [schema.name, schema]));
    const memberships = domains.flatMap((domain) => domain.tables.map((table) => ({ domain, table })));
    this.domainsOf = groupBy(memberships, ({ table }) => nameKey(table));
    this.emptyDomains = domains.filter(({ tables }) => tables.length === 0);
  }

  /** These, with what belongs to them and what they need. The set grows while it is walked. */
  gather(chosen: Iterable<Unit>): Set<Unit> {
    const { graph, options } = this;
    const isRelated = (need: Unit): boolean =>
      need.item.external === true || (options.withRelated === true && !options.isExcluded(need));
    // A table stands without a foreign key, but not without its parent or the type of a column.
    const isVital = (unit: Unit, need: Unit): boolean => {
      if (!isRelation(need)) return true;
      if (unit.list === 'views' || unit.list === 'objects') return false;
      const isParent = unit.list === 'tables' && parentsOf(unit.item).some((parent) => sameName(parent, need));
      return !(isParent && options.isExcluded(need));
    };
    const kept = new Set(chosen);
    for (const unit of kept) {
      if (!unit.item.external) for (const own of graph.belongingsOf(unit)) kept.add(own);
      for (const need of graph.needsOf(unit)) if (isVital(unit, need) || isRelated(need)) kept.add(need);
      for (const target of graph.targetsOf(unit)) if (isRelated(target)) kept.add(target);
    }
    return kept;
  }

  /** `schemas` are in the part even if it has nothing of theirs. */
  cut(chosen: ReadonlySet<Unit>, kept: ReadonlySet<Unit>, schemas: readonly string[], report: Report): Database {
    const { graph, database, options } = this;
    const losses = new Losses((diagnostic) => {
      const isCurable = diagnostic.effect === 'dropped' && !options.withRelated;
      report(isCurable ? { ...diagnostic, hint: RELATED_HINT } : diagnostic);
    });
    const homes = new Set([...chosen].map(({ schema }) => schema));
    for (const unit of kept) {
      if (chosen.has(unit) || unit.item.external || (!isRelation(unit) && homes.has(unit.schema))) continue;
      if (unit.list === 'objects' && (unit.item.table !== undefined || unit.item.kind === 'grant')) continue;
      losses.add(
        'assumed',
        'taken-along',
        () => objectSite(unit, unit.item),
        '%s is taken along: the part refers to it.',
      );
    }
    const tables = [...kept].filter(({ list }) => list === 'tables');
    const domains = tables.flatMap((table) => this.domainsOf.get(nameKey(table))?.map(({ domain }) => domain) ?? []);
    // An extension's schema may be someone else's, which only that schema says.
    const theirs = database.extensions.flatMap(({ schema }) =>
      schema && this.schemas.get(schema)?.external ? schema : [],
    );
    const part = {
      ...database,
      schemas: this.schemasOf(kept, [...schemas, ...theirs]),
      domains: this.inOrder(new Set([...domains, ...this.emptyDomains])),
    };
    const around = new Set([...kept, ...[...kept].flatMap((unit) => graph.needsOf(unit))]);
    return dropDependents({ ...part, schemas: this.schemasOf(around, []) }, part, losses);
  }

  private inOrder<Thing extends Unit | Schema | Domain>(things: Iterable<Thing>): Thing[] {
    return [...things].sort((a, b) => (this.places.get(a) ?? 0) - (this.places.get(b) ?? 0));
  }

  private schemasOf(units: ReadonlySet<Unit>, also: readonly string[]): Schema[] {
    const bySchema = groupBy(this.inOrder(units), ({ schema }) => schema);
    const schemas = [...new Set([...bySchema.keys(), ...also])].flatMap((name) => this.schemas.get(name) ?? []);
    return this.inOrder(schemas).map((schema) => {
      const byList = groupBy(bySchema.get(schema.name) ?? [], ({ list }) => list);
      const lists = SCHEMA_LISTS.map((list) => [list, byList.get(list)?.map(({ item }) => item) ?? []]);
      return { ...schema, ...Object.fromEntries(lists) };
    });
  }
}
