// What follows the object's name in an ALTER statement.
import type { ColumnStorage, SequenceOptions } from '../model/table.js';
import type { Default } from '../model/types.js';
import { withoutComments } from '../sql/fragments.js';
import { printCollation, printColumn, printDefault, printIdentity } from '../sql/postgres/columns.js';
import { printConstraint, printParameters } from '../sql/postgres/constraints.js';
import { clauses, quoteName, quoteQualified, quoteString } from '../sql/postgres/quote.js';
import { integerName, printType } from '../sql/postgres/types.js';
import type { Address, Alteration, Change } from './steps.js';

export function printAddress({ keyword, name, column, arguments: types, on }: Address): string {
  const signature = types ? `(${withoutComments(types) || (keyword === 'AGGREGATE' ? '*' : '')})` : '';
  if (keyword === 'CAST') return signature;
  const own = quoteQualified(name) + (column === undefined ? signature : `.${quoteName(column)}`);
  return on ? clauses(own, 'ON', on.isDomainType && 'DOMAIN', quoteQualified(on)) : own;
}

const printSetDefault = (value: Default | undefined): string =>
  printDefault(value) ? `SET DEFAULT ${printDefault(value)}` : 'DROP DEFAULT';
const printReset = (names: readonly string[]): string =>
  `RESET (${names.map((name) => name.split('.').map(quoteName).join('.')).join(', ')})`;

/** Every option is stated, because one that is left out would keep its old value. */
function allOptions({ start, increment = '1', min, max, cache = '1', cycle }: SequenceOptions): string[] {
  return [
    `INCREMENT BY ${increment}`,
    min ? `MINVALUE ${min}` : 'NO MINVALUE',
    max ? `MAXVALUE ${max}` : 'NO MAXVALUE',
    `START WITH ${start ?? (increment.startsWith('-') ? (max ?? '-1') : (min ?? '1'))}`,
    `CACHE ${cache}`,
    cycle ? 'CYCLE' : 'NO CYCLE',
  ];
}

function storageSettings({ strategy, compression, statistics, parameters }: ColumnStorage): string[] {
  return [
    strategy && `STORAGE ${strategy.toUpperCase()}`,
    compression && `COMPRESSION ${compression === 'default' ? 'DEFAULT' : quoteName(compression)}`,
    statistics !== undefined && `STATISTICS ${statistics}`,
    parameters && printParameters(parameters),
  ].flatMap((setting) => (setting ? [`SET ${setting}`] : []));
}

type OfColumn = Extract<Alteration, { readonly column: string }>;

function printSetType({ column, to, conversion }: Extract<OfColumn, { kind: 'setType' }>): string {
  const [name, type] = [quoteName(column), printType(conversion?.type ?? to.type)];
  const conversions = {
    cast: `${name}::${type}`,
    throughText: `${name}::text::${type}`,
    wrap: `CASE WHEN ${name} IS NOT NULL THEN ARRAY[${name}]::${type} END`,
    byName: `json_populate_record(NULL::${type}, to_json(${name}))`,
  };
  const using = conversion && `USING ${conversions[conversion.method]}`;
  return clauses(`TYPE ${printType(to.type)}`, printCollation(to), using);
}

function printColumnAlteration(alteration: OfColumn, schema: string): string {
  const name = quoteName(alteration.column);
  const altered = (...actions: readonly string[]): string =>
    actions.map((action) => `ALTER COLUMN ${name} ${action}`).join(', ');
  switch (alteration.kind) {
    case 'dropColumn':
      return `DROP COLUMN ${name}`;
    case 'renameColumn':
      return `RENAME COLUMN ${name} TO ${quoteName(alteration.to)}`;
    case 'setType':
      return altered(printSetType(alteration));
    case 'setDefault':
      return altered(printSetDefault(alteration.value));
    case 'setNotNull':
      return altered('SET NOT NULL');
    case 'dropNotNull':
      return altered('DROP NOT NULL');
    case 'dropExpression':
      return altered('DROP EXPRESSION');
    case 'dropIdentity':
      return altered('DROP IDENTITY');
    case 'addIdentity':
      return altered(`ADD ${printIdentity(alteration.identity, schema)}`);
    case 'setIdentity': {
      const { identity, restart } = alteration;
      const options = [`GENERATED ${identity.always ? 'ALWAYS' : 'BY DEFAULT'}`, ...allOptions(identity)];
      return altered(clauses(...options.map((option) => `SET ${option}`), restart && 'RESTART'));
    }
    case 'setStorage':
      return altered(...storageSettings(alteration.storage));
    case 'resetColumnParameters':
      return altered(printReset(alteration.names));
  }
}

export function printAlteration(alteration: Alteration, schema: string, ifExists: boolean): string {
  switch (alteration.kind) {
    case 'addColumn':
      return `ADD COLUMN ${printColumn(alteration.column, schema)}`;
    case 'addConstraint':
      return `ADD ${printConstraint(alteration.constraint)}`;
    case 'dropConstraint':
      return clauses('DROP CONSTRAINT', ifExists && 'IF EXISTS', quoteName(alteration.name));
    case 'promoteIndex':
      return `ADD UNIQUE USING INDEX ${quoteName(alteration.name)}`;
    case 'rowSecurity': {
      const { state, wasForced } = alteration;
      const force = state === 'forced' ? ['FORCE'] : wasForced ? ['NO FORCE'] : [];
      return [state ? 'ENABLE' : 'DISABLE', ...force].map((verb) => `${verb} ROW LEVEL SECURITY`).join(', ');
    }
    case 'replicaIdentity': {
      const { identity } = alteration;
      return `REPLICA IDENTITY ${typeof identity === 'string' ? identity.toUpperCase() : `USING INDEX ${quoteName(identity.index)}`}`;
    }
    case 'cluster':
      return alteration.index === undefined ? 'SET WITHOUT CLUSTER' : `CLUSTER ON ${quoteName(alteration.index)}`;
    case 'attach':
      return `ATTACH PARTITION ${quoteQualified(alteration.partition)} ${withoutComments(alteration.bound)}`;
    case 'detach':
      return `DETACH PARTITION ${quoteQualified(alteration.partition)}`;
    case 'inherit':
      return `INHERIT ${quoteQualified(alteration.parent)}`;
    case 'disinherit':
      return `NO INHERIT ${quoteQualified(alteration.parent)}`;
    case 'setLogged':
      return alteration.isLogged ? 'SET LOGGED' : 'SET UNLOGGED';
    case 'setMethod':
      return `SET ACCESS METHOD ${quoteName(alteration.name)}`;
    case 'setTablespace':
      return `SET TABLESPACE ${quoteName(alteration.name)}`;
    case 'setParameters':
      return `SET ${printParameters(alteration.parameters)}`;
    case 'resetParameters':
      return printReset(alteration.names);
    default:
      return printColumnAlteration(alteration, schema);
  }
}

export function printChange(change: Change): string {
  switch (change.kind) {
    case 'rename':
      return `RENAME TO ${quoteName(change.to)}`;
    case 'setSchema':
      return `SET SCHEMA ${quoteName(change.to)}`;
    case 'renameConstraint':
      return `RENAME CONSTRAINT ${quoteName(change.name)} TO ${quoteName(change.to)}`;
    case 'dropConstraint':
      return `DROP CONSTRAINT ${quoteName(change.name)}`;
    case 'dropAttribute':
      return `DROP ATTRIBUTE ${quoteName(change.name)}`;
    case 'addAttribute': {
      const { attribute } = change;
      return clauses('ADD ATTRIBUTE', quoteName(attribute.name), printType(attribute.type), printCollation(attribute));
    }
    case 'addValue':
      return clauses(
        'ADD VALUE IF NOT EXISTS',
        quoteString(change.value),
        change.before !== undefined && `BEFORE ${quoteString(change.before)}`,
      );
    case 'setDefault':
      return printSetDefault(change.value);
    case 'setNotNull':
      return 'SET NOT NULL';
    case 'dropNotNull':
      return 'DROP NOT NULL';
    case 'disown':
      return 'OWNED BY NONE';
    case 'setSequence':
      return clauses(
        `AS ${integerName(change.sequence.bits ?? 64)}`,
        ...allOptions(change.sequence),
        change.restart && 'RESTART',
      );
  }
}
