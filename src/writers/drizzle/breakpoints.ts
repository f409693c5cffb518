// Drizzle cuts a migration into statements at a comment of its own, even inside a string.
import { replaceEnums } from '../../lower/passes/enums.js';
import type { At } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapExpressions, mapItems } from '../../lower/traverse.js';
import { hasBreakpoint } from './kit.js';

export const CUT = 'Drizzle would cut its migration at the words "--> statement-breakpoint" in it';

export const dropBreakpoints: Pass = (database, losses) => {
  const drop = (at: At): undefined => losses.drop('expression', at, `%s is left out: ${CUT}.`);
  let result = replaceEnums(database, losses, ({ values, external }) =>
    !external && values.some(({ name }) => hasBreakpoint(name)) ? CUT : undefined,
  );
  result = mapColumns(result, (column, at) =>
    column.default?.kind === 'string' && hasBreakpoint(column.default.value)
      ? { ...column, default: losses.drop('default', at, `The default of %s is left out: ${CUT}.`) }
      : column,
  );
  result = mapExpressions(result, (sql, at) => (hasBreakpoint(sql.text) ? drop(at) : sql));
  return mapItems(result, 'objects', (object, at) =>
    object.kind === 'policy' && hasBreakpoint(object.definition.text) ? drop(at) : object,
  );
};
