import type { SqlObject } from '../model/database.js';
import type { ColumnStorage } from '../model/table.js';
import { withoutComments } from '../sql/fragments.js';
import { tokenize } from '../sql/lexer.js';
import { printDefault } from '../sql/postgres/columns.js';
import { printConstraint, printIndex, printParameters } from '../sql/postgres/constraints.js';
import {
  printCompositeType,
  printDomainType,
  printEnum,
  printSequence,
  printTable,
  printView,
} from '../sql/postgres/definitions.js';
import { clauses, dollarQuote, lineComment, quoteName, quoteQualified, quoteString } from '../sql/postgres/quote.js';
import type { Address, Alteration, Step } from './steps.js';

function printAddress({ name, column, arguments: types, on }: Address): string {
  const signature = types ? `(${withoutComments(types)})` : '';
  const own = quoteQualified(name) + (column === undefined ? signature : `.${quoteName(column)}`);
  return on ? clauses(own, 'ON', on.isDomainType && 'DOMAIN', quoteQualified(on)) : own;
}

function printColumnStorage(column: string, { strategy, compression, statistics, parameters }: ColumnStorage): string {
  const settings = [
    strategy && `STORAGE ${strategy.toUpperCase()}`,
    compression && `COMPRESSION ${quoteName(compression)}`,
    statistics !== undefined && `STATISTICS ${statistics}`,
    parameters && printParameters(parameters),
  ];
  return settings
    .filter(Boolean)
    .map((setting) => `ALTER COLUMN ${quoteName(column)} SET ${setting}`)
    .join(', ');
}

function printAlteration(alteration: Alteration): string {
  switch (alteration.kind) {
    case 'addConstraint':
      return `ADD ${printConstraint(alteration.constraint)}`;
    case 'dropConstraint':
      return `DROP CONSTRAINT IF EXISTS ${quoteName(alteration.name)}`;
    case 'setDefault': {
      const value = printDefault(alteration.value);
      return `ALTER COLUMN ${quoteName(alteration.column)} ${value ? `SET DEFAULT ${value}` : 'DROP DEFAULT'}`;
    }
    case 'setNotNull':
      return `ALTER COLUMN ${quoteName(alteration.column)} SET NOT NULL`;
    case 'setStorage':
      return printColumnStorage(alteration.column, alteration.storage);
    case 'rowSecurity':
      return `ENABLE ROW LEVEL SECURITY${alteration.state === 'forced' ? ', FORCE ROW LEVEL SECURITY' : ''}`;
    case 'replicaIdentity': {
      const { identity } = alteration;
      return `REPLICA IDENTITY ${typeof identity === 'string' ? identity.toUpperCase() : `USING INDEX ${quoteName(identity.index)}`}`;
    }
    case 'cluster':
      return `CLUSTER ON ${quoteName(alteration.index)}`;
  }
}

/** For the statements that have no `IF NOT EXISTS`. */
function unlessItExists(statement: string): string {
  return `DO ${dollarQuote(` BEGIN\n${statement};\nEXCEPTION WHEN duplicate_object OR duplicate_table OR duplicate_function THEN NULL;\nEND `)}`;
}

function printObject({ kind, definition, comment }: SqlObject, ifNotExists: boolean): string {
  const last = tokenize(definition.text, 'pgsql').findLast(
    (token) => token.kind !== 'comment' && !(token.kind === 'symbol' && token.value === ';'),
  );
  const statement = definition.text.slice(0, last?.end).trim();
  const note = comment && (kind === 'grant' || kind === 'other') ? `${lineComment(comment)}\n` : '';
  // PL/pgSQL would end the statement at a semicolon in its body.
  return note + (ifNotExists && kind !== 'grant' ? unlessItExists(`EXECUTE ${dollarQuote(statement)}`) : statement);
}

function printDrop(addresses: readonly Address[]): string {
  const names = addresses.map(printAddress);
  return `DROP ${addresses[0]?.keyword} IF EXISTS${names.length > 1 ? `\n  ${names.join(',\n  ')}` : ` ${names[0]}`}`;
}

/** One statement, without its semicolon. With `ifNotExists`, it leaves alone what is there already. */
export function printStep(step: Step, ifNotExists: boolean): string {
  const guarded = (statement: string): string => (ifNotExists ? unlessItExists(statement) : statement);
  switch (step.kind) {
    case 'createSchema':
      return clauses('CREATE SCHEMA', ifNotExists && 'IF NOT EXISTS', quoteName(step.name));
    case 'createExtension': {
      const { name, schema } = step.extension;
      return clauses(`CREATE EXTENSION IF NOT EXISTS ${quoteName(name)}`, schema && `WITH SCHEMA ${quoteName(schema)}`);
    }
    case 'createEnum':
      return guarded(printEnum(step.type));
    case 'createDomainType':
      return guarded(printDomainType(step.type));
    case 'addDomainCheck':
      return guarded(
        `ALTER DOMAIN ${quoteQualified(step.type)} ADD ${printConstraint({ kind: 'check', member: step.check })}`,
      );
    case 'createCompositeType':
      return guarded(printCompositeType(step.type));
    case 'createSequence':
      return printSequence(step.sequence, ifNotExists);
    case 'ownSequence': {
      const table = quoteQualified({ schema: step.sequence.schema, name: step.table });
      return `ALTER SEQUENCE ${quoteQualified(step.sequence)} OWNED BY ${table}.${quoteName(step.column)}`;
    }
    case 'createTable':
      return printTable(step.table, step.constraints, ifNotExists);
    case 'alterTable': {
      const { kind } = step.alteration;
      const statement = clauses('ALTER TABLE', kind === 'dropConstraint' && 'IF EXISTS', quoteQualified(step.table));
      return kind === 'addConstraint'
        ? guarded(`${statement}\n  ${printAlteration(step.alteration)}`)
        : `${statement} ${printAlteration(step.alteration)}`;
    }
    case 'createIndex':
      return printIndex(step.table, step.index, ifNotExists);
    case 'createView':
      return printView(step.view, ifNotExists);
    case 'createObject':
      return printObject(step.object, ifNotExists);
    case 'comment':
      return `COMMENT ON ${step.address.keyword} ${printAddress(step.address)} IS ${quoteString(step.text)}`;
    case 'drop':
      return printDrop(step.addresses);
  }
}
