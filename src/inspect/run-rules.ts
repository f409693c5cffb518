// Runs the rules on a schema.
import { countOf, groupBy } from '../model/lists.js';
import { findColumn } from '../model/lookup.js';
import { nameKey } from '../model/names.js';
import { matcherOf } from '../model/patterns.js';
import type { Finding, Level } from './findings.js';
import type { Fault, Scope } from './rule.js';
import type { Setting } from './settings.js';
import { pathOf } from './wording.js';

function exceptionsOf(patterns: readonly string[]): Scope['isExcepted'] {
  if (patterns.length === 0) return () => false;
  const matchesOwner = matcherOf(patterns, 'object');
  const matchesMember = matcherOf(
    patterns.filter((pattern) => pattern.includes('.')),
    'object',
  );
  return ({ owner, member, columns = [] }) =>
    matchesOwner(owner) ||
    [...(member ? [member.name] : []), ...columns].some((name) =>
      matchesMember({ schema: owner.schema, name: `${owner.name}.${name}` }),
    );
}

/** A fault that many children of one table have is one fault. */
function folded(faults: readonly Fault[], { families }: Scope): Fault[] {
  const groups = groupBy(faults, (fault) => {
    const root = families.rootOf(fault.owner);
    return root && fault.pattern !== undefined ? `${nameKey(root)}\0${fault.pattern}` : fault;
  });
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    const root = first && families.rootOf(first.owner);
    const others = new Set(group.map(({ owner }) => nameKey(owner))).size - 1;
    if (!first || !root || others === 0) return group;
    const rest = root.item.partitionBy
      ? countOf(others, 'more partition')
      : countOf(others, 'more child', 'more children');
    return { ...first, message: `${first.message} The same goes for ${rest} of ${pathOf(root)}.` };
  });
}

function findingsOf({ name, rule, parameters, except, hint }: Setting, level: Level, scope: Scope): Finding[] {
  const { families } = scope;
  const matches = exceptionsOf(except);
  const isExcepted: Scope['isExcepted'] = (place) => {
    const root = families.rootOf(place.owner);
    return matches(place) || (root?.item.partitionBy !== undefined && matches({ ...place, owner: root }));
  };
  const faults = [...rule.check({ ...scope, isExcepted }, parameters)].filter((fault) => !isExcepted(fault));
  return folded(faults, scope).map(({ owner, member, columns, message }) => {
    const table = families.find(owner)?.item;
    const source = member?.source ?? (table && findColumn(table, columns?.[0])?.source) ?? owner.item.source;
    const object = { schema: owner.schema, name: owner.name, ...(member && { member: member.name }) };
    return { rule: name, level, message, hint, object, ...(source && { source }) };
  });
}

/** Errors come first, then each rule's findings together. */
export function runRules(scope: Scope, settings: readonly Setting[]): Finding[] {
  return (['error', 'warning'] as const).flatMap((level) =>
    settings.filter((setting) => setting.level === level).flatMap((setting) => findingsOf(setting, level, scope)),
  );
}
