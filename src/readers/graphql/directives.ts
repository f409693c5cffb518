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
  inverse: ['derivedFrom', 'hasInverse'],
};

const ARGUMENTS = ['fields', 'references', 'name', 'field'];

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
  const unknown = used.flatMap((directive) => {
    const name = `@${directive.name.value}`;
    if (!known.includes(directive.name.value)) return [{ what: `directive ${name}`, source: sourceOf(directive) }];
    return (directive.arguments ?? [])
      .filter((argument) => !ARGUMENTS.includes(argument.name.value))
      .map((argument) => ({ what: `argument ${argument.name.value} of ${name}`, source: sourceOf(argument) }));
  });
  for (const [what, uses] of groupBy(unknown, (use) => use.what)) {
    const message = `The ${what} means nothing to relspec: ${countOf(uses.length, 'use is', 'uses are')} passed over.`;
    report({ code: 'unknown-directive', effect: 'skipped', message, source: uses[0]?.source });
  }
}
