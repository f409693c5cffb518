import { withEmbeddedServer } from '../../library/embedded.js';
import type { Database } from '../../model/database.js';
import { isLoss } from '../../model/diagnostics.js';
import { countOf } from '../../model/lists.js';
import { allOf, membersOf } from '../../model/lookup.js';
import { verifySchema } from '../../verify/schema.js';
import { type Flags, requestOf } from '../flags.js';
import { readSource } from '../input/read-source.js';
import { type Outcome, Run } from '../run.js';
import { verdictOf } from '../terminal/verdict.js';

function contentsOf(database: Database): string {
  const own = <Item extends { readonly external?: boolean }>(items: readonly { item: Item }[]): Item[] =>
    items.map(({ item }) => item).filter(({ external }) => !external);
  const tables = own(allOf(database, 'tables'));
  const others = (['enums', 'domainTypes', 'compositeTypes', 'sequences', 'objects'] as const).flatMap((list) =>
    own(allOf(database, list)),
  );
  const counts = [
    countOf(tables.flatMap(({ columns }) => columns).length, 'column'),
    countOf(tables.flatMap(membersOf).length, 'constraint or index', 'constraints and indexes'),
    countOf(own(allOf(database, 'views')).length, 'view'),
    countOf(others.length, 'other object'),
  ];
  return [countOf(tables.length, 'table'), ...counts.filter((count) => !count.startsWith('0 '))].join(', ');
}

async function plan(inputs: readonly string[], flags: Flags, run: Run): Promise<Outcome> {
  const source = await readSource(requestOf(inputs, flags), flags, run);
  const { database, version } = await withEmbeddedServer((server) =>
    verifySchema(
      server,
      source.database,
      (diagnostic) => run.diagnostics.push(diagnostic),
      (label) => run.progress(label, true),
    ),
  );
  if (run.diagnostics.some(({ effect }) => effect === 'error')) return { exitCode: 1 };
  if (flags.strict && run.diagnostics.some(isLoss)) {
    return { exitCode: 2, notes: ['Something is lost or could not be checked, which --strict does not allow.'] };
  }
  const verdict = verdictOf(`PostgreSQL ${version} loads the schema and gives it back (${contentsOf(database)})`, run);
  return { exitCode: 0, standardOutput: flags.quiet ? undefined : `${verdict}\n` };
}

export async function runVerify(inputs: readonly string[], flags: Flags): Promise<number> {
  const run = new Run(flags);
  return run.complete(() => plan(inputs, flags, run));
}
