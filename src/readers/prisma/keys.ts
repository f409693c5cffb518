// A model's primary key, unique keys and indexes, with the names that Prisma gives them.
import { type KeyKind, prismaName } from '../../formats/prisma/implied-names.js';
import { classInSql, requiredClass } from '../../formats/prisma/operator-classes.js';
import { fail, type SourceLocation } from '../../model/diagnostics.js';
import { findColumn } from '../../model/lookup.js';
import type { Column, Index, IndexPart, Parameter, PrimaryKey, Table, Unique } from '../../model/table.js';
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

/** What the attribute says that the model has no place for. */
function unreadIn({ kind, attribute, fields }: Key, isConstraint: boolean): string[] {
  const isClustered = textOf(namedArgument(attribute, 'clustered')) ?? String(kind === 'pkey');
  return [
    fields.some((field) => namedArgument(field, 'length')) && 'the length of its prefix',
    isConstraint && fields.some((field) => textOf(namedArgument(field, 'sort')) === 'Desc') && 'its order',
    isClustered !== String(kind === 'pkey') && 'whether it is clustered',
  ].filter((what) => what !== false);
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
    if (attribute.name === 'fulltext') {
      scope.tell('dropped', 'not-read', model, { name, source }, 'is a full-text index, which is not read');
      continue;
    }
    if (clientName && kind !== 'idx') scope.passOver("the client's names for compound keys", source);
    const isConstraint = kind === 'pkey' || (kind === 'key' && !where && provider.hasUniqueConstraints === true);
    for (const what of unreadIn(key, isConstraint))
      scope.tell('approximated', 'not-read', model, { name, source }, `loses ${what}`);

    if (kind === 'pkey') primaryKey = { name: provider.namesPrimaryKeys ? name : undefined, columns: names, source };
    else if (isConstraint) uniques.push({ name, columns: names, source });
    else {
      const method = textOf(namedArgument(attribute, 'type'))?.toLowerCase();
      const parts = fields.map((field) => partOf(field, method, source));
      indexes.push({
        name,
        parts,
        unique: kind === 'key',
        method,
        where: where && conditionOf(where, model, scope),
        source,
      });
    }
  }
  return { primaryKey, uniques, indexes };
}
