import { RELATION_ACTIONS } from '../../formats/dctx/vocabulary.js';
import { displayName } from '../../model/names.js';
import type { Action, ForeignKey } from '../../model/table.js';
import type { Context } from './context.js';
import { commentOf, externalOf, guidOf, keywordOf } from './elements.js';
import { isPrimary, type Key } from './keys.js';
import type { Leaf } from './record.js';
import type { OpenTable } from './tables.js';
import { childrenOf, type Element } from './xml.js';

/** The columns of each component in turn. One that is not linked has none. */
type Side = readonly (readonly Leaf[])[];
type Link = readonly [child: Leaf, parent: Leaf];

const ACTIONS = new Map([...RELATION_ACTIONS].map(([action, word]) => [word, action]));

function linksOf(children: Side, parents: Side): Link[] {
  const pairs = children.flatMap((leaves, i) =>
    leaves.flatMap((leaf, j): Link[] => {
      const parent = parents[i]?.[j];
      return parent ? [[leaf, parent]] : [];
    }),
  );
  // The date and the time of one timestamp are two components.
  return pairs.filter(([child, parent], i) => pairs.findIndex(([a, b]) => a === child || b === parent) === i);
}

/** A mapping is named for the key that it fills in: the n-th one goes with the n-th component of the other table's key. */
function pairUp(children: Side, parents: Side, childKey: Side | undefined, parentKey: Side | undefined): Link[] {
  const linked = (side: Side): Side => side.filter((leaves) => leaves.length > 0);
  const [ofChild, ofParent] = [linked(children), linked(parents)];
  if (ofChild.length === 1 && ofParent.length === 1) return linksOf(ofChild, ofParent);
  if (ofChild.length === 0) return linksOf(childKey ?? [], ofParent.length > 0 ? parents : (parentKey ?? []));
  const links = linksOf(children, parentKey ?? parents);
  const order = childKey?.flat() ?? [];
  return links.every(([leaf]) => order.includes(leaf))
    ? links.sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))
    : links;
}

/** The child's mappings and the parent's, or undefined where one names a field that its table lacks. */
function sidesOf(relation: Element, child: OpenTable, parent: OpenTable): [Side, Side] | undefined {
  const [primary, foreign] = ['PrimaryMapping', 'ForeignMapping'].map((tag) =>
    childrenOf(relation, tag).map(({ attributes }) => guidOf(attributes.Field)),
  ) as [string[], string[]];
  const isUnlinked = (guid: string): boolean => /^[0-]*$/.test(guid);
  const fit = (guids: string[], { spans }: OpenTable): boolean =>
    guids.every((guid) => isUnlinked(guid) || spans.has(guid));
  const sideOf = (guids: string[], { spans }: OpenTable): Side => guids.map((guid) => spans.get(guid)?.leaves ?? []);
  if (fit(primary, child) && fit(foreign, parent)) return [sideOf(primary, child), sideOf(foreign, parent)];
  // Files that are written by hand have the two the other way round.
  return fit(foreign, child) && fit(primary, parent) ? [sideOf(foreign, child), sideOf(primary, parent)] : undefined;
}

function link(child: OpenTable, parent: OpenTable, links: readonly Link[], rest: Partial<ForeignKey>): void {
  for (const [own, other] of links) {
    child.linked.add(own);
    parent.linked.add(other);
  }
  const references = { ...parent.name, columns: links.map(([, { name }]) => name) };
  child.foreignKeys.push({ columns: links.map(([{ name }]) => name), references, ...rest });
}

export class Relations {
  /** By the GUID of the table, or of an alias of it. */
  private readonly tables = new Map<string, OpenTable>();

  constructor(
    tables: readonly OpenTable[],
    private readonly context: Context,
  ) {
    for (const table of tables) {
      for (const { attributes } of [table.element, ...childrenOf(table.element, 'Alias')]) {
        const guid = guidOf(attributes.Guid);
        if (guid && !this.tables.has(guid)) this.tables.set(guid, table);
      }
    }
  }

  add(relation: Element): undefined {
    const { attributes, source } = relation;
    const find = (...guids: (string | undefined)[]): OpenTable | undefined =>
      guids.map((guid) => this.tables.get(guidOf(guid))).find(Boolean);
    const child = find(attributes.ForeignTable, attributes.ForeignAlias);
    const parent = find(attributes.PrimaryTable, attributes.PrimaryAlias);
    const what = `A relation${child ? ` from ${displayName(child.name)}` : ''}${parent ? ` to ${displayName(parent.name)}` : ''}`;
    const dangling = (missing: string): undefined => this.context.mender.dangling(what, missing, source, child?.name);
    if (!child || !parent) return dangling('a table');

    const keyOf = ({ keys }: OpenTable, guid: string | undefined): Key | undefined =>
      keys.find(({ element }) => guid !== undefined && guidOf(element.attributes.Guid) === guidOf(guid));
    const [childKey, parentKey] = [keyOf(child, attributes.ForeignKey), keyOf(parent, attributes.PrimaryKey)];
    const sides = sidesOf(relation, child, parent);
    const links = sides ? pairUp(...sides, childKey?.components, parentKey?.components) : [];
    if (links.length === 0) return dangling(sides ? 'a key' : 'a field');

    const own = childKey?.isForRelation ? childKey.element : undefined;
    const actionOf = (written: string | undefined): Action | undefined => {
      const word = keywordOf(written).replace(/[^A-Z]|SERVER/g, '');
      if (!ACTIONS.has(word) && !['', 'NONE', 'NOACTION'].includes(word)) {
        const message = `${what} has the unknown action ${written}, which is left out.`;
        this.context.report({ code: 'not-read', effect: 'dropped', message, object: child.name, source });
      }
      return ACTIONS.get(word);
    };
    link(child, parent, links, {
      name: own && externalOf(own).name,
      onDelete: actionOf(attributes.Delete),
      onUpdate: actionOf(attributes.Update),
      comment: commentOf(own ?? relation),
      source,
    });
    return undefined;
  }

  /** "Must be in table" is a link that only the program checks, unless a relation says the same. */
  addLookups(child: OpenTable): void {
    for (const leaf of child.leaves) {
      const { attributes, source } = childrenOf(leaf.element, 'Validity')[0] ?? leaf.element;
      if (keywordOf(attributes.Check) !== 'INFILE') continue;
      if (child.foreignKeys.some(({ columns }) => columns.includes(leaf.name))) continue;
      const parent = this.tables.get(guidOf(attributes.Lookup));
      const [target, second] = parent?.keys.find(isPrimary)?.components.flat() ?? [];
      if (parent && target && !second) {
        this.context.tell(
          'assumed',
          'assumed-key',
          leaf,
          `must be in ${displayName(parent.name)}: it is taken to refer to ${target.name}`,
        );
        link(child, parent, [[leaf, target]], { logical: true, source });
      } else {
        this.context.tell(
          'dropped',
          'dangling-link',
          leaf,
          'must be in a table that is missing, or has no primary key of one column: that is left out',
        );
      }
    }
  }
}
