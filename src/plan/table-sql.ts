// The statements of each table by itself, for someone to read or copy.

import { PGSQL_SUPPORT } from '../formats/pgsql/support.js';
import { lower } from '../lower/index.js';
import { withMemberNames } from '../lower/member-names.js';
import { POSTGRES_DIALECT } from '../lower/postgres/index.js';
import type { Database } from '../model/database.js';
import { type Diagnostic, isLoss, required } from '../model/diagnostics.js';
import { groupBy } from '../model/lists.js';
import { allOf } from '../model/lookup.js';
import { nameKey } from '../model/names.js';
import { impliedName } from '../sql/postgres/implied-names.js';
import { lineComment } from '../sql/postgres/quote.js';
import { Creator } from './create.js';
import { printStep } from './print.js';
import type { Step } from './steps.js';

export const printSteps = (steps: readonly Step[]): string =>
  steps.map((step) => `${printStep(step, false)};`).join('\n');

/** PostgreSQL's SQL, by the key of the table's name in the source. Comments say what it lacks. */
export function sqlOfTables(source: Database): Map<string, string> {
  const diagnostics: Diagnostic[] = [];
  const targets = [
    POSTGRES_DIALECT,
    {
      label: 'PostgreSQL',
      support: { ...PGSQL_SUPPORT, 'auto-update': { none: 'It takes a trigger, which the whole script has' } },
    },
  ];
  const lowered = lower(source, targets, (diagnostic) => diagnostics.push(diagnostic));
  const losses = groupBy(diagnostics.filter(isLoss), ({ object }) => object && nameKey({ schema: '', ...object }));
  const database = withMemberNames(lowered, impliedName);
  const [creator, tables] = [new Creator(database), allOf(database, 'tables')];
  for (const table of tables) creator.markReady(table);
  const heading = source.dialect && source.dialect !== 'pgsql' ? [lineComment('As PostgreSQL would have it.')] : [];
  // Lowering may rename a table, but keeps each in its place.
  const entries = allOf(source, 'tables').flatMap((original, i): [string, string][] => {
    if (original.item.external) return [];
    const steps = creator.create({ ...required(tables[i], 'a lowered table'), list: 'tables' });
    const notes = losses.get(nameKey(original))?.map(({ message }) => lineComment(message)) ?? [];
    return [
      [nameKey(original), [...heading, ...notes, printSteps([...steps, ...creator.waiting.splice(0)])].join('\n')],
    ];
  });
  return new Map(entries);
}
