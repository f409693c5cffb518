// Lists, the client's defaults, and what the client cannot offer.

import { mapColumns, mapItems } from '../../../lower/traverse.js';
import { patch, revise } from '../../../model/lists.js';
import { findColumn, uniqueColumnsOf } from '../../../model/lookup.js';
import type { Column } from '../../../model/table.js';
import { type Default, isTextual } from '../../../model/types.js';
import { treeOf } from '../../../sql/expression/parse.js';
import type { Limit } from '../engine.js';
import { fieldTyper } from '../field-types.js';

const NANOID_LENGTHS = { min: 2, max: 255 };

/** An array that stays `NOT NULL` is written as `Unsupported`, which only a primary key is worth. */
export const fitLists: Limit = (database, losses, engine) => {
  const typeOf = fieldTyper(database, engine);
  return mapColumns(database, (column, at, { external, primaryKey }) => {
    if (column.type.kind !== 'array' || !column.notNull || external || primaryKey?.columns.includes(column.name))
      return column;
    const optional = { ...column, notNull: undefined };
    if (typeOf(optional).kind === 'Unsupported') return column;
    losses.approximate('list-null', at, '%s allows null: Prisma cannot make a list NOT NULL.');
    return optional;
  });
};

/** An array of an enum has its default as an expression, with or without a cast. */
function isQuoted(value: Default | undefined): boolean {
  if (value?.kind !== 'expression') return value?.kind === 'string';
  const tree = treeOf(value.expression);
  return (tree?.kind === 'cast' ? tree.operand : tree)?.kind === 'string';
}

/** The column gets the very same default, but Prisma reads `'{}'` back as a list, which it takes for another one. */
export const noteListDefaults: Limit = (database, losses, engine) => {
  const typeOf = fieldTyper(database, engine);
  return mapColumns(database, (column, at, { external }) => {
    const { kind, isList } = typeOf(column);
    if (isList && kind !== 'Unsupported' && isQuoted(column.default) && !external) {
      losses.add(
        'assumed',
        'prisma-migrate',
        at,
        "Each of Prisma's later migrations will set the default of %s again.",
        {
          hint: 'That is harmless. To end it, give the column a default of the form ARRAY[...].',
        },
      );
    }
    return column;
  });
};

/** A cast from one kind of text to another changes nothing, and Prisma's migrations see only the constant. */
export const uncastTexts: Limit = (database) =>
  mapColumns(database, (column): Column => {
    const { type, default: value } = column;
    const tree = value?.kind === 'expression' && isTextual(type) ? treeOf(value.expression) : undefined;
    if (tree?.kind !== 'cast' || tree.operand.kind !== 'string') return column;
    const harmless = ['text', 'varchar', 'character varying', ...(type.kind === 'char' ? ['bpchar'] : [])];
    return harmless.includes(tree.type.text.toLowerCase())
      ? { ...column, default: { kind: 'string', value: tree.operand.value } }
      : column;
  });

export const fitClientDefaults: Limit = (database, losses, engine) => {
  const typeOf = fieldTyper(database, engine);
  return mapColumns(database, (column, at): Column => {
    const value = column.default;
    if (value?.kind !== 'client') return column;
    const [{ kind, isList }, { generator, length }] = [typeOf(column), value];
    if (isList || kind !== (generator === 'now' ? 'DateTime' : 'String')) {
      const message = `%s has no default: Prisma's client cannot put ${generator} into ${engine.printType(column.type)}.`;
      return { ...column, default: losses.drop('client-default', at, message) };
    }
    if (generator === 'now') {
      // @updatedAt sets the first value too.
      if (column.autoUpdate) return column;
      losses.approximate('client-default', at, "%s gets its default from the database: Prisma's now() puts one there.");
      return { ...column, default: { kind: 'now' } };
    }
    if (
      length === undefined ||
      (generator === 'nanoid' && length >= NANOID_LENGTHS.min && length <= NANOID_LENGTHS.max)
    ) {
      return column;
    }
    losses.approximate(
      'client-default',
      at,
      `%s gets ids of the usual length: Prisma has no ${generator} of ${length}.`,
    );
    return { ...column, default: { kind: 'client', generator } };
  });
};

/** Prisma refuses a model whose rows the client cannot tell apart, unless it is ignored. */
export const fitIgnored: Limit = (database, losses, engine) => {
  const typeOf = fieldTyper(database, engine);
  const isSupported = (column: Column): boolean => typeOf(column).kind !== 'Unsupported';
  return mapItems(database, 'tables', (table, at) => {
    if (table.external) return table;
    const canIdentify = (name: string): boolean => {
      const column = findColumn(table, name);
      return column?.notNull === true && !column.codeIgnored && isSupported(column);
    };
    const keys = [table.primaryKey?.columns, ...table.indexes.map(uniqueColumnsOf)];
    const isKeyless = !table.codeIgnored && !keys.some((key) => key?.every(canIdentify));
    if (isKeyless) {
      losses.add('assumed', 'no-key', at, "%s gets @@ignore: Prisma's client cannot tell its rows apart.", {
        hint: 'Give it a primary key, or a unique key on NOT NULL columns, of types that Prisma supports.',
      });
    }
    const codeIgnored = isKeyless || table.codeIgnored;
    // Prisma refuses @ignore on a field that the client lacks already.
    const columns = revise(table.columns, (column) =>
      column.codeIgnored && (codeIgnored || !isSupported(column)) ? { ...column, codeIgnored: undefined } : column,
    );
    return patch(table, { codeIgnored, columns });
  });
};

/** Prisma leaves `create` and `upsert` out of the client where a row needs a value that the client cannot give. */
export const noteUncreatable: Limit = (database, losses, engine) => {
  const typeOf = fieldTyper(database, engine);
  return mapColumns(database, (column, at, { external, codeIgnored }) => {
    const needsValue = column.notNull && !column.default && !column.identity && !column.generated;
    if (needsValue && !external && !codeIgnored && typeOf(column).kind === 'Unsupported') {
      const message = "Prisma's client cannot create rows with %s, which is required and of an Unsupported type.";
      const hint = 'Give the column a default or a type that Prisma has, or insert with $executeRaw.';
      losses.add('assumed', 'prisma-client', at, message, { hint });
    }
    return column;
  });
};
