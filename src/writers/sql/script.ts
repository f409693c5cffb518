import { BANNER } from '../../formats/banner.js';
import type { Target } from '../../lower/target.js';
import type { Database } from '../../model/database.js';
import { fail } from '../../model/diagnostics.js';
import type { WriteOptions } from '../../model/formats.js';
import { finderOf } from '../../model/lookup.js';
import { lineComment } from '../../sql/postgres/quote.js';
import type { BuiltInWriter } from '../writer.js';
import { planOf } from './plan.js';
import { createStatements, dropStatement } from './statements.js';
import type { Job, Style } from './style.js';

function printScript(database: Database, options: WriteOptions, style: Style): string {
  const [plan, findEnum] = [planOf(database), finderOf(database, 'enums')];
  const job: Job = { database, options, plan, style, printType: ({ type }) => style.syntax.printType(type, findEnum) };
  const paragraphs = plan.map((creation) => style.paragraph(createStatements(creation, job), creation, job));
  // A trigger goes with its table.
  const dropped = options.drop ? plan.filter(({ item }) => !('table' in item && item.table)).reverse() : [];
  const drops = dropped.flatMap((creation) => dropStatement(creation, job) ?? []);
  // sqlcmd looks for its variables in comments too.
  const about = [database.name, database.comment].filter(Boolean).join('\n\n').replaceAll('$(', '$ (');
  const sections = [lineComment(BANNER), about && lineComment(about), ...style.frame(paragraphs, drops, job)];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

/** The database that the script creates, if it is asked to. */
export function databaseToCreate({ database, options: { createDatabase } }: Job): string | undefined {
  const name = createDatabase === true ? database.name : createDatabase || undefined;
  return name === '' ? fail('database-name', 'The database has no name to be created under.') : name;
}

export function scriptWriter(style: Style, targets: (options: WriteOptions) => readonly Target[]): BuiltInWriter {
  return {
    name: style.syntax.dialect,
    targets,
    write: (database, options) => [{ path: 'schema.sql', text: printScript(database, options, style) }],
  };
}
