// The directives that say something of keys. Servers have no standard for them, so these are the common spellings.
import { type ConstDirectiveNode, Kind } from 'graphql';
import type { Report } from '../../model/diagnostics.js';
import { countOf, groupBy } from '../../model/lists.js';
import { type Definition, sourceOf } from './definitions.js';

const MEANINGS = {
  primaryKey: ['id', 'primaryKey'],
  unique: ['unique', 'isUnique'],
  entityKey: ['key'],
  relation: ['relation', 'belongsTo'],
};

interface Directed {
  readonly directives?: readonly ConstDirectiveNode[];
}

export function directivesOf({ directives = [] }: Directed, meaning: keyof typeof MEANINGS): ConstDirectiveNode[] {
  return directives.filter(({ name }) => MEANINGS[meaning].includes(name.value));
}

/** An argument that lists fields: `["a", "b"]`, `[a, b]` or `"a b"`. */
export function namesIn(directive: ConstDirectiveNode | undefined, argument: string): string[] {
  const value = directive?.arguments?.find(({ name }) => name.value === argument)?.value;
  const items = value?.kind === Kind.LIST ? value.values : [value];
  return items.flatMap((item) =>
    item?.kind === Kind.STRING || item?.kind === Kind.ENUM ? item.value.split(/[\s,]+/).filter(Boolean) : [],
  );
}

export function tellUnknownDirectives(types: readonly Definition[], report: Report): void {
  const known = Object.values(MEANINGS).flat();
  const used = types.flatMap((type) =>
    [type, ...type.fields, ...type.values].flatMap(({ directives = [] }) => directives),
  );
  for (const [name, uses] of groupBy(used, (directive) => directive.name.value)) {
    if (known.includes(name)) continue;
    const message = `The directive @${name} means nothing to relspec: ${countOf(uses.length, 'use is', 'uses are')} passed over.`;
    report({ code: 'unknown-directive', effect: 'skipped', message, source: uses[0] && sourceOf(uses[0]) });
  }
}
