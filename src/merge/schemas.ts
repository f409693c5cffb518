// Matches the objects of all sides by name, and joins each.
import { KINDS, keyOf, objectNameOf } from '../compare/entities/entity.js';
import { globalSite, objectSite } from '../lower/sites.js';
import { SCHEMA_LISTS, type Schema, type SchemaItem, type SchemaList } from '../model/database.js';
import type { QualifiedName } from '../model/names.js';
import type { Named } from '../model/table.js';
import { mergeCompositeType, mergeDomainType, mergeEnum, mergeSequence, mergeSqlObject, mergeView } from './objects.js';
import type { Referee } from './referee.js';
import { mergeTable } from './tables.js';
import { matched, partsOf, ranked, type Versions } from './versions.js';

type Listed = { [List in SchemaList]: { readonly list: List; readonly object: SchemaItem<List> } }[SchemaList];
type Merger<Item> = (versions: Versions<Item>, name: QualifiedName, referee: Referee) => Item;

const MERGERS: { readonly [List in SchemaList]: Merger<SchemaItem<List>> } = {
  tables: mergeTable,
  views: mergeView,
  enums: mergeEnum,
  domainTypes: mergeDomainType,
  compositeTypes: mergeCompositeType,
  sequences: mergeSequence,
  objects: mergeSqlObject,
};

/** A table and a view cannot share a name, nor can two types. Lowering renames what only some engines keep apart. */
function identityOf({ list, object }: Listed): string {
  if (list === 'objects') return keyOf(object.kind, objectNameOf({ schema: '', name: object.name, item: object }));
  const space = list === 'tables' || list === 'views' ? 'relation' : list === 'sequences' ? 'sequence' : 'type';
  return `${space}\0${object.name}`;
}

const nounOf = ({ list, object }: Listed): string => (list === 'objects' ? object.kind : KINDS[list]);

/** What one side only refers to gives way to another's definition. */
export function defining<Item>(versions: Versions<Item>, namedOf: (item: Item) => Named): Versions<Item> {
  const own = versions.filter(({ item }) => !namedOf(item).external);
  return own.length > 0 ? ranked(own) : versions;
}

export function objectsOf(schema: Versions<Schema>): Versions<Listed>[] {
  const listed = (own: Schema): Listed[] =>
    SCHEMA_LISTS.flatMap((list) => own[list].map((object) => ({ list, object }) as Listed));
  return matched(partsOf(schema, listed), identityOf).map((versions) => defining(versions, ({ object }) => object));
}

function mergeObject(versions: Versions<Listed>, schema: string, referee: Referee): Listed {
  const [first, ...others] = versions;
  if (others.length === 0) return first.item;
  const { list, object } = first.item;
  const name = { schema, name: object.name };
  const plain = ({ side, item }: typeof first) => ({ side, item: item.object });
  for (const other of others.filter(({ item }) => item.list !== list)) {
    const nouns = [nounOf(first.item), nounOf(other.item)] as const;
    referee.conflict(objectSite(name, object), 'kind', [plain(first), plain(other)], nouns);
    referee.displace(other.side, { ...name, what: 'object' });
  }
  // All of these are of the list that the merger is for.
  const merger = MERGERS[list] as unknown as Merger<Listed['object']>;
  const alike = ranked(versions.filter(({ item }) => item.list === list).map(plain));
  return { list, object: merger(alike, name, referee) } as Listed;
}

export function mergeSchema(versions: Versions<Schema>, referee: Referee): Schema {
  const own = defining(versions, (schema) => schema);
  const schema = own[0].item;
  const objects = objectsOf(versions).map((object) => mergeObject(object, schema.name, referee));
  const lists = SCHEMA_LISTS.map((list) => [list, objects.filter((it) => it.list === list).map((it) => it.object)]);
  return { ...schema, ...Object.fromEntries(lists), comment: referee.commentOf(own, globalSite('schema', schema)) };
}
