// The statements that ask the server for what no model holds: owners, counters and the names of inherited indexes.
import { dollarQuote, lineComment, quoteName, quoteQualified, quoteString } from '../sql/postgres/quote.js';
import { printAddress } from './print-changes.js';
import type { Address, Lookup } from './steps.js';

/** What is noted lasts until the transaction ends. */
const OWNERS = "'relspec.owners'";
const counterSetting = (counter: number): string => `'relspec.counter_${counter}'`;

/** `letter` is that of `pg_default_acl`. */
const CATALOGS = [
  { keywords: ['VIEW', 'MATERIALIZED VIEW'], kind: 'TABLE', letter: 'r', from: 'class', prefix: 'rel', by: 'class' },
  { keywords: ['FUNCTION', 'PROCEDURE'], kind: 'ROUTINE', letter: 'f', from: 'proc', prefix: 'pro', by: 'procedure' },
  { keywords: ['TYPE', 'DOMAIN'], kind: 'TYPE', letter: 'T', from: 'type', prefix: 'typ', by: 'type' },
];

export const hasOwner = ({ keyword }: Address): boolean => CATALOGS.some(({ keywords }) => keywords.includes(keyword));

const arrayOf = (texts: readonly string[]): string => `ARRAY[${texts.map(quoteString).join(', ')}]::text[]`;
const block = (body: string): string => `DO ${dollarQuote(` ${body} `)}`;

function printNoteOwners(addresses: readonly Address[]): string {
  const objects = CATALOGS.flatMap(({ keywords, kind, letter, from, prefix, by }) => {
    const names = addresses.filter(({ keyword }) => keywords.includes(keyword)).map(printAddress);
    return names.length === 0
      ? []
      : `SELECT '${kind}', '${letter}'::"char", name, ${prefix}owner, ${prefix}acl FROM pg_${from}
    JOIN unnest(${arrayOf(names)}) name ON oid = to_reg${by}(name)`;
  });
  // What PUBLIC may do with a routine or type is in the model.
  const statement = block(`BEGIN
  PERFORM set_config(${OWNERS}, coalesce(string_agg(concat(format('ALTER %s %s OWNER TO %s;', kind, name, owner::regrole), (
    SELECT string_agg(format('REVOKE %s ON %s %s FROM %s;', privilege_type, kind, name, coalesce(nullif(grantee, 0)::regrole::text, 'PUBLIC')), '')
    FROM pg_default_acl, aclexplode(nullif(defaclacl, '{}'))
    WHERE defaclobjtype = letter AND grantee <> owner AND (grantee <> 0 OR letter = 'r')
      AND (grantee, privilege_type) NOT IN (SELECT grantee, privilege_type FROM aclexplode(nullif(acl, '{}'))))), ''), ''), true)
  FROM (${objects.join('\n    UNION ALL ')}) remade (kind, letter, name, owner, acl);
END`);
  return `${lineComment('What is made again keeps its owner, and gains no rights from default privileges.')}\n${statement}`;
}

function printDropInherited({ table, own }: Extract<Lookup, { kind: 'dropInherited' }>): string {
  const [name, names] = [quoteString(quoteQualified(table)), arrayOf(own)];
  const statement = block(`DECLARE found text; BEGIN
  FOR found IN SELECT conname FROM pg_constraint
      WHERE conrelid = ${name}::regclass AND contype IN ('c', 'f', 'p', 'u', 'x') AND conname <> ALL (${names}) LOOP
    EXECUTE format('ALTER TABLE %s DROP CONSTRAINT IF EXISTS %I', ${name}, found);
  END LOOP;
  FOR found IN SELECT indexrelid::regclass FROM pg_index JOIN pg_class ON oid = indexrelid
      WHERE indrelid = ${name}::regclass AND relname <> ALL (${names}) LOOP
    EXECUTE 'DROP INDEX ' || found;
  END LOOP;
END`);
  return `${lineComment('The constraints and indexes that it had from its parent go.')}\n${statement}`;
}

function sequenceOf({ table, column }: Extract<Lookup, { column: string }>): string {
  return `pg_get_serial_sequence(${quoteString(quoteQualified(table))}, ${quoteString(column)})`;
}

export function printLookup(step: Lookup): string {
  switch (step.kind) {
    case 'noteOwners':
      return printNoteOwners(step.addresses);
    case 'restoreOwners':
      return block(`BEGIN EXECUTE current_setting(${OWNERS}); END`);
    case 'requireEmpty': {
      const table = quoteQualified(step.table);
      const message = quoteString(`${table} has rows, which this script would lose.`);
      return block(`BEGIN\n  IF EXISTS (SELECT FROM ${table}) THEN RAISE USING MESSAGE = ${message}; END IF;\nEND`);
    }
    case 'dropInherited':
      return printDropInherited(step);
    case 'noteCounter':
      return `SELECT set_config(${counterSetting(step.counter)}, (nextval(${sequenceOf(step)}) - ${step.increment})::text, true)`;
    case 'catchUp': {
      const [sequence, highest] = [sequenceOf(step), `max(${quoteName(step.column)})`];
      const noted = step.counter && `nullif(current_setting(${counterSetting(step.counter)}), '')::bigint`;
      const last = noted ? `greatest(${highest}, ${noted})` : highest;
      // Without rows, not even the first number is used up.
      const isBehind = `CASE WHEN ${last} IS NOT NULL THEN ${last} >= nextval(${sequence}) END`;
      return `SELECT setval(${sequence}, ${last})\nFROM ${quoteQualified(step.table)} HAVING ${isBehind}`;
    }
  }
}
