// What the visualizer would cut or misread in a column.
import { isOnlyType, piecesOf, splitWords } from '../../formats/ini/tokens.js';
import { replaceEnums } from '../../lower/passes/enums.js';
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapItems, mapSchemas } from '../../lower/traverse.js';
import { groupBy, patch } from '../../model/lists.js';
import { allOf, finderOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import { baseType } from '../../model/types.js';
import { isPlainName } from './names.js';
import { printDefault, printEnum, TypeNames } from './types.js';

/** The file names no engine. */
export const dropDialect: Pass = (database) => patch(database, { dialect: undefined });

/** An enum can only be the values of one column, and a reader names it after that column. */
export const fitEnums: Pass = (database, losses) => {
  const uses = allOf(database, 'tables').flatMap((table) =>
    table.item.columns.flatMap((column) => {
      const type = baseType(column.type);
      return type.kind === 'enum' ? [{ key: nameKey(type), table, column }] : [];
    }),
  );
  const [usesOf, findTable] = [groupBy(uses, ({ key }) => key), finderOf(database, 'tables')];
  const result = replaceEnums(database, losses, (type, name) => {
    const [use, another] = usesOf.get(nameKey(name)) ?? [];
    const isOwn =
      use?.table.schema === DEFAULT_SCHEMA &&
      [use.table.name, use.column.name].every(isPlainName) &&
      nameKey(name) === nameKey({ schema: DEFAULT_SCHEMA, name: `${use.table.name}_${use.column.name}` });
    if (!isOwn || another || findTable(name)) return 'INI has no enums with a name of their own';
    return type.values.length > 0 && isOnlyType(printEnum(type)) ? undefined : 'INI cannot list these values';
  });
  const ranks = new Map(uses.map(({ key }, rank) => [key, rank]));
  return mapSchemas(result, (schema) => {
    const rankOf = (name: string): number => ranks.get(nameKey({ schema: schema.name, name })) ?? 0;
    return { ...schema, enums: schema.enums.toSorted((a, b) => rankOf(a.name) - rankOf(b.name)) };
  });
};

/** The rest of such a type stays in the file, where relspec finds it again. */
export const tellCutTypes: Pass = (database, losses) => {
  const types = new TypeNames(database);
  return mapColumns(database, (column, at) => {
    const text = types.print(column);
    const [first, rest] = piecesOf(text);
    if (rest) {
      const message = `%s has the type ${text}, which the visualizer takes for ${first}, with the rest in its tooltip.`;
      losses.approximate('type-modifier', at, message);
    }
    return column;
  });
};

export const fitDefaults: Pass = (database, losses) => {
  const types = new TypeNames(database);
  return mapColumns(database, (column, at) => {
    const value = column.default;
    if (!value || (value.kind === 'serial' && types.serial(column.type))) return column;
    const text = printDefault(value);
    if (!/[\s,>]/.test(text) && splitWords(`${text} '`).words[0] === text) return column;
    const message = '%s has no default: the visualizer would cut it at a space, a comma or a >.';
    return { ...column, default: losses.drop('default', at, message) };
  });
};

/** A label ends at a bracket or a line break, and the visualizer cuts its line at the first equals sign. */
function asLabel(comment: string): string {
  const line = comment.trim().replace(/\s+/g, (space) => (/[\r\n]/.test(space) ? ' ' : space));
  return (line.includes(']') ? line.replaceAll('[', '(').replaceAll(']', ')') : line).replaceAll('=', '＝');
}

export const fitComments: Pass = (database, losses) => {
  const tables = mapItems(database, 'tables', (table, at) =>
    table.comment
      ? { ...table, comment: losses.drop('comment', at, 'The comment on %s is left out: only columns have labels.') }
      : table,
  );
  return mapColumns(tables, (column, at) => {
    const label = column.comment && asLabel(column.comment);
    if (label === column.comment) return column;
    losses.approximate('comment-text', at, 'The comment on %s changes: a label is one trimmed line without ] or =.');
    return { ...column, comment: label || undefined };
  });
};
