// An object type for each table and view, and the query root that leads to them.

import {
  type FieldDefinitionNode,
  Kind,
  type ListTypeNode,
  type NamedTypeNode,
  type ObjectTypeDefinitionNode,
} from 'graphql';
import { documentationOf } from '../../derive/code-names.js';
import { Identifiers } from '../../derive/identifiers.js';
import type { Relation } from '../../derive/relations.js';
import type { RowSource } from '../../derive/row-sources.js';
import { camelCase, plural, wordsOf } from '../../derive/words.js';
import { inAscii } from '../../formats/api/names.js';
import { ROOT_TYPES, type ScalarName, scalarFor } from '../../formats/graphql/scalars.js';
import { required } from '../../model/diagnostics.js';
import { remembered } from '../../model/lists.js';
import { findColumn, sameList } from '../../model/lookup.js';
import { lettersOf, nameKey, type QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import type { IdTest } from './ids.js';
import type { Names } from './names.js';
import {
  argument,
  descriptionOf,
  directive,
  field,
  listOf,
  named,
  nameNode,
  nonNull,
  rowsOf,
  stringsNode,
} from './syntax.js';

function objectType(name: string, fields: FieldDefinitionNode[], text: string | undefined): ObjectTypeDefinitionNode {
  return { kind: Kind.OBJECT_TYPE_DEFINITION, name: nameNode(name), description: descriptionOf(text), fields };
}

export class ObjectTypes {
  /** What the types have used so far, and so needs a declaration. */
  readonly scalars = new Set<ScalarName>();
  usesRelation = false;
  private readonly relationFields = new Map<string, FieldDefinitionNode[]>();

  constructor(
    private readonly names: Names,
    private readonly isId: IdTest,
  ) {
    const add = (owner: QualifiedName, node: FieldDefinitionNode): number =>
      remembered(this.relationFields, nameKey(owner), () => []).push(node);
    const { relations, manyToMany } = names.links;
    for (const relation of relations) add(relation.from, this.pointer(relation));
    for (const { from, to, backField, isSingle } of relations) {
      add(to, field(backField, isSingle ? named(names.type(from)) : rowsOf(names.type(from))));
    }
    for (const { sides } of manyToMany) {
      const [near, far] = sides;
      add(near.table, field(near.field, rowsOf(names.type(far.table))));
      add(far.table, field(far.field, rowsOf(names.type(near.table))));
    }
  }

  of(source: RowSource): ObjectTypeDefinitionNode {
    const columns = source.item.columns.map((column) => {
      const type = this.typeOf(source, column);
      const description = descriptionOf(documentationOf(column));
      return field(this.names.field(source, column.name), column.notNull ? nonNull(type) : type, { description });
    });
    const fields = [...columns, ...(this.relationFields.get(nameKey(source)) ?? [])];
    return objectType(this.names.type(source), fields, documentationOf(source.item));
  }

  /** For each type: a row by its primary key, one by each unique key, and a page of rows. */
  query(description: string | undefined): ObjectTypeDefinitionNode {
    const { names } = this;
    const pool = new Identifiers([], inAscii);
    const spell = (words: readonly string[]): string =>
      names.naming === 'preserve' ? words.join('_') : camelCase(words);
    const roots = names.sources.map((source) => {
      const words = wordsOf(names.type(source));
      return {
        source,
        words,
        single: source.item.primaryKey && pool.take(spell(words), spell([...words, 'by', 'pk'])),
      };
    });
    const paging = [argument('limit', named('Int')), argument('offset', named('Int'))];
    const fields = roots.flatMap(({ source, words, single }) => {
      const { primaryKey, uniques } = source.item;
      const byUnique = uniques.map(({ columns }) => {
        const by = columns.flatMap((column, i) => [i === 0 ? 'by' : 'and', ...wordsOf(names.field(source, column))]);
        return this.lookup(pool.take(spell([...words, ...by])), source, columns);
      });
      const list = pool.take(spell(plural(words)), spell(['all', ...plural(words)]));
      return [
        ...(primaryKey && single ? [this.lookup(single, source, primaryKey.columns)] : []),
        ...byUnique,
        field(list, rowsOf(names.type(source)), { arguments: paging }),
      ];
    });
    // A root must have a field.
    return objectType(ROOT_TYPES.query, fields.length > 0 ? fields : [field('_empty', named('Boolean'))], description);
  }

  private lookup(name: string, source: RowSource, columns: readonly string[]): FieldDefinitionNode {
    const keys = columns.map((column) => {
      const type = this.typeOf(source, required(findColumn(source.item, column), "a key's column"));
      return argument(this.names.field(source, column), nonNull(type));
    });
    return field(name, named(this.names.type(source)), { arguments: keys });
  }

  /** `author` beside `authorId` needs no directive to say which field holds its key. */
  private pointer({ from, to, key, field: name }: Relation): FieldDefinitionNode {
    const fields = key.columns.map((column) => this.names.field(from, column));
    const references = key.references.columns.map((column) => this.names.field(to, column));
    const candidates = from.item.columns
      .map((column) => this.names.field(from, column.name))
      .filter((each) => lettersOf(each) === `${lettersOf(name)}id`);
    const isPlain =
      fields.length === 1 &&
      sameList(fields, candidates) &&
      sameList(key.references.columns, to.item.primaryKey?.columns ?? []);
    this.usesRelation ||= !isPlain;
    const type = named(this.names.type(to));
    const isRequired = key.columns.every((column) => findColumn(from.item, column)?.notNull);
    const relation = directive('relation', { fields: stringsNode(fields), references: stringsNode(references) });
    return field(name, isRequired ? nonNull(type) : type, { directives: isPlain ? [] : [relation] });
  }

  private typeOf(source: RowSource, column: Column): NamedTypeNode | ListTypeNode {
    return this.isId(source, column) ? named('ID') : this.valueType(column.type);
  }

  private valueType(type: ColumnType): NamedTypeNode | ListTypeNode {
    if (type.kind === 'array') return listOf(this.valueType(type.element));
    if (type.kind === 'enum') return named(this.names.enum(type));
    const scalar = scalarFor(type);
    this.scalars.add(scalar);
    return named(scalar);
  }
}
