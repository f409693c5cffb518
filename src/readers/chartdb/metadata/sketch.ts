import type { Mender } from '../../../formats/diagram/mend.js';
import { countOf, groupBy } from '../../../model/lists.js';
import type { Box, Field, Key, Link, Sketch } from '../sketch.js';
import { engineOf } from './engine.js';
import { fieldOf, plainSql } from './fields.js';
import { idOf, keysOf, linksOf } from './keys.js';
import type { Metadata } from './shape.js';

/** Joins in the queries can give a row twice. */
function firstOfEach<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return [...groupBy(items, keyOf).values()].flatMap((same) => same.slice(0, 1));
}

/** SQLite's query guesses from the text of the table. Only an integer that is the whole primary key counts up there. */
function withRowId(field: Field, keys: readonly Key[]): Field {
  const [part, another] = keys.find(({ role }) => role === 'primary')?.parts ?? [];
  return {
    ...field,
    increments: field.increments && field.type === 'integer' && part?.column === field.id && !another,
  };
}

/** SQLite reports the end of a foreign key as it was typed, in any letter case. */
function withTrueCase(links: readonly Link[], boxes: readonly Box[]): Link[] {
  const byId = new Map(boxes.map((box) => [box.id.toLowerCase(), box]));
  return links.map((link) => {
    const box = byId.get(link.to.box.toLowerCase());
    const fieldId = (name: string): string =>
      box?.fields.find(({ id }) => id.toLowerCase() === name.toLowerCase())?.id ?? name;
    return box ? { ...link, to: { box: box.id, fields: link.to.fields.map(fieldId) } } : link;
  });
}

export function sketchOfMetadata(metadata: Metadata, mender: Mender): Sketch {
  const { report } = mender;
  const { type: engine, title } = engineOf(metadata);
  const isSqlite = engine === 'sqlite';
  report({
    code: 'chartdb-query',
    effect: 'assumed',
    message: `This is taken to be the result of ChartDB's query for ${title}, which leaves out much, such as the conditions of indexes.`,
  });
  const [columns, primaryKeys, indexes] = [
    groupBy(metadata.columns, idOf),
    groupBy(metadata.pk_info, idOf),
    groupBy(metadata.indexes, idOf),
  ];
  const checks = groupBy(metadata.check_constraints, idOf);
  const views = metadata.views.map((view) => ({ ...view, table: view.view_name, type: 'VIEW', comment: '' }));
  const viewIds = new Set(views.map(idOf));
  const listed = firstOfEach([...metadata.tables, ...views], idOf);
  const own = listed.filter(({ table }) => !(isSqlite && table.startsWith('sqlite_')));
  if (own.length < listed.length) {
    const message = `Left out: ${countOf(listed.length - own.length, 'table')} of SQLite's own.`;
    report({ code: 'not-schema', effect: 'skipped', message });
  }
  const ids = new Set(listed.map(idOf));
  for (const [id, [column]] of columns) {
    if (!ids.has(id)) mender.dangling(`The column ${column?.name}`, `the table ${column?.table}`, column?.source);
  }

  const boxes = own.map(({ schema, table, type, comment, source }): Box => {
    const id = idOf({ schema, table });
    const fields = firstOfEach(columns.get(id) ?? [], ({ name }) => name)
      .sort((a, b) => (a.ordinal_position ?? 0) - (b.ordinal_position ?? 0))
      .map((column) => fieldOf(column, engine, report));
    const names = fields.map(({ name }) => name);
    const keys = keysOf(primaryKeys.get(id) ?? [], indexes.get(id) ?? [], names, engine, report);
    const plainKind = viewIds.has(id) || /view/i.test(type) ? 'view' : 'table';
    return {
      id,
      schema,
      name: table,
      kind: /materialized/i.test(type) ? 'materialized view' : plainKind,
      fields: isSqlite ? fields.map((field) => withRowId(field, keys)) : fields,
      keys,
      checks: (checks.get(id) ?? []).map(({ constraint_name, expression, source }) => {
        return { name: constraint_name || undefined, expression: plainSql(expression, engine), source };
      }),
      comment: plainSql(comment, engine),
      source,
    };
  });
  const links = linksOf(metadata.fk_info, engine);
  return {
    name: isSqlite ? undefined : metadata.database_name,
    engine,
    boxes,
    types: metadata.custom_types.map((type) => ({ ...type, name: type.type })),
    links: isSqlite ? withTrueCase(links, boxes) : links,
  };
}
