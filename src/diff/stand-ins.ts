// Makes up what embedded PostgreSQL misses, such as a role or an extension's type. Both sides get the same stand-ins.
import type { PGlite } from '@electric-sql/pglite';
import { quoteName, quoteQualified } from '../sql/postgres/quote.js';

/** A stand-in's result may be of any of these types. The first that lets the statement pass is taken. */
const RESULT_TYPES = ['text', 'uuid', 'boolean', 'jsonb', 'text[]', 'timestamptz', 'bigint'];
/** Each stand-in for a function multiplies the tries, so a statement gets only so many. */
const MAX_TRIES = 120;

/** A message gives a name without its quotes. */
function nameIn(written: string): string {
  const dot = written.indexOf('.');
  return dot < 0 ? quoteName(written) : quoteQualified({ schema: written.slice(0, dot), name: written.slice(dot + 1) });
}

interface StandIn {
  readonly create: string;
  /** Undoes `create`, so that another can be tried. */
  readonly drop?: string;
}

function standInsFor(objection: string): StandIn[] {
  const [, kind, name = ''] = /^(role|schema|type) "(.*)" does not exist$/s.exec(objection) ?? [];
  if (kind === 'type') return [{ create: `CREATE DOMAIN ${nameIn(name.replace(/\[\]$/, ''))} AS text` }];
  if (kind) return [{ create: `CREATE ${kind} ${quoteName(name)}` }];
  const [, routine, inputs = ''] = /^function ([^(]+)\(([\w .,[\]]*)\) does not exist$/.exec(objection) ?? [];
  if (!routine) return [];
  const signature = `${nameIn(routine)}(${inputs.replace(/\bunknown\b/g, 'text')})`;
  return RESULT_TYPES.map((type) => ({
    create: `CREATE FUNCTION ${signature} RETURNS ${type} LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN NULL; END'`,
    drop: `DROP FUNCTION ${signature}`,
  }));
}

/** Runs a statement, with stand-ins where it needs them. Returns PostgreSQL's objection, if one remains. */
export async function runWithStandIns(postgres: PGlite, statement: string): Promise<string | undefined> {
  const objectionTo = (sql: string): Promise<string | undefined> =>
    postgres.exec(sql).then(
      () => undefined,
      (error: Error) => error.message,
    );
  let triesLeft = MAX_TRIES;
  async function run(): Promise<string | undefined> {
    const objection = await objectionTo(statement);
    for (const { create, drop } of objection ? standInsFor(objection) : []) {
      if (triesLeft-- <= 0 || (await objectionTo(create))) break;
      const next = await run();
      if (!next || !drop) return next;
      await objectionTo(drop);
    }
    return objection;
  }
  return run();
}
