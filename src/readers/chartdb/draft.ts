import { UserTypes } from '../../formats/chartdb/user-types.js';
import type { Mender } from '../../formats/diagram/mend.js';
import { withName } from '../../formats/diagram/names.js';
import { LooseColumns } from '../../formats/loose/columns.js';
import { dialectNamed } from '../../formats/loose/types.js';
import type { DatabaseDraft, SchemaDraft } from '../../model/draft.js';
import type { Placed } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, nameKey, type QualifiedName } from '../../model/names.js';
import type { MemberKind, MemberKinds, MemberOwner } from '../../sql/postgres/implied-names.js';
import { Columns } from './columns.js';
import { Links } from './links.js';
import type { CustomType, Sketch } from './sketch.js';
import { type NamedBox, namedBox, type OpenTable, tableOf, viewOf } from './tables.js';

/** In these engines, what ChartDB calls the schema is the database or its owner. */
const WITHOUT_SCHEMAS = ['mysql', 'mariadb', 'oracle', 'clickhouse'];

/** The name that the file has for the default schema, besides the empty one. */
function defaultSchemaOf({ engine, boxes }: Sketch): string | undefined {
  const names = new Set(boxes.map(({ schema }) => schema));
  if (engine === 'sql_server') return names.has(DEFAULT_SCHEMA) ? undefined : 'dbo';
  return WITHOUT_SCHEMAS.includes(engine) && names.size === 1 ? boxes[0]?.schema : undefined;
}

function typeOf(type: CustomType, owner: QualifiedName, columns: Columns, mender: Mender): SchemaDraft {
  const [{ schema, name }, { source }] = [owner, type];
  if (type.kind === 'composite') {
    const attributes = type.fields.map(({ field, type: text }) => {
      const place = { table: owner, column: mender.column(owner, field, source), source };
      return {
        name: place.column,
        type: columns.meaningOf({ id: field, name: field, type: text }, place).type,
        source,
      };
    });
    return { name: schema, compositeTypes: [{ name, attributes, source }] };
  }
  return { name: schema, enums: [{ name, values: mender.values(owner, type.values, source), source }] };
}

function withoutImpliedNames<Kind extends MemberKind>(
  kind: Kind,
  members: readonly MemberKinds[Kind][],
  owner: MemberOwner,
) {
  return members.map((member) => withName(kind, member, member.name, owner));
}

function finished({ schema, item }: Placed<OpenTable>): SchemaDraft {
  const table = {
    ...item,
    primaryKey: item.primaryKey && withoutImpliedNames('primaryKey', [item.primaryKey], item)[0],
    uniques: withoutImpliedNames('unique', item.uniques, item),
    foreignKeys: withoutImpliedNames('foreignKey', item.foreignKeys, item),
    indexes: withoutImpliedNames('index', item.indexes, item),
  };
  return { name: schema, tables: [table] };
}

/** `taken` and `sequences` hold the keys of the names in the files so far. `boxes` are in the order of the sketch's. */
export function draftOf(
  sketch: Sketch,
  mender: Mender,
  taken: Set<string>,
  sequences: Set<string>,
): DatabaseDraft & { readonly boxes: readonly NamedBox[] } {
  const { engine } = sketch;
  const label = engine === 'cockroachdb' ? 'postgresql' : engine;
  const dialect = engine === 'generic' ? undefined : dialectNamed(label, undefined, mender.report);
  const usual = defaultSchemaOf(sketch);
  const schemaOf = ({ schema }: QualifiedName): string => (schema === '' || schema === usual ? DEFAULT_SCHEMA : schema);

  const boxes = sketch.boxes.map((box) => namedBox(box, schemaOf(box), mender));
  const types = sketch.types.map((type) => [type, mender.type(schemaOf(type), type.name, type.source)] as const);
  for (const name of [...boxes, ...types.map(([, name]) => name)]) taken.add(nameKey(name));
  const loose = new LooseColumns(dialect, taken, mender.report, sequences);
  const userTypes = new UserTypes(types.map(([{ kind }, name]) => ({ kind, ...name })));
  const columns = new Columns(loose, engine, userTypes, mender.report);

  const byId = new Map(boxes.toReversed().map((named) => [named.box.id, named]));
  const tables = new Map(
    boxes.filter(({ box }) => box.kind === 'table').map((named) => [named, tableOf(named, columns, mender)]),
  );
  const links = new Links(byId, tables, taken, mender);
  links.add(sketch.links);

  function partOf(named: NamedBox): SchemaDraft {
    const table = tables.get(named);
    if (table) return finished(table);
    const dependsOn = [...new Set(named.box.reads)].flatMap((id) => {
      const read =
        byId.get(id) ?? mender.dangling(`A dependency of ${displayName(named)}`, 'a table', named.box.source);
      return read ? [{ schema: read.schema, name: read.name }] : [];
    });
    const view = viewOf(named, dependsOn, columns, mender);
    return { name: named.schema, views: [{ ...view, indexes: withoutImpliedNames('index', view.indexes, view) }] };
  }
  const schemas = [
    ...boxes.map(partOf),
    ...links.joinTables.map(finished),
    ...types.map(([type, name]) => typeOf(type, name, columns, mender)),
    ...loose.implied,
  ];
  return { name: sketch.name, dialect, schemas, boxes };
}
