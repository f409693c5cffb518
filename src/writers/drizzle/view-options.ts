// The options that a view's .with() takes, by PostgreSQL's names.
import type { View } from '../../model/database.js';
import { words } from '../../model/lists.js';
import type { Parameter } from '../../model/table.js';
import { parseBoolean } from '../../sql/postgres/literals.js';

type Value = string | number | boolean;
type Parse = (text: string) => Value | undefined;

const parseNumber: Parse = (text) => (/^-?\d+(?:\.\d+)?$/.test(text) ? Number(text) : undefined);

const oneOf =
  (...choices: string[]): Parse =>
  (text) =>
    choices.find((choice) => choice === text.toLowerCase());

const each = (names: string, parse: Parse): [string, Parse][] => words(names).map((name) => [name, parse]);

const OF_VIEWS = new Map([
  ...each('security_barrier security_invoker', parseBoolean),
  ...each('check_option', oneOf('local', 'cascaded')),
]);

const OF_MATERIALIZED_VIEWS = new Map([
  ...each('autovacuum_enabled vacuum_truncate user_catalog_table', parseBoolean),
  ...each('vacuum_index_cleanup', oneOf('auto', 'on', 'off')),
  ...each(
    `fillfactor toast_tuple_target parallel_workers log_autovacuum_min_duration autovacuum_vacuum_threshold
    autovacuum_vacuum_scale_factor autovacuum_vacuum_cost_delay autovacuum_vacuum_cost_limit autovacuum_freeze_min_age
    autovacuum_freeze_max_age autovacuum_freeze_table_age autovacuum_multixact_freeze_min_age
    autovacuum_multixact_freeze_max_age autovacuum_multixact_freeze_table_age`,
    parseNumber,
  ),
]);

/** Undefined where Drizzle has no such option, or no such value for it. */
export function viewOptionValue({ materialized }: View, { name, value }: Parameter): Value | undefined {
  return (materialized ? OF_MATERIALIZED_VIEWS : OF_VIEWS).get(name)?.(value);
}
