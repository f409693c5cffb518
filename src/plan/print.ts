import type { SqlObject } from '../model/database.js';
import { tokenize } from '../sql/lexer.js';
import { printConstraint, printIndex } from '../sql/postgres/constraints.js';
import {
  printCompositeType,
  printDomainType,
  printEnum,
  printSequence,
  printTable,
  printView,
} from '../sql/postgres/definitions.js';
import { clauses, dollarQuote, lineComment, quoteName, quoteQualified, quoteString } from '../sql/postgres/quote.js';
import { printAddress, printAlteration, printChange } from './print-changes.js';
import { printLookup } from './print-lookups.js';
import { inverseOf, replacing } from './reword.js';
import type { Address, Step } from './steps.js';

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

function printDrop(addresses: readonly Address[], ifExists: boolean): string {
  const names = addresses.map(printAddress);
  return `${clauses('DROP', addresses[0]?.keyword, ifExists && 'IF EXISTS')}${names.length > 1 ? `\n  ${names.join(',\n  ')}` : ` ${names[0]}`}`;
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
      const statement = clauses(
        'ALTER TABLE',
        step.ifExists && 'IF EXISTS',
        step.only && 'ONLY',
        quoteQualified(step.table),
      );
      const alteration = printAlteration(step.alteration, step.table.schema, step.ifExists === true);
      return kind === 'addConstraint' ? guarded(`${statement}\n  ${alteration}`) : `${statement} ${alteration}`;
    }
    case 'alterObject':
      return `ALTER ${step.address.keyword} ${printAddress(step.address)} ${printChange(step.change)}`;
    case 'replaceRoutine':
      return printObject({ ...step.object, definition: replacing(step.object.definition) }, false);
    case 'undoGrant':
      return inverseOf(step.object.definition);
    case 'createIndex':
      return printIndex(
        step.table,
        step.index,
        (step.concurrently && 'CONCURRENTLY') || (ifNotExists && 'IF NOT EXISTS'),
      );
    case 'createView':
      return printView(step.view, ifNotExists);
    case 'createObject':
      return printObject(step.object, ifNotExists);
    case 'comment':
      return `COMMENT ON ${step.address.keyword} ${printAddress(step.address)} IS ${step.text ? quoteString(step.text) : 'NULL'}`;
    case 'drop':
      return printDrop(step.addresses, step.ifExists === true);
    default:
      return printLookup(step);
  }
}
