// Makes up what embedded PostgreSQL misses, such as a role or an extension's type.
import { type CatalogName, displayName } from '../../model/names.js';
import { foldedName, tokenize } from '../../sql/lexer.js';
import { quoteName, quoteQualified } from '../../sql/postgres/quote.js';
import type { Objection } from './thread.js';

/** A stand-in's result may be of any of these types. The first that lets the statement pass is taken. */
const RESULT_TYPES = ['text', 'uuid', 'boolean', 'jsonb', 'text[]', 'timestamptz', 'bigint', 'trigger'];
/** Policies use Supabase's functions in so many ways that the first use does not tell their types. */
const KNOWN_RESULTS = new Map([
  ['auth.uid', 'uuid'],
  ['auth.jwt', 'jsonb'],
  ['auth.role', 'text'],
  ['auth.email', 'text'],
  ['storage.foldername', 'text[]'],
]);
/** Each stand-in for a function multiplies the tries, so a statement gets only so many. */
const MAX_TRIES = 120;

export interface Missing extends CatalogName {
  /** `role`, `type`, `function`, `relation` and so on. */
  readonly kind: string;
  /** A function's argument types. */
  readonly inputs?: string;
}

/** A message gives a name without its quotes. */
function nameIn(written: string): CatalogName {
  const dot = written.indexOf('.');
  return dot < 0 ? { name: written } : { schema: written.slice(0, dot), name: written.slice(dot + 1) };
}

/** PostgreSQL names what it misses only in its message. */
export function missingIn({ message }: Objection): Missing | undefined {
  const [, routine, inputs] = /^function ([^(]+)\(([\w ".,[\]]*)\) does not exist$/.exec(message) ?? [];
  if (routine) return { kind: 'function', ...nameIn(routine), inputs };
  const [, kind, name = ''] = /^([a-z -]+) "(.*?)"(?: for encoding "\w+")? does not exist/s.exec(message) ?? [];
  if (!kind) return undefined;
  const isGlobal = ['role', 'schema', 'tablespace', 'column'].includes(kind);
  return { kind, ...(isGlobal ? { name } : nameIn(name.replace(/\[\]$/, ''))) };
}

interface StandIn {
  readonly create: string;
  /** Undoes `create`, so that another can be tried. */
  readonly drop?: string;
}

function standInsFor({ kind, schema, name, inputs = '' }: Missing): StandIn[] {
  const quoted = schema === undefined ? quoteName(name) : quoteQualified({ schema, name });
  // Where a server's own are, so that they are found from every schema.
  const builtIn = quoteQualified({ schema: schema ?? 'pg_catalog', name });
  switch (kind) {
    case 'role':
    case 'schema':
      return [{ create: `CREATE ${kind} ${quoted}` }];
    case 'tablespace':
      return [{ create: `CREATE TABLESPACE ${quoted} LOCATION ''` }];
    case 'collation':
      return [{ create: `CREATE COLLATION ${builtIn} FROM "C"` }];
    case 'type':
      return [{ create: `CREATE DOMAIN ${quoted} AS text` }];
    case 'function': {
      const signature = `${quoted}(${inputs.replace(/\bunknown\b/g, 'text')})`;
      const known = KNOWN_RESULTS.get(`${schema}.${name}`);
      return (known ? [known] : RESULT_TYPES).map((type) => ({
        create: `CREATE FUNCTION ${signature} RETURNS ${type} LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN NULL; END'`,
        drop: known ? undefined : `DROP FUNCTION ${signature}`,
      }));
    }
    default:
      return [];
  }
}

/** The statement without what stands in brackets after a type's name, as in `geometry(Point, 4326)`. */
function withoutArguments(statement: string, type: string): string {
  const tokens = tokenize(statement, 'pgsql');
  return tokens.reduceRight((text, token, i) => {
    if (foldedName(token) !== type || tokens[i + 1]?.value !== '(') return text;
    const close = tokens.slice(i).find(({ kind, value }) => kind === 'symbol' && value === ')');
    return close ? text.slice(0, token.end) + text.slice(close.end) : text;
  }, statement);
}

export const isGuess = ({ kind, schema, name }: Missing): boolean =>
  kind === 'type' || (kind === 'function' && !KNOWN_RESULTS.has(`${schema}.${name}`));

export class StandIns {
  private readonly byName = new Map<string, Missing>();

  /** `mayStandIn` tells what is someone else's from what is missing by mistake. */
  constructor(
    private readonly execute: (sql: string) => Promise<Objection | undefined>,
    private readonly mayStandIn: (missing: Missing) => boolean = () => true,
  ) {}

  get made(): Missing[] {
    return [...this.byName.values()];
  }

  /** Runs a statement, with stand-ins where it needs them. Returns PostgreSQL's objection, if one remains. */
  async run(statement: string, budget = { tries: MAX_TRIES }): Promise<Objection | undefined> {
    const objection = await this.execute(statement);
    if (!objection) return undefined;
    const plain = this.withPlainType(statement, objection);
    if (plain !== statement) return this.run(plain, budget);
    const missing = missingIn(objection);
    if (!missing || !this.mayStandIn(missing)) return objection;
    let first: Objection | undefined;
    for (const { create, drop } of standInsFor(missing)) {
      if (budget.tries-- <= 0 || (await this.execute(create))) break;
      this.byName.set(`${missing.kind} ${displayName(missing)}`, missing);
      const next = await this.run(statement, budget);
      if (!next || !drop) return next;
      first ??= next;
      await this.execute(drop);
    }
    return first ?? objection;
  }

  /** The stand-in for a type takes no arguments. */
  private withPlainType(statement: string, { message }: Objection): string {
    const [, written] = /^type modifier is not allowed for type "(.*?)(?:\[\])?"$/s.exec(message) ?? [];
    const type = written === undefined ? undefined : this.byName.get(`type ${displayName(nameIn(written))}`);
    return type ? withoutArguments(statement, type.name) : statement;
  }
}
