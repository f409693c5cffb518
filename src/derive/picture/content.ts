// What is written in a table's box, which decides its size.
import { LooseTypeNames } from '../../formats/loose/names.js';
import type { Database } from '../../model/database.js';
import { uniqueColumnsOf } from '../../model/lookup.js';
import { displayName } from '../../model/names.js';
import type { Column, Table } from '../../model/table.js';
import { GRID, NOTE_SIZE, sizeOf } from '../../picture/geometry.js';
import type { Box } from '../../picture/picture.js';
import type { Canvas } from '../layout/canvas.js';

export type ContentOf = (table: Table, schema: string) => Pick<Box, 'title' | 'rows' | 'badge'>;

function badgeOf({ external, partitionBy }: Table): string | undefined {
  return external ? 'external' : partitionBy && 'partitioned';
}

function singleUniques({ uniques, indexes }: Table): Set<string> {
  const keys = [...uniques.map(({ columns }) => columns), ...indexes.map(uniqueColumnsOf)];
  return new Set(keys.flatMap((columns) => (columns?.length === 1 ? columns : [])));
}

export function boxContents({ dialect }: Database): ContentOf {
  const names = new LooseTypeNames(dialect);
  const typeOf = ({ type, default: value }: Column): string =>
    (value?.kind === 'serial' && names.serial(type)) || names.shown(type);
  return (table, schema) => {
    const primary = new Set(table.primaryKey?.columns);
    const foreign = new Set(table.foreignKeys.flatMap(({ columns }) => columns));
    const unique = singleUniques(table);
    return {
      title: displayName({ schema, name: table.name }),
      badge: badgeOf(table),
      rows: table.columns.map((column) => ({
        name: column.name,
        type: typeOf(column),
        primary: primary.has(column.name) || undefined,
        foreign: foreign.has(column.name) || undefined,
        unique: unique.has(column.name) || undefined,
        notNull: column.notNull,
      })),
    };
  };
}

export function pictureCanvas(database: Database): Canvas {
  const contentOf = boxContents(database);
  return { sizeOf: (table, schema) => sizeOf(contentOf(table, schema)), grid: GRID, noteSize: NOTE_SIZE };
}
