// Tables, with their columns, constraints and indexes.

import type { Placed } from '../../model/lookup.js';
import { type CatalogName, DEFAULT_SCHEMA } from '../../model/names.js';
import type { Column, Index, Table, TableStorage } from '../../model/table.js';
import { defaultFromSql } from '../../sql/defaults.js';
import { printCollation, printDefault, printSequenceOptions } from '../../sql/postgres/columns.js';
import {
  type Constraint,
  constraintsOf,
  printConstraint,
  printIndex,
  printPart,
} from '../../sql/postgres/constraints.js';
import { impliedSequenceName } from '../../sql/postgres/implied-names.js';
import { clauses, quoteQualified } from '../../sql/postgres/quote.js';
import { simplified } from '../sql-text.js';
import { type Entity, entity, type Given, MEMBER_NOUNS, objectOf, statement } from './entity.js';
import type { TypeText } from './wording.js';

const json = (value: object | undefined): string | undefined =>
  value &&
  JSON.stringify(
    Object.entries(value)
      .filter(([, field]) => field !== undefined)
      .sort(),
  );

/** The name without a schema in which PostgreSQL looks by itself. */
function asFound<Name extends CatalogName>(name: Name | undefined): Name | undefined {
  return name?.schema === 'pg_catalog' || name?.schema === DEFAULT_SCHEMA ? { ...name, schema: undefined } : name;
}

/** Tools such as pgAdmin spell out the tablespace and the method that PostgreSQL takes anyway. */
function withoutUsual<Storage extends Pick<TableStorage, 'tablespace' | 'method'>>(
  storage: Storage | undefined,
): Storage | undefined {
  if (!storage) return undefined;
  const rest = {
    ...storage,
    tablespace: storage.tablespace === 'pg_default' ? undefined : storage.tablespace,
    method: storage.method === 'heap' ? undefined : storage.method,
  };
  return Object.values(rest).some((value) => value !== undefined) ? rest : undefined;
}

/** Old dumps cast the default of a varchar to text, which gives the same value. */
function withoutTextCast({ default: value, type }: Pick<Column, 'type' | 'default'>): Column['default'] {
  const isCandidate = value?.kind === 'expression' && type.kind === 'varchar';
  const plain = isCandidate ? defaultFromSql(value.expression, { kind: 'text' }) : undefined;
  return plain?.kind === 'string' ? plain : value;
}

export function valueProperties(
  holder: Pick<Column, 'type' | 'default' | 'notNull' | 'collation'>,
  typeText: TypeText,
): Record<string, Given> {
  const value = withoutTextCast(holder);
  const text = value?.kind === 'serial' ? 'serial' : printDefault(value);
  // PostgreSQL rewrites a constant of any type but text into its own spelling.
  const isRespelled =
    (value?.kind === 'string' && !['text', 'varchar', 'char', 'enum'].includes(holder.type.kind)) ||
    (value?.kind === 'number' && /e/i.test(value.value));
  return {
    type: typeText(holder.type),
    'not null': holder.notNull && 'yes',
    default:
      text &&
      (value?.kind === 'expression' || isRespelled
        ? {
            text,
            plain: simplified({ dialect: value?.kind === 'expression' ? value.expression.dialect : 'pgsql', text }, [])
              .text,
          }
        : text),
    collation: printCollation({ collation: asFound(holder.collation) }),
  };
}

function columnEntity(column: Column, table: Table, parent: Entity, typeText: TypeText): Entity {
  const { identity, generated } = column;
  const usualName = identity && impliedSequenceName(table.name, column.name);
  const sequenceName = identity?.sequenceName ?? usualName;
  const generation = (text: string): string => clauses(text, generated?.virtual && 'VIRTUAL');
  return entity(
    'column',
    { ...parent.object, member: column.name },
    column,
    {
      ...valueProperties(column, typeText),
      'on update': column.autoUpdate === 'database' && 'CURRENT_TIMESTAMP',
      identity:
        identity &&
        clauses(
          identity.always ? 'ALWAYS' : 'BY DEFAULT',
          sequenceName !== usualName && `SEQUENCE NAME ${sequenceName}`,
          printSequenceOptions(identity),
        ),
      generated: generated && {
        text: generation(generated.expression.text),
        plain: generation(simplified(generated.expression, table.columns).text),
      },
      storage: json(column.storage),
    },
    parent,
  );
}

export function memberEntity(
  own: Constraint | { kind: 'index'; member: Index },
  columns: Table['columns'],
  parent: Entity,
): Entity {
  const { kind, member } = own;
  const storage = 'storage' in member ? withoutUsual(member.storage) : undefined;
  const print = (changed: object): string => {
    const bare = { ...own, member: { ...member, name: undefined, storage, ...changed } } as typeof own;
    return bare.kind === 'index'
      ? printIndex({ schema: '', name: '' }, bare.member).replace(/^CREATE | ON ""\.""/g, '')
      : printConstraint(bare);
  };
  let plain: object | undefined;
  if ('expression' in member) plain = { expression: simplified(member.expression, columns) };
  else if (
    'parts' in member &&
    (member.where || member.parts.some((part) => part.expression || part.operatorClass || part.collation))
  ) {
    const parts = member.parts.map((part) => ({
      ...part,
      expression: part.expression && simplified(part.expression, columns),
      collation: asFound(part.collation),
      operatorClass: asFound(part.operatorClass),
    }));
    plain = { parts, where: member.where && simplified(member.where, columns) };
  }
  const definition = { text: print({}), plain: plain && print(plain) };
  const lengths = 'parts' in member ? member.parts.filter(({ length }) => length !== undefined) : [];
  const prefixes = lengths.map(({ column, length }) => `${column}(${length})`).join(', ');
  const role = clauses(storage?.clustered && 'clustered', storage?.replicaIdentity && 'replica identity');
  return {
    ...entity(
      MEMBER_NOUNS[kind],
      { ...parent.object, member: member.name },
      member,
      { definition, role, prefixes },
      parent,
    ),
    isMember: true,
  };
}

export function tableEntities(placed: Placed<Table>, typeText: TypeText): Entity[] {
  const table = placed.item;
  const { partitionBy, partitionOf, inherits, storage, columns } = table;
  const own = entity('table', objectOf(placed), table, {
    'partition key':
      partitionBy && statement(`${partitionBy.strategy} (${partitionBy.parts.map(printPart).join(', ')})`),
    'partition of': partitionOf && statement(`${quoteQualified(partitionOf)} ${partitionOf.bound.text}`),
    inherits: inherits?.map(quoteQualified).join(', '),
    'row security': table.rowSecurity,
    storage: json(withoutUsual(storage)),
  });
  const members = [...constraintsOf(table), ...table.indexes.map((member) => ({ kind: 'index', member }) as const)];
  return [
    own,
    ...columns.map((column) => columnEntity(column, table, own, typeText)),
    ...members.map((member) => memberEntity(member, columns, own)),
  ];
}
