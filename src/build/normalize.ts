// Gives each meaning one form, so that equal schemas have equal models.
import type { Database } from '../model/database.js';
import { patch, revise } from '../model/lists.js';
import { finderOf, isUnique } from '../model/lookup.js';
import type { Action, Column, Exclusion, ForeignKey, Index, IndexPart, Table } from '../model/table.js';

function normalizeColumn(column: Column, { primaryKey }: Table): Column {
  const isRequired = primaryKey?.columns.includes(column.name) || column.identity || column.default?.kind === 'serial';
  return isRequired ? patch(column, { notNull: true }) : column;
}

function normalizeIndex<Shape extends Index | Exclusion>(index: Shape): Shape {
  const parts = revise<IndexPart>(index.parts, (part) =>
    part.nulls === (part.descending ? 'first' : 'last') ? { ...part, nulls: undefined } : part,
  );
  const method = index.method === 'btree' ? undefined : index.method;
  return parts === index.parts && method === index.method ? index : { ...index, parts, method };
}

const stated = (action: Action | undefined): Action | undefined => (action === 'no action' ? undefined : action);

export function normalize(database: Database): Database {
  const findTable = finderOf(database, 'tables');

  function normalizeForeignKey(key: ForeignKey, table: Table): ForeignKey {
    const { references } = key;
    const implied = references.columns.length === 0 && findTable(references)?.primaryKey?.columns;
    return patch(key, {
      references: implied ? { ...references, columns: implied } : references,
      onDelete: stated(key.onDelete),
      onUpdate: stated(key.onUpdate),
      oneToOne: (key.oneToOne && !isUnique(table, key.columns)) || undefined,
    });
  }

  const normalizeTable = (table: Table): Table => ({
    ...table,
    columns: table.columns.map((column) => normalizeColumn(column, table)),
    foreignKeys: table.foreignKeys.map((key) => normalizeForeignKey(key, table)),
    exclusions: table.exclusions.map(normalizeIndex),
    indexes: table.indexes.map(normalizeIndex),
  });

  return {
    ...database,
    schemas: database.schemas.map((schema) => ({
      ...schema,
      tables: schema.tables.map(normalizeTable),
      views: schema.views.map((view) => ({ ...view, indexes: view.indexes.map(normalizeIndex) })),
    })),
  };
}
