import { readPath } from '../../formats/dctx/external-names.js';
import type { Draft } from '../../model/draft.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type { ForeignKey, Table } from '../../model/table.js';
import type { Columns } from './columns.js';
import type { Context } from './context.js';
import { commentOf, keywordOf, labelOf } from './elements.js';
import type { FieldTypes } from './field-types.js';
import { countedBy, type Key, keysOf, membersFrom } from './keys.js';
import { type Layout, type Leaf, layoutOf } from './record.js';
import type { Element } from './xml.js';

/** A table whose relations are still to be added. */
export interface OpenTable extends Layout {
  readonly name: QualifiedName;
  readonly element: Element;
  readonly isOnServer: boolean;
  readonly keys: readonly Key[];
  readonly foreignKeys: ForeignKey[];
  /** The columns at either end of a relation. */
  readonly linked: Set<Leaf>;
}

/** Every other driver keeps a table in a file, which `Path` then names. */
const SQL_DRIVERS = /SQL|ODBC|ORACLE|POSTGRES|FIREBIRD|SCALABLE|^ADO$/;

const EXTRAS = new Map<string, 'aliases' | 'triggers'>([
  ['Alias', 'aliases'],
  ['Trigger', 'triggers'],
]);

export function openTable(element: Element, context: Context): OpenTable {
  const { Driver, Path = '' } = element.attributes;
  const isOnServer = SQL_DRIVERS.test(keywordOf(Driver));
  const wanted = (isOnServer && readPath(Path)) || { schema: DEFAULT_SCHEMA, name: labelOf(element) };
  const name = context.mender.table(wanted.schema, wanted.name, element.source);
  if (Driver) context.skip('settings', element);
  if (element.hadSecret) context.skip('connections', element);
  for (const child of element.children) {
    const kind = EXTRAS.get(child.tag);
    if (kind) context.skip(kind, child);
  }
  const layout = layoutOf(element, name, context);
  const keys = keysOf(element, name, layout, context);
  return { ...layout, name, element, isOnServer, keys, foreignKeys: [], linked: new Set() };
}

export function closeTable(table: OpenTable, types: FieldTypes, reader: Columns, context: Context): Draft<Table> {
  const { element, keys, linked, foreignKeys } = table;
  const counted = new Set(keys.map((key) => countedBy(key, context)));
  const fields = table.leaves.map((leaf) =>
    reader.read(leaf, types.of(leaf, table.isOnServer), { isCounted: counted.has(leaf), isLinked: linked.has(leaf) }),
  );
  const owner = { name: table.name.name, columns: fields.map(({ column }) => column) };
  return {
    ...owner,
    ...membersFrom(keys, owner, context),
    checks: fields.flatMap(({ check }) => check ?? []),
    foreignKeys,
    comment: commentOf(element),
    source: element.source,
  };
}
