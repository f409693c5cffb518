// Pairs the fields that are two ends of one relation, and gives each relation a foreign key or a join table.

import { pascalCase, singular, wordsOf } from '../../derive/words.js';
import { claim, countOf, groupBy, remembered } from '../../model/lists.js';
import { sameList } from '../../model/lookup.js';
import { lettersOf } from '../../model/names.js';
import type { ForeignKey } from '../../model/table.js';
import { isRequired, sourceOf } from './definitions.js';
import { directivesOf, namesIn } from './directives.js';
import { columnLike, type Entity, type Link, newEntity, type Tell } from './entities.js';
import { addKeyColumns, foreignKey, keyOf } from './foreign-keys.js';
import { addUnique, isUniqueIn } from './keys.js';

const shown = ({ from, name }: Link): string => `${from.name}.${name}`;
const relationOf = ({ node }: Link) => directivesOf(node, 'relation')[0];
const isDerived = ({ node }: Link): boolean => directivesOf(node, 'inverse').length > 0;

/** The columns that the source gives for a link: in a directive, or as `authorId` beside `author`. */
function statedColumns(link: Link): readonly string[] | undefined {
  if (link.isList) return undefined;
  const fields = namesIn(relationOf(link), 'fields');
  if (fields.length > 0) return fields;
  const { primaryKey } = link.to;
  const names = (primaryKey.length > 1 ? primaryKey : ['id']).map((column) => link.name + column);
  const columns = names.flatMap((name) => columnLike(link.from, name)?.name ?? []);
  return columns.length === names.length ? columns : undefined;
}

const pairKey = (names: readonly string[]): string => names.toSorted().join(' ');

class Pairing {
  readonly joinTables: Entity[] = [];
  /** The links that became columns, and gave those their descriptions. */
  readonly stored = new Set<Link>();
  private readonly partners = new Map<Link, Link>();
  private readonly stated: ReadonlyMap<Link, readonly string[] | undefined>;
  private readonly between: ReadonlyMap<string, Link[]>;
  private readonly names: Set<string>;
  private readonly places: ReadonlyMap<Link, number>;
  /** The types that have got two keys, by the two that those refer to. */
  private readonly linking = new Map<string, Entity[]>();

  constructor(
    entities: readonly Entity[],
    private readonly links: readonly Link[],
    private readonly tell: Tell,
  ) {
    this.stated = new Map(links.map((link) => [link, statedColumns(link)]));
    this.between = groupBy(links, ({ from, to }) => `${from.name} ${to.name}`);
    this.places = new Map(links.map((link, i) => [link, i]));
    this.names = new Set(entities.map(({ name }) => name));
  }

  /** The surest pairs come first, so that a guess takes only what is left. */
  run(): void {
    const singles = this.links.filter(({ isList }) => !isList);
    const isOpen = (link: Link): boolean => !link.isList && !this.stated.get(link);
    const isOnce = (link: Link): boolean => isUniqueIn(link.from, this.stated.get(link) ?? []);
    const isCalledAfter = (list: Link, link: Link): boolean => lettersOf(list.name).includes(lettersOf(link.name));
    for (const link of this.links) {
      const [inverse] = namesIn(directivesOf(link.node, 'inverse')[0], 'field');
      if (inverse) this.pair(link, ({ name }) => name === inverse);
    }
    for (const link of singles) if (isOnce(link)) this.pair(link, isOpen);
    for (const link of singles) this.pair(link, (other) => other.isList && isCalledAfter(other, link));
    for (const link of singles) if (!isOpen(link)) this.pair(link, ({ isList }) => isList);
    for (const link of singles) this.pair(link, ({ isList }) => isList);
    for (const link of singles) if (!isOpen(link)) this.pair(link, isOpen);
    for (const link of singles) if (isOpen(link) && link.from !== link.to) this.pair(link, isOpen);
    for (const link of singles) if (this.holdsKey(link)) this.addKey(link);

    const lists = this.links.filter((link) => link.isList && this.partners.get(link)?.isList !== false);
    for (const link of lists) this.pair(link, ({ isList }) => isList);
    for (const link of lists) {
      const other = this.partners.get(link);
      if (!other || this.placeOf(link) < this.placeOf(other)) this.addList(link, other);
    }
  }

  private placeOf(link: Link): number {
    return this.places.get(link) ?? 0;
  }

  private give(entity: Entity, key: ForeignKey): void {
    const { foreignKeys: keys } = entity;
    if (keys.push(key) !== 2) return;
    remembered(this.linking, pairKey(keys.map(({ references }) => references.name)), () => []).push(entity);
  }

  private pair(link: Link, fits: (other: Link) => boolean): void {
    if (this.partners.has(link)) return;
    const nameOf = (end: Link): string => namesIn(relationOf(end), 'name').join(' ');
    const other = this.between
      .get(`${link.to.name} ${link.from.name}`)
      ?.find(
        (end) => end !== link && !this.partners.has(end) && nameOf(end) === (nameOf(link) || nameOf(end)) && fits(end),
      );
    if (other) this.partners.set(link, other).set(other, link);
  }

  /** Of two single ends, the key goes to the one with a column, that is not derived, that is required, or the later. */
  private holdsKey(link: Link): boolean {
    const other = this.partners.get(link);
    if (!other || other.isList) return true;
    const claimOf = (end: Link): number =>
      this.stated.get(end) ? 4 : 2 * Number(!isDerived(end)) + Number(isRequired(end.node));
    return (claimOf(link) - claimOf(other) || this.placeOf(link) - this.placeOf(other)) > 0;
  }

  private addKey(link: Link): void {
    const { from, to, name, node } = link;
    const back = this.partners.get(link);
    const given = namesIn(relationOf(link), 'references');
    const references = given.length > 0 ? given : keyOf(to, this.tell);
    let columns = this.stated.get(link);
    if (!columns) {
      const rest = { notNull: isRequired(node), comment: node.description?.value, source: sourceOf(node.name) };
      columns = addKeyColumns(from, name, to, rest, this.tell);
      this.stored.add(link);
      this.tell(
        'assumed',
        'assumed-column',
        `${shown(link)} is stored in a new column, ${columns.join(' and ')}.`,
        link,
      );
    }
    if (directivesOf(node, 'primaryKey').length > 0) {
      const message = `${shown(link)} is no part of the primary key: only a plain field can be.`;
      this.tell('dropped', 'primary-key', message, link);
    }
    const isOnce = (back && !back.isList) || directivesOf(node, 'unique').length > 0;
    if (isOnce && !isUniqueIn(from, columns)) addUnique(from, columns);
    this.give(from, { ...foreignKey(to, columns, references, link), codeName: name, backCodeName: back?.name });
  }

  /** A list without a single end: rows that hold a key without a field for it, or many to many. */
  private addList(link: Link, other: Link | undefined): void {
    const { from, to } = link;
    if (this.leadThrough(link, other)) return;
    const column = other || from.primaryKey.length !== 1 ? undefined : columnLike(to, `${from.name}Id`)?.name;
    const isOwnKey = from === to && column === from.primaryKey[0];
    if (column === undefined || isOwnKey) this.addJoinTable(link, other);
    else if (to.foreignKeys.some(({ columns }) => sameList(columns, [column]))) {
      this.tell(
        'assumed',
        'computed-field',
        `${shown(link)} is taken as a selection of the rows that ${to.name}.${column} links.`,
        link,
      );
    } else this.give(to, { ...foreignKey(from, [column], from.primaryKey, link), backCodeName: link.name });
  }

  /** Whether the source has a type of its own for the pairs. Its keys then learn the names of the lists. */
  private leadThrough(link: Link, other: Link | undefined): boolean {
    return (this.linking.get(pairKey([link.from.name, link.to.name])) ?? []).some((through) => {
      const { foreignKeys: keys, columns } = through;
      if (keys.length !== 2 || through === link.from || through === link.to) return false;
      const isFreeTo = (end: Entity, key: ForeignKey): boolean =>
        key.references.name === end.name && !key.acrossCodeName;
      const near = keys.findIndex((key) => isFreeTo(link.from, key));
      const [first, second] = [keys[near], keys[1 - near]];
      if (!first || !second || !isFreeTo(link.to, second)) return false;
      const pair = [...first.columns, ...second.columns];
      const isNamedSo = [link.from, link.to].every(({ name }) => lettersOf(through.name).includes(lettersOf(name)));
      if (!isNamedSo && !isUniqueIn(through, pair) && columns.length > pair.length) return false;
      keys[near] = { ...first, acrossCodeName: link.name };
      keys[1 - near] = { ...second, acrossCodeName: other?.name };
      return true;
    });
  }

  private addJoinTable(link: Link, other: Link | undefined): void {
    const { from, to } = link;
    const role = pascalCase(singular(wordsOf(link.name.replace(/(?<=.)_?connection$/i, ''))));
    const name = claim(this.names, (attempt) => `${from.name}${role}${attempt === 1 ? '' : attempt}`);
    const table = newEntity({ name, source: sourceOf(link.node.name) });
    for (const [end, noun, list] of [
      [from, from.name, link],
      [to, from === to ? role : to.name, other],
    ] as const) {
      const columns = addKeyColumns(table, noun, end, { source: table.source }, this.tell);
      const key = foreignKey(end, columns, end.primaryKey, link);
      table.foreignKeys.push({ ...key, onDelete: 'cascade', acrossCodeName: list?.name });
    }
    table.primaryKey = table.columns.map((column) => column.name);
    this.joinTables.push(table);
    const reason = other
      ? `${shown(link)} and ${shown(other)} are lists of each other`
      : `${shown(link)} is a list without a field that points back`;
    this.tell('assumed', 'join-table', `${reason}, so the new table ${name} holds the pairs.`, link);
  }
}

/** Adds the foreign keys to the entities, and returns the join tables that the source lacks. */
export function addRelations(entities: readonly Entity[], links: readonly Link[], tell: Tell): Entity[] {
  const pairing = new Pairing(entities, links, tell);
  pairing.run();
  const [described, ...others] = links.filter((link) => link.node.description && !pairing.stored.has(link));
  if (described) {
    const message = `A field that is no column has no comment: ${countOf(others.length + 1, 'description is', 'descriptions are')} left out.`;
    tell('skipped', 'comment', message, described);
  }
  return pairing.joinTables;
}
