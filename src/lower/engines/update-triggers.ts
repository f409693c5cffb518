import type { SqlObject } from '../../model/database.js';
import { patch } from '../../model/lists.js';
import type { QualifiedName } from '../../model/names.js';
import type { Column, Table } from '../../model/table.js';
import { partSite } from '../sites.js';
import type { Pass } from '../target.js';
import { mapSchemas } from '../traverse.js';
import { freeName, namesInUse } from './names.js';
import type { Rules } from './rules.js';

export interface UpdateTrigger {
  readonly name: QualifiedName;
  readonly owner: QualifiedName;
  readonly table: Table;
  /** Those that follow the clock. */
  readonly columns: readonly Column[];
}

/** ON UPDATE CURRENT_TIMESTAMP as one trigger for each table. `print` gives nothing where it cannot find a row again. */
export const updatesToTriggers =
  ({ label, names, syntax }: Rules, print: (trigger: UpdateTrigger) => string | undefined): Pass =>
  (database, losses) => {
    const taken = namesInUse(database);
    return mapSchemas(database, (schema) => {
      const triggers: SqlObject[] = [];
      const tables = schema.tables.map((table) => {
        const columns = table.columns.filter(({ autoUpdate }) => autoUpdate === 'database');
        if (columns.length === 0 || table.external) return table;
        const owner = { schema: schema.name, name: table.name };
        const name = freeName(taken, `${table.name}_on_update`, names);
        const text = print({ name: { ...owner, name }, owner, table, columns });
        if (text)
          triggers.push({
            kind: 'trigger',
            name,
            table: table.name,
            definition: { dialect: syntax.dialect, text },
            dependsOn: [owner],
          });
        for (const column of columns) {
          const at = () => partSite(owner, column);
          if (text)
            losses.approximate('auto-update', at, `%s is set by the trigger ${name}: ${label} has no ON UPDATE.`);
          else
            losses.drop(
              'auto-update',
              at,
              `%s keeps its value when its row changes: ${label} needs a trigger, and that a key and another column.`,
            );
        }
        return {
          ...table,
          columns: table.columns.map((column) =>
            columns.includes(column) ? { ...column, autoUpdate: undefined } : column,
          ),
        };
      });
      return patch(schema, { tables, objects: [...schema.objects, ...triggers] });
    });
  };
