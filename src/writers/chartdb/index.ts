import { BANNER } from '../../formats/banner.js';
import { COLORS, NOTE_ID, UNTITLED } from '../../formats/chartdb/drawing.js';
import { CHARTDB_SUPPORT } from '../../formats/chartdb/support.js';
import { arrange } from '../../lower/passes/arrange.js';
import { fitColors } from '../../lower/passes/colors.js';
import { dropEmptySchemas, noteCodeComments } from '../../lower/passes/loose.js';
import type { Database } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { allOf, finderOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import type { BuiltInWriter } from '../writer.js';
import { CANVAS, fitAreas, fitSizes, tellNoteNames } from './drawing.js';
import { CHARTDB_LIMITS, chooseEngine, orderSchemas } from './limits.js';
import { createdAt, idOf, relationshipsOf, tableContent, viewContent } from './tables.js';
import { TypeNames } from './types.js';
import { disownViews, dropQueries, viewPlaces } from './views.js';

const ENGINES = { pgsql: 'postgresql', mysql: 'mysql', sqlite: 'sqlite', mssql: 'sql_server', generic: 'generic' };

/** What the file calls each schema. */
function schemaNamer({ dialect, schemas }: Database): (schema: string) => string | undefined {
  const isDboFree = dialect === 'mssql' && !schemas.some(({ name }) => name === 'dbo');
  const usual = isDboFree ? 'dbo' : dialect === 'pgsql' || dialect === 'mssql' ? DEFAULT_SCHEMA : undefined;
  return (schema) => (schema === DEFAULT_SCHEMA ? usual : schema);
}

function diagramOf(database: Database): object {
  const [types, findTable, nameOf] = [new TypeNames(database), finderOf(database, 'tables'), schemaNamer(database)];
  const placeOf = viewPlaces(database);
  const areaIds = new Map(
    database.domains.flatMap(({ name, tables }) => tables.map((table) => [nameKey(table), `area:${name}`])),
  );
  const heading = (kind: string, name: QualifiedName) => ({
    id: idOf(kind, name),
    name: name.name,
    schema: nameOf(name.schema),
  });
  const perSchema = database.schemas.map((schema) => ({ ...database, schemas: [schema] }));
  const boxes = perSchema.flatMap((part) => [
    ...allOf(part, 'tables').map((table) => {
      return { ...heading('table', table), parentAreaId: areaIds.get(nameKey(table)), ...tableContent(table, types) };
    }),
    ...allOf(part, 'views').map((view) => {
      const { x, y } = required(placeOf(view), 'a place for each view');
      return { ...heading('table', view), x, y, ...viewContent(view, types) };
    }),
  ]);
  return {
    // ChartDB drops the keys that it does not know.
    _comment: BANNER,
    id: 'diagram',
    name: database.name || UNTITLED,
    databaseType: ENGINES[database.dialect ?? 'generic'],
    tables: boxes.map((box, order) => ({ ...box, order, createdAt })),
    relationships: allOf(database, 'tables').flatMap((table) =>
      table.item.foreignKeys.flatMap((key, i) => {
        const schemas = { sourceSchema: nameOf(key.references.schema), targetSchema: nameOf(table.schema) };
        const target = required(findTable(key.references), 'a referenced table');
        return relationshipsOf(table, key, i, target).map((relationship) => ({ ...relationship, ...schemas }));
      }),
    ),
    dependencies: allOf(database, 'views').flatMap((view) =>
      view.item.dependsOn.map((read, i) => ({
        id: idOf('dependency', view, i),
        schema: nameOf(read.schema),
        tableId: idOf('table', read),
        dependentSchema: nameOf(view.schema),
        dependentTableId: idOf('table', view),
        createdAt,
      })),
    ),
    customTypes: perSchema.flatMap((part) => [
      ...allOf(part, 'enums').map((type) => {
        return { ...heading('type', type), kind: 'enum', values: type.item.values.map(({ name }) => name) };
      }),
      ...allOf(part, 'compositeTypes').map((type) => ({
        ...heading('type', type),
        kind: 'composite',
        fields: type.item.attributes.map((part) => ({ field: part.name, type: types.print(part.type, type.schema) })),
      })),
    ]),
    areas: database.domains.map(({ name, position, color }, order) => {
      return { id: `area:${name}`, name, ...position, color, order };
    }),
    notes: database.notes.map(({ name, text, position, color }, order) => {
      return { id: NOTE_ID + name, content: text, ...position, color, order };
    }),
  };
}

export const chartdbWriter: BuiltInWriter = {
  name: 'chartdb',
  targets: () => [
    {
      label: 'ChartDB',
      support: CHARTDB_SUPPORT,
      rewrites: [noteCodeComments, chooseEngine, dropQueries],
      limits: CHARTDB_LIMITS,
      names: [
        disownViews,
        dropEmptySchemas('ChartDB'),
        orderSchemas,
        fitColors('ChartDB', COLORS),
        fitSizes,
        tellNoteNames,
        fitAreas,
        arrange(CANVAS),
      ],
    },
  ],
  write: (database) => [{ path: 'schema.chartdb.json', text: `${JSON.stringify(diagramOf(database), null, 2)}\n` }],
};
