import { inDependencyOrder } from '../../model/graph.js';
import { groupBy } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import type { Rule, Scope } from '../rule.js';
import { columnsOf, pathOf } from '../wording.js';
import { faultAt, type Link, linksOf } from './foreign-keys.js';

const MAX_STEPS = 6;

const startOf = ({ owner }: Link): string => nameKey(owner);
const endOf = ({ key }: Link): string => nameKey(key.references);

/** Whether a row can only be inserted after one of another table. The first row of a table can refer to itself. */
function forcesOrder(link: Link, { isRequired }: Scope): boolean {
  const { columns, deferrable, logical, notEnforced, matchFull } = link.key;
  if (deferrable || logical || notEnforced || startOf(link) === endOf(link)) return false;
  // One null is enough to pass a key, unless it is MATCH FULL.
  const required = columns.filter((column) => isRequired(link.owner.item, column));
  return required.length >= (matchFull ? 1 : columns.length);
}

/** The links within each set of tables that all lead to each other, by Kosaraju's method. */
function knotsOf(links: readonly Link[]): Link[][] {
  const [outgoing, incoming] = [groupBy(links, startOf), groupBy(links, endOf)];
  const leaders = new Map<string, string>();
  for (const leader of inDependencyOrder(outgoing.keys(), (table) => outgoing.get(table)?.map(endOf) ?? []).reverse()) {
    const reached = [leader];
    for (const table of reached) {
      if (leaders.has(table)) continue;
      leaders.set(table, leader);
      for (const link of incoming.get(table) ?? []) reached.push(startOf(link));
    }
  }
  const inner = links.filter((link) => leaders.get(startOf(link)) === leaders.get(endOf(link)));
  return [...groupBy(inner, (link) => leaders.get(startOf(link))).values()];
}

function shortestCycle(first: Link, knot: readonly Link[]): Link[] {
  const outgoing = groupBy(knot, startOf);
  // The map grows while it is walked.
  const arrivals = new Map([[endOf(first), first]]);
  for (const table of arrivals.keys()) {
    for (const link of outgoing.get(table) ?? []) if (!arrivals.has(endOf(link))) arrivals.set(endOf(link), link);
  }
  const back: Link[] = [];
  for (let link = arrivals.get(startOf(first)); link && link !== first; link = arrivals.get(startOf(link))) {
    back.push(link);
  }
  return [first, ...back.reverse()];
}

function describe(first: Link, knot: readonly Link[]): string {
  const cycle = shortestCycle(first, knot);
  const steps = cycle.slice(0, MAX_STEPS).map(({ owner, key }) => columnsOf(owner, key.columns));
  if (cycle.length > MAX_STEPS) steps.push(`${cycle.length - MAX_STEPS} more`);
  const tables = new Set(knot.map(startOf)).size;
  const rest = knot.length > cycle.length ? ` In all, ${knot.length} keys tie ${tables} tables to each other.` : '';
  return `Required keys form a cycle: ${[...steps, pathOf(first.owner)].join(' → ')}.${rest}`;
}

export const circularDependency: Rule = {
  name: 'circular_dependency',
  level: 'error',
  summary: 'Required foreign keys form a cycle',
  hint: 'None of these tables can take its first row before the others. Make one of the keys nullable or deferrable.',
  *check(scope) {
    const tables = allOf(scope.database, 'tables').filter(({ item }) => !item.external);
    const links = linksOf({ ...scope, tables }).filter(
      (link) => forcesOrder(link, scope) && !scope.isExcepted(faultAt(link, '')),
    );
    for (const knot of knotsOf(links)) {
      const first = knot.find(({ owner }) => scope.isChosen(owner));
      if (first) yield faultAt(first, describe(first, knot));
    }
  },
};
