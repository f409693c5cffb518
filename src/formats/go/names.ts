// The names that GORM and Bun give to what the code leaves unnamed.
import { createHash } from 'node:crypto';
import { goPlural } from './plurals.js';

/** What Go writes in capitals. The order is GORM's: at one place in a name, the earlier entry wins. */
export const INITIALISMS: readonly string[] = `API ASCII CPU CSS DNS EOF GUID HTML HTTP HTTPS ID IP JSON LHS QPS RAM RHS
  RPC SLA SMTP SSH TLS TTL UID UI UUID URI URL UTF8 VM XML XSRF XSS`.split(/\s+/);

const INITIALISM = new RegExp(INITIALISMS.join('|'), 'g');

/** Both ORMs look at ASCII letters alone. */
const isUpper = (letter = ''): boolean => letter >= 'A' && letter <= 'Z';
const isLower = (letter = ''): boolean => letter >= 'a' && letter <= 'z';

function snakeCase(name: string, startsWord: (before: string, after: string | undefined) => boolean): string {
  return name.replace(/[A-Z]/g, (capital, at: number) => {
    const separator = at > 0 && startsWord(name.charAt(at - 1), name[at + 1]) ? '_' : '';
    return separator + capital.toLowerCase();
  });
}

/** `UserIDs` gives `user_ids`, and `PointX` gives `point_x`. */
export function gormSnakeCase(name: string): string {
  const titled = name.replace(INITIALISM, (word) => word.charAt(0) + word.slice(1).toLowerCase());
  return snakeCase(titled, (before, after) => {
    if (after === undefined) return !isUpper(before);
    if (isUpper(before) && /[A-Z\d]/.test(after)) return false;
    return before !== '_' && after !== '_';
  });
}

/** `UserIDs` gives `user_i_ds`, and `PointX` gives `pointx`. */
export const bunSnakeCase = (name: string): string =>
  snakeCase(name, (before, after) => after !== undefined && (isLower(before) || isLower(after)));

export const gormTableName = (struct: string): string => goPlural(gormSnakeCase(struct));
export const bunTableName = (struct: string): string => goPlural(bunSnakeCase(struct));

/** The table of `many2many:name`. */
export const gormJoinTableName = (name: string): string => (name === name.toLowerCase() ? name : gormTableName(name));

/** The limit that GORM's driver for PostgreSQL sets. */
const NAME_LENGTH = 63;
const HASH_LENGTH = 8;

/**
 * `table` is as `TableName` gives it, with its schema. `part` is the Go field for `idx` and `fk` (for a join table's
 * key, the struct), and the column for `uni` and `chk`.
 */
export function gormImpliedName(prefix: 'idx' | 'fk' | 'uni' | 'chk', table: string, part: string): string {
  const name = [prefix, table, prefix === 'chk' ? part : gormSnakeCase(part)].join('_').replaceAll('.', '_');
  if ([...name].length <= NAME_LENGTH) return name;
  const start = Buffer.from(name).subarray(0, NAME_LENGTH - HASH_LENGTH);
  return start.toString() + createHash('sha1').update(name).digest('hex').slice(0, HASH_LENGTH);
}
