import { BANNER } from '../../formats/banner.js';
import { DBML_SUPPORT } from '../../formats/dbml/support.js';
import { noteCodeComments } from '../../lower/passes/loose.js';
import type { Database, Domain, Enum, Note } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { allOf, finderOf } from '../../model/lookup.js';
import { ENGINE_NAMES } from '../../sql/engine-options.js';
import type { BuiltInWriter } from '../writer.js';
import { DBML_LAST, DBML_LIMITS } from './limits.js';
import { printRef, printTable } from './tables.js';
import { noteSetting, printBlock, printName, printNote, printQualified, printSettings, type Setting } from './text.js';
import { TypeNames } from './types.js';

const noteLines = (comment: string | undefined): string[] => (comment ? [`Note: ${printNote(comment, '  ')}`] : []);
const colorSetting = (color: string | undefined): Setting => color && `color: ${color}`;

function printProject({ name, dialect, comment }: Database): string | undefined {
  if (!name && !dialect && !comment) return undefined;
  return printBlock(name ? `Project ${printName(name)}` : 'Project', [
    [...(dialect ? [`database_type: '${ENGINE_NAMES[dialect]}'`] : []), ...noteLines(comment)],
  ]);
}

function printEnum(schema: string, { name, values }: Enum): string {
  return printBlock(`Enum ${printQualified({ schema, name })}`, [
    values.map((value) => printName(value.name) + printSettings(noteSetting(value.comment))),
  ]);
}

function printGroup({ name, tables, color, comment }: Domain): string {
  return printBlock(`TableGroup ${printName(name)}${printSettings(colorSetting(color))}`, [
    tables.map(printQualified),
    noteLines(comment),
  ]);
}

function printStickyNote({ name, text, color }: Note): string {
  return printBlock(`Note ${printName(name)}${printSettings(colorSetting(color))}`, [[printNote(text, '  ')]]);
}

function printDbml(database: Database): string {
  const [types, findTable] = [new TypeNames(database), finderOf(database, 'tables')];
  const refs = allOf(database, 'tables').flatMap((table) =>
    table.item.foreignKeys.map((key) =>
      printRef(table, key, required(findTable(key.references), 'a referenced table')),
    ),
  );
  const sections = [
    `// ${BANNER}`,
    printProject(database),
    ...database.schemas.flatMap(({ name: schema, enums, tables }) => [
      ...enums.map((type) => printEnum(schema, type)),
      ...tables.map((item) => printTable({ schema, name: item.name, item }, types)),
    ]),
    refs.join('\n'),
    ...database.domains.map(printGroup),
    ...database.notes.map(printStickyNote),
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

export const dbmlWriter: BuiltInWriter = {
  name: 'dbml',
  targets: () => [
    { label: 'DBML', support: DBML_SUPPORT, rewrites: [noteCodeComments], limits: DBML_LIMITS, names: DBML_LAST },
  ],
  write: (database) => [{ path: 'schema.dbml', text: printDbml(database) }],
};
