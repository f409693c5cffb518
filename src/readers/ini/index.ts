import { Mender } from '../../formats/diagram/mend.js';
import { refuseConflict } from '../../formats/faults/conflict.js';
import { LooseColumns } from '../../formats/loose/columns.js';
import { fail, type Report } from '../../model/diagnostics.js';
import type { DatabaseDraft, Draft } from '../../model/draft.js';
import type { Reader, TextFile } from '../../model/formats.js';
import { DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import type { Position, Table } from '../../model/table.js';
import { readField } from './columns.js';
import type { Content } from './layout.js';
import { addLinks, type OpenTable } from './links.js';
import { linesOf, parseSections, type Section } from './parse.js';

async function contentOf(file: TextFile): Promise<Content> {
  if (file.text.trimStart().startsWith('{')) return (await import('./layout.js')).readLayout(file);
  refuseConflict(file);
  return { lines: linesOf(file.text, (line, column) => ({ file: file.path, line, column })) };
}

function close({ name, fields, foreignKeys, source }: OpenTable, position: Position | undefined): Draft<Table> {
  const primary = fields.filter(({ isPrimary }) => isPrimary).map(({ column }) => column);
  return {
    name: name.name,
    columns: fields.map(({ column }) => column),
    primaryKey: primary[0] && { columns: primary.map((column) => column.name), source: primary[0].source },
    uniques: fields
      .filter(({ isUnique }) => isUnique)
      .map(({ column }) => ({ columns: [column.name], source: column.source })),
    foreignKeys,
    position,
    source,
  };
}

function schemasOf(sections: Section[], positions: Map<string, Position>, report: Report): DatabaseDraft['schemas'] {
  const mender = new Mender(report);
  const named = sections.map((section) => ({
    section,
    name: mender.table(DEFAULT_SCHEMA, section.name, section.source),
  }));
  const loose = new LooseColumns(undefined, new Set(named.map(({ name }) => nameKey(name))), report);
  const tables = named.map(({ section, name }): OpenTable => {
    const fields = section.columns.map((line) => {
      const { source } = line;
      return readField(line, { table: name, column: mender.column(name, line.name, source), source }, loose);
    });
    return { name, writtenName: section.name, fields, foreignKeys: [], source: section.source };
  });
  addLinks(tables, mender);
  const closed = tables.map((table) => close(table, positions.get(table.name.name)));
  return closed.length > 0 ? [{ name: DEFAULT_SCHEMA, tables: closed }, ...loose.implied] : [];
}

export const iniReader: Reader = {
  name: 'ini',
  async read(files, { report }) {
    const contents = await Promise.all(files.map(contentOf));
    if (files[0] && contents.every(({ lines }) => !lines)) {
      fail('shape', 'The key "schema" is missing, so this layout has no tables.', {
        source: { file: files[0].path, line: 1, column: 1 },
        hint: 'Give its .ini file as well.',
      });
    }
    const sections = contents.flatMap(({ lines = [] }) => parseSections(lines, report));
    const placed = contents.flatMap((content) => content.positions ?? []);
    const positions = new Map(placed.map(({ name, x, y }) => [name, { x, y }]));
    return { name: contents.find(({ name }) => name)?.name, schemas: schemasOf(sections, positions, report) };
  },
};
