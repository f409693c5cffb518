// The options `audit` and `notify`, as steps that add to a model which is lowered for PostgreSQL.
import { grantObject } from '../../formats/pgsql/grants.js';
import { freeName } from '../../lower/postgres/names.js';
import type { Target } from '../../lower/target.js';
import { mapSchemas } from '../../lower/traverse.js';
import type { Database, SqlObject } from '../../model/database.js';
import type { TriggerOptions } from '../../model/formats.js';
import { groupBy } from '../../model/lists.js';
import { allOf, type Placed } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import type { Unit } from '../../plan/order.js';
import { dollarQuote, quoteName, quoteQualified, quoteString } from '../../sql/postgres/quote.js';
import { isGrant } from '../alter/rights.js';
import { auditBody, eventsBody, notifyBody } from './functions.js';
import { auditLogOf, eventsTableOf, inSchema, withLogs } from './logs.js';
import { functionsOf, insertInto, markOf, TRIGGER_KINDS, type TriggerKind, withoutMarked } from './marks.js';
import { withStamps } from './stamps.js';
import { checkPatterns, type Watched, watchedFor } from './watched.js';

interface Recorder {
  readonly name: string;
  readonly body: string;
  /** The table that it fills. */
  readonly log?: QualifiedName;
}

function recorderOf(kind: TriggerKind, options: TriggerOptions): Recorder {
  const log = kind === 'audit' ? auditLogOf(options) : eventsTableOf(options);
  if (!log) return { name: 'notify_change', body: notifyBody(options.notifyChannel ?? 'table_changes') };
  return kind === 'audit'
    ? { name: 'log_change', body: auditBody(log), log }
    : { name: 'record_event', body: eventsBody(log, options.notifyChannel ?? 'resolvespec_events'), log };
}

/**
 * One that fills a table runs with its owner's rights, so that writers need none on that table. Nobody else may then
 * put it on a table of theirs, and make up entries. All is spelled as PostgreSQL gives it back.
 */
function functionObjects(kind: TriggerKind, name: QualifiedName, { body, log }: Recorder): SqlObject[] {
  const text = `CREATE FUNCTION ${quoteQualified(name)}() RETURNS trigger
LANGUAGE plpgsql${log ? ' SECURITY DEFINER' : ''} SET search_path TO 'pg_catalog', 'pg_temp' AS ${dollarQuote(body)}`;
  const routine: SqlObject = {
    kind: 'function',
    name: name.name,
    arguments: { dialect: 'pgsql', text: '' },
    definition: { dialect: 'pgsql', text },
    dependsOn: [],
    comment: markOf(kind),
  };
  const target = { ...name, keyword: 'ROUTINE' } as const;
  return log ? [routine, grantObject({ target, privileges: [{ name: 'EXECUTE' }], isRevoked: true })] : [routine];
}

const arrayLiteral = (items: readonly string[]): string =>
  `{${items.map((item) => (/^(?!null$)\w+$/i.test(item) ? item : `"${item.replace(/["\\]/g, '\\$&')}"`)).join(',')}}`;

/** A partition gets its parent's row triggers, but not the one for TRUNCATE. */
function triggersOf(watched: Watched, routine: QualifiedName, rows: string, truncate: string): Placed<SqlObject>[] {
  const { table, partitions, entity, key, redacted } = watched;
  function trigger(name: string, on: QualifiedName, events: string, level: string, facts: string[]): Placed<SqlObject> {
    const values = [entity.schema, entity.name, ...facts].map(quoteString).join(', ');
    const text = `CREATE TRIGGER ${quoteName(name)} AFTER ${events} ON ${quoteQualified(on)}
  FOR EACH ${level} EXECUTE FUNCTION ${quoteQualified(routine)}(${values})`;
    const definition = { dialect: 'pgsql', text } as const;
    return {
      schema: on.schema,
      name,
      item: { kind: 'trigger', name, table: on.name, definition, dependsOn: [routine] },
    };
  }
  return [
    trigger(rows, table, 'INSERT OR DELETE OR UPDATE', 'ROW', [arrayLiteral(key), ...redacted]),
    ...partitions.map((partition) => trigger(truncate, partition, 'TRUNCATE', 'STATEMENT', [])),
  ];
}

function withKind(start: Database, kind: TriggerKind, options: TriggerOptions): Database {
  const [watched, recorder] = [watchedFor(kind, start, options), recorderOf(kind, options)];
  const database = kind === 'audit' ? withStamps(start, watched) : start;
  const wanted = recorder.log?.schema ?? DEFAULT_SCHEMA;
  const isTheirs = database.schemas.some(({ name, external }) => name === wanted && external);
  const schema = (isTheirs && watched[0]?.table.schema) || wanted;
  const objects = allOf(database, 'objects');
  const neighbours = objects.filter((object) => object.schema === schema && object.item.table === undefined);
  const routine = { schema, name: freeName(new Set(neighbours.map(({ name }) => name)), recorder.name) };
  // The same two names on all tables, so they are free in each partition too.
  const taken = new Set(objects.filter(({ item }) => item.kind === 'trigger').map(({ name }) => name));
  const names = [freeName(taken, `${kind}_rows`), freeName(taken, `${kind}_truncate`)] as const;
  const triggers = groupBy(
    watched.flatMap((each) => triggersOf(each, routine, ...names)),
    (trigger) => trigger.schema,
  );
  const equipped = inSchema(database, schema, (home) => ({
    ...home,
    objects: [...home.objects, ...functionObjects(kind, routine, recorder)],
  }));
  return mapSchemas(equipped, (each) => ({
    ...each,
    objects: [...each.objects, ...(triggers.get(each.name) ?? []).map(({ item }) => item)],
  }));
}

/** What an earlier run has added to the model is replaced. */
export function withTriggers(database: Database, options: TriggerOptions): Database {
  const kinds = TRIGGER_KINDS.filter((kind) => options[kind]);
  const start = withLogs(withoutMarked(database, kinds), options);
  return kinds.reduce((state, kind) => withKind(state, kind, options), start);
}

/**
 * For a new side whose format has no triggers, and which would so keep all of them. Those that relspec has added follow
 * the options, unless the new side itself has the table that they fill.
 */
export function withoutOutdated(old: Database, wanted: Database, options: TriggerOptions): Database {
  const isFillingOwnTable = ({ item }: Placed<SqlObject>): boolean =>
    allOf(wanted, 'tables').some((table) => item.definition.text.includes(insertInto(table)));
  return withoutMarked(
    old,
    TRIGGER_KINDS.filter((kind) => options[kind] || !functionsOf(old, [kind]).some(isFillingOwnTable)),
  );
}

/** What serves all tables, and so belongs to any part of the old side: it would else be created a second time. */
export function sharedIn(old: Database, options: TriggerOptions): (unit: Unit) => boolean {
  const kinds = TRIGGER_KINDS.filter((kind) => options[kind]);
  const recorders = functionsOf(old, kinds).filter(({ item }) => item.definition.text.includes('TG_ARGV'));
  const logs = [auditLogOf(options) ?? [], eventsTableOf(options) ?? []].flat();
  const names = new Set([...recorders, ...logs].map(nameKey));
  return (unit) => (isGrant(unit) ? unit.item.dependsOn : [unit]).some((name) => names.has(nameKey(name)));
}

/** It comes after `POSTGRES_SCRIPT`, when all names are final. */
export function triggerTargets(options: TriggerOptions): Target[] {
  if (!options.audit && !options.notify) return [];
  return [
    {
      label: 'PostgreSQL',
      support: {},
      names: [
        (database, { report }) => {
          checkPatterns(database, options, report);
          return withTriggers(database, options);
        },
      ],
    },
  ];
}
