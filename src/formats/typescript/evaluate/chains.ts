// Reads an opaque value as the chain of members and calls that made it.
import type { ts } from './syntax.js';
import type { Opaque, Value } from './values.js';

/** `.name`, `.name(args)`, or with an empty name, a call of what a call gave. */
export interface Link {
  readonly name: string;
  readonly args?: readonly Value[];
  readonly isNew?: boolean;
  readonly node: ts.Node;
  /** The value up to and with this link. */
  readonly value: Opaque;
}

export interface Chain {
  readonly from: string;
  /** The first is the package's export. */
  readonly links: readonly Link[];
}

/** `text('a').notNull()` has the links `text('a')` and `notNull()`, however `text` was imported. */
export function chainOf(last: Opaque): Chain {
  const links: Link[] = [];
  for (let value: Opaque | undefined = last; value?.parent; value = value.parent) {
    const link = { args: value.args, isNew: value.isNew, node: value.node, value };
    if (value.args && value.parent.member !== undefined) value = value.parent;
    links.push({ name: value.member ?? '', ...link });
  }
  links.reverse();
  // To an ES module, a CommonJS package is its own default export.
  if (links.length > 1 && links[0]?.name === 'default' && !links[0].args) links.shift();
  return { from: last.from, links };
}

/** The chain as text: `Object.keys`, `randomUUID()`, `new Date().toISOString()`. */
export function pathOf(value: Opaque): string {
  return chainOf(value)
    .links.map(({ name, args, isNew }) => `${isNew ? 'new ' : ''}${name}${args ? '()' : ''}`)
    .join('.');
}
