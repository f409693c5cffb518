// Relations, indexes and keys, which decorators and `EntitySchema` describe with the same options.
import {
  entriesOf,
  type Opaque,
  objectOf,
  type Project,
  primitive,
  stringOf,
  type Value,
} from '../../../formats/typescript/evaluate/index.js';
import type { SourceLocation } from '../../../model/diagnostics.js';
import type {
  ClosureColumnNamer,
  ColumnDeclaration,
  IndexDeclaration,
  JoinColumn,
  JoinTable,
  RelationDeclaration,
  Target,
  TreeDeclaration,
} from '../declarations.js';
import { columnOptionsOf } from './column-options.js';
import { Options } from './options.js';

/** What the readers of decorators and of schemas need from the whole. */
export interface Sources {
  readonly project: Project;
  /** What a class, a schema, a name, or a function that gives one of those stands for. */
  readonly targetOf: (value: Value | undefined) => Target | undefined;
}

const ENTITY = '<entity>';

/** What a function such as `(post) => post.author` gives, where each property stands for its own path. */
function selectedBy(selector: Value, project: Project): Value {
  return selector.kind === 'function'
    ? project.call(selector, [{ kind: 'opaque', from: ENTITY, node: selector.node }])
    : selector;
}

function pathIn(value: Value): string | undefined {
  if (value.kind !== 'opaque' || value.from !== ENTITY) return stringOf(value);
  const path: (string | undefined)[] = [];
  for (let step: Opaque = value; step.parent; step = step.parent) path.unshift(step.member);
  return path.length > 0 && !path.includes(undefined) ? path.join('.') : undefined;
}

export function propertyOf(selector: Value | undefined, project: Project): string | undefined {
  return selector && pathIn(selectedBy(selector, project));
}

/** The properties that a list or a function names. */
export function propertiesOf(selector: Value | undefined, options: Options, project: Project): string[] | undefined {
  if (!selector) return undefined;
  const selected = selectedBy(selector, project);
  const isWhole = (selected.kind === 'array' || selected.kind === 'object') && selected.gaps.length === 0;
  if (isWhole && selected.kind === 'object') return entriesOf(selected).map(([property]) => property);
  const unclear = isWhole && selected.kind === 'array' ? selected.items.find((item) => !pathIn(item)) : selected;
  if (unclear) return options.doubt('dropped', 'lacks a key or an index whose columns are not known', unclear);
  return selected.kind === 'array' ? selected.items.flatMap((item) => pathIn(item) ?? []) : undefined;
}

export function indexOptionsOf(options: Options): Omit<IndexDeclaration, 'source'> {
  return {
    unique: options.flag('unique'),
    method: options.text('type'),
    spatial: options.flag('spatial'),
    fulltext: options.flag('fulltext'),
    parser: options.text('parser'),
    where: options.text('where'),
    unsynchronized: options.flag('synchronize') === false,
  };
}

export function relationOptionsOf(options: Options): Omit<RelationDeclaration, 'property' | 'kind' | 'source'> {
  return {
    ...options.key,
    required: options.flag('nullable') === false,
    primary: options.flag('primary'),
    logical: options.flag('createForeignKeyConstraints') === false,
    clientOptions: options.changed({ cascade: false, eager: false, orphanedRowAction: 'nullify' }),
    doubts: options.doubts,
  };
}

export function joinColumnsOf(value: Value | undefined, outer: Options): JoinColumn[] {
  return outer.itemsOf(value, 'join columns').map((item) => {
    const options = outer.nested(item);
    return {
      name: options.text('name'),
      referenced: options.text('referencedColumnName'),
      constraintName: options.text('foreignKeyConstraintName'),
    };
  });
}

export function joinTableOf(value: Value | undefined, source: SourceLocation): JoinTable {
  const options = new Options(value);
  return {
    name: options.text('name'),
    schema: options.text('schema'),
    database: stringOf(options.get('database')),
    joinColumns: joinColumnsOf(options.get('joinColumn') ?? options.get('joinColumns'), options),
    inverseJoinColumns: joinColumnsOf(options.get('inverseJoinColumn') ?? options.get('inverseJoinColumns'), options),
    unsynchronized: options.flag('synchronize') === false,
    doubts: options.doubts,
    source,
  };
}

/** The prefix of an embedded class's columns. */
export function prefixOf(options: Options): string | undefined {
  const value = options.get('prefix');
  if (value?.kind === 'primitive' && typeof value.value === 'boolean') return value.value ? undefined : '';
  return options.text('prefix');
}

/** The column that tells the classes in one table apart. */
export function discriminatorOf(value: Value | undefined, source: SourceLocation, project: Project): ColumnDeclaration {
  const outer = new Options(value);
  const column = outer.get('column');
  const options = columnOptionsOf(outer.nested(column), project);
  const name = stringOf(column) ?? options.name;
  return {
    property: name ?? 'type',
    mode: 'regular',
    options: { ...options, name, type: options.type ?? 'String' },
    doubts: outer.doubts,
    source,
  };
}

export function treeOf(
  kind: Value | undefined,
  value: Value | undefined,
  source: SourceLocation,
  project: Project,
): TreeDeclaration {
  const options = new Options(value);
  function namer(name: string): ClosureColumnNamer | undefined {
    const callee = options.get(name);
    if (!callee) return undefined;
    const { node } = callee;
    const property = (text: string) => ({ node, value: primitive(text, node) });
    return (key) => {
      const column = objectOf(
        [
          ['propertyName', property(key.property)],
          ['databaseName', property(key.name)],
        ],
        node,
      );
      return options.textOf(project.call(callee, [column]), `is read without its ${name}`, 'approximated');
    };
  }
  return {
    kind: options.textOf(kind, 'lacks the columns or the table of its tree'),
    tableName: options.text('closureTableName'),
    schema: options.text('closureTableSchema'),
    ancestorName: namer('ancestorColumnName'),
    descendantName: namer('descendantColumnName'),
    doubts: options.doubts,
    source,
  };
}

/** A view's SQL. A function gets the data source, to build a query with. */
export function queryOf(options: Options): string | undefined {
  const value = options.get('expression');
  if (value?.kind !== 'function') return options.textOf(value, 'is left out, for its query is not known');
  options.doubts.push({
    effect: 'dropped',
    code: 'not-static',
    text: 'is left out: only running the code tells what its query builder gives',
    hint: 'Write the query as a string, or read the database with --from-conn.',
  });
  return undefined;
}
