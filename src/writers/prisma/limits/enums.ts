// Enums that Prisma's migration cannot create, or cannot create whole.

import { mapColumns, mapExpressions, mapItems } from '../../../lower/traverse.js';
import type { Enum } from '../../../model/database.js';
import { patch, revise } from '../../../model/lists.js';
import { nameKey } from '../../../model/names.js';
import type { Column } from '../../../model/table.js';
import { baseType, type ColumnType } from '../../../model/types.js';
import { tokensIn } from '../../../sql/lexer.js';
import { parseArray } from '../../../sql/postgres/literals.js';
import type { Engine, Limit } from '../engine.js';
import { isSayable, UNSAYABLE } from './objects.js';

/** The migration escapes nothing in a label. MySQL gives a meaning to the backslash too. */
const UNESCAPED = { type: ["'"], inline: ["'", '\\'], client: [] };

const troubleIn = (label: string, { enums = 'client' }: Engine): string | undefined =>
  UNESCAPED[enums].find((character) => label.includes(character));

/** The text itself, and its items if it is an array. */
const labelsIn = (text: string): unknown[] => [text, ...((parseArray(text) ?? []) as unknown[]).flat(5)];

function objectionTo({ name, values }: Enum, schema: string, engine: Engine): string | undefined {
  if (engine.enums === 'type' && !isSayable(engine, schema, name)) return UNSAYABLE;
  return values.some((value) => !troubleIn(value.name, engine)) ? undefined : 'it has no value that Prisma can write';
}

export const fitEnums: Limit = (database, losses, engine) => {
  const lostLabels = new Map<string, Set<unknown>>();
  const fitted = mapItems(database, 'enums', (type, at, name) => {
    if (type.external) return type;
    const objection = objectionTo(type, name.schema, engine);
    if (objection) {
      losses.drop('enum', at, `%s is left out, and its columns are Unsupported: ${objection}.`);
      return { ...type, external: true };
    }
    const values = revise(type.values, (value) => {
      const trouble = troubleIn(value.name, engine);
      if (!trouble) return value;
      lostLabels.set(nameKey(name), (lostLabels.get(nameKey(name)) ?? new Set()).add(value.name));
      const message = `%s loses the value ${value.name}: Prisma's migration cannot write its ${trouble === "'" ? 'quote' : 'backslash'}.`;
      return losses.drop(
        'enum-value',
        at,
        message,
        'The client fails on a row that has this value. Consider renaming it.',
      );
    });
    return patch(type, { values });
  });
  if (lostLabels.size === 0) return fitted;

  const isLost = (text: string, types: readonly (ColumnType | undefined)[]): boolean =>
    types.some((type) => {
      const base = type && baseType(type);
      return base?.kind === 'enum' && labelsIn(text).some((label) => lostLabels.get(nameKey(base))?.has(label));
    });
  const because = 'is left out, because an enum value that it uses is.';
  const withDefaults = mapColumns(fitted, (column, at): Column => {
    if (column.default?.kind !== 'string' || !isLost(column.default.value, [column.type])) return column;
    return { ...column, default: losses.drop('dependent', at, `The default of %s ${because}`) };
  });
  return mapExpressions(withDefaults, (sql, at, { type, columns }) => {
    const types = [type, ...columns.map((column) => column.type)];
    const tokens = tokensIn(sql.text, sql.dialect);
    return tokens.some(({ kind, value }) => kind === 'string' && isLost(value, types))
      ? losses.drop('dependent', at, `%s ${because}`)
      : sql;
  });
};
