// A model's primary key, unique keys and indexes, with the names that Prisma gives them.
import { type KeyKind, prismaName } from '../../formats/prisma/implied-names.js';
import { canHoldNull } from '../../formats/prisma/nulls.js';
import { classInSql, requiredClass } from '../../formats/prisma/operator-classes.js';
import { fail, type SourceLocation } from '../../model/diagnostics.js';
import { findColumn } from '../../model/lookup.js';
import type {
  Column,
  EngineOption,
  Index,
  IndexPart,
  Parameter,
  PrimaryKey,
  Table,
  Unique,
} from '../../model/table.js';
import { Cursor } from '../../sql/cursor.js';
import { attempt, foldedName } from '../../sql/lexer.js';
import { conditionOf } from './conditions.js';
import type { Scope } from './scope.js';
import {
  type Attribute,
  type Block,
  type Call,
  callsIn,
  mainArgument,
  mappedName,
  namedArgument,
  textOf,
  type Value,
} from './syntax.js';

const KINDS = new Map<string, KeyKind>(
  Object.entries({ id: 'pkey', unique: 'key', index: 'idx', fulltext: 'idx' } as const),
);

/** Each of `fields` has the name of a field, and arguments such as `sort`. */
interface Key {
  readonly kind: KeyKind;
  readonly attribute: Attribute;
  readonly fields: readonly Call[];
}

function keysIn({ fields, attributes }: Block): Key[] {
  const all = [
    ...fields.flatMap(({ name, attributes }) =>
      attributes.map((attribute) => ({ attribute, fields: [{ ...attribute, name }] })),
    ),
    ...attributes.map((attribute) => ({ attribute, fields: callsIn(mainArgument(attribute, 'fields')) })),
  ];
  return all.flatMap((key) => {
    const kind = KINDS.get(key.attribute.name);
    return kind ? { ...key, kind } : [];
  });
}

function operatorClassOf(value: Value | undefined, source: SourceLocation): IndexPart['operatorClass'] {
  if (value?.kind !== 'call') return undefined;
  if (value.name !== 'raw') return { name: classInSql(value.name) };
  const text = textOf(mainArgument(value)) ?? '';
  const parsed = attempt(() => {
    const cursor = new Cursor(text, 'pgsql');
    function parameter(): Parameter {
      const name = foldedName(cursor.name());
      cursor.expect('=');
      return { name, value: cursor.next().value };
    }
    const first = foldedName(cursor.name());
    const name = cursor.accept('.') ? { schema: first, name: foldedName(cursor.name()) } : { name: first };
    const parameters = cursor.accept('(') ? cursor.listUntil(')', parameter) : undefined;
    cursor.expectEnd();
    return { ...name, parameters };
  });
  return parsed ?? fail('invalid-index', `${text} is not the name of an operator class.`, { source });
}

/** SQL Server clusters the primary key and nothing else, unless it is told otherwise. */
function clusteringOf({ kind, attribute }: Key): EngineOption[] | undefined {
  const given = textOf(namedArgument(attribute, 'clustered'));
  if (given === undefined || given === String(kind === 'pkey')) return undefined;
  return [{ dialect: 'mssql', name: given === 'true' ? 'clustered' : 'nonclustered' }];
}

export function keysOf(
  model: Block,
  columns: readonly Column[],
  scope: Scope,
): Pick<Table, 'primaryKey' | 'uniques' | 'indexes'> {
  const { provider, datasource } = scope;
  let primaryKey: PrimaryKey | undefined;
  const [uniques, indexes]: [Unique[], Index[]] = [[], []];

  function partOf(field: Call, method: string | undefined, source: SourceLocation): IndexPart {
    const column = scope.column(model, field.name);
    const [given, type] = [operatorClassOf(namedArgument(field, 'ops'), source), findColumn({ columns }, column)?.type];
    const isDefault =
      given && type && !given.parameters && given.name === requiredClass(method, type, datasource.extensions)?.name;
    return {
      column,
      length: Number(textOf(namedArgument(field, 'length'))) || undefined,
      descending: textOf(namedArgument(field, 'sort')) === 'Desc',
      operatorClass: isDefault ? undefined : given,
    };
  }

  for (const key of keysIn(model)) {
    const { kind, attribute, fields } = key;
    const { source } = attribute;
    const names = fields.map((field) => scope.column(model, field.name));
    const [map, clientName, where] = ['map', 'name', 'where'].map((argument) => namedArgument(attribute, argument));
    // On an index, `name` is the older word for `map`.
    const given = textOf(map ?? (kind === 'idx' ? clientName : undefined));
    const name = given ?? prismaName(kind, mappedName(model), names, provider.maxNameBytes);
    if (clientName && kind !== 'idx') scope.passOver("the client's names for compound keys", source);
    const method = attribute.name === 'fulltext' ? 'fulltext' : textOf(namedArgument(attribute, 'type'))?.toLowerCase();
    const parts = fields.map((field) => partOf(field, method, source));
    const condition = where && conditionOf(where, model, scope);
    const nullsNotDistinct =
      kind === 'key' && provider.dialect === 'mssql' && canHoldNull({ parts, where: condition }, { columns });
    const common = { name, engineOptions: clusteringOf(key), source };
    const [hasPrefix, hasOrder] = [parts.some((part) => part.length), parts.some((part) => part.descending)];
    const isConstraint = kind === 'pkey' || (kind === 'key' && !where && provider.hasUniqueConstraints === true);
    const tell = (predicate: string): void => scope.tell('approximated', 'not-read', model, common, predicate);

    if (kind === 'pkey' && !hasPrefix) {
      if (hasOrder) tell('loses its order');
      primaryKey = { ...common, name: provider.named.includes('primaryKey') ? name : undefined, columns: names };
    } else if (isConstraint && !hasPrefix && !hasOrder) uniques.push({ ...common, columns: names, nullsNotDistinct });
    else {
      if (isConstraint) tell(`is read as a unique index, because a key has no ${hasPrefix ? 'prefix' : 'order'}`);
      indexes.push({
        ...common,
        parts,
        unique: kind !== 'idx',
        method,
        where: condition,
        nullsNotDistinct,
      });
    }
  }
  return { primaryKey, uniques, indexes };
}
