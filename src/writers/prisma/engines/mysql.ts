import { PROVIDERS } from '../../../formats/prisma/providers.js';
import { MYSQL_RULES } from '../../../lower/mysql/index.js';
import { mapColumns } from '../../../lower/traverse.js';
import { words } from '../../../model/lists.js';
import type { Column } from '../../../model/table.js';
import { INTEGERS } from '../../../sql/mysql/types.js';
import type { Limit } from '../engine.js';
import { engineWith } from './common.js';
import { decimalSizes, type NativeChooser, nativeField } from './natives.js';

const SYNONYMS = new Map(Object.entries({ integer: 'int', bool: 'tinyint', boolean: 'tinyint' }));
const SIZED = words('char varchar binary varbinary bit');

const choose: NativeChooser = ({ name, arguments: sizes, unsigned, text }, type) => {
  const own = SYNONYMS.get(name) ?? name;
  const sign = unsigned ? ' unsigned' : '';
  switch (type.kind) {
    case 'boolean':
      return own === 'bit' ? { sql: own, sizes: ['1'] } : { sql: own + sign };
    case 'integer':
      // The width in brackets is only for show.
      return { sql: own === 'year' ? own : INTEGERS[type.bits] + sign, isApproximate: /zerofill/i.test(text) };
    case 'decimal':
      return { sql: type.kind, sizes: decimalSizes(type), isApproximate: unsigned };
    case 'float':
      return { sql: type.bits === 32 ? 'float' : 'double', isApproximate: unsigned || sizes.length > 1 };
    case 'time':
    case 'timestamp':
      // Without a precision, now() would be written with one that the column lacks.
      return { sql: own, sizes: [sizes[0] ?? '0'] };
    case 'char':
    case 'varchar':
      return { sql: type.kind, sizes: [String(type.length)], isApproximate: own !== type.kind && own.startsWith('n') };
    default:
      return SIZED.includes(own)
        ? { sql: own, sizes: [sizes[0] ?? '1'] }
        : { sql: own, isApproximate: sizes.length > 0 };
  }
};

const isJson = ({ type }: Column): boolean => type.kind === 'json';

/** The migration writes no default for a JSON column. The client applies one that is a constant. */
const fitJsonDefaults: Limit = (database, losses) =>
  mapColumns(database, (column, at, { external }) => {
    if (!isJson(column) || !column.default || column.default.kind === 'client' || external) return column;
    const reason = "Prisma's migration gives none to a JSON column";
    if (!('value' in column.default))
      return { ...column, default: losses.drop('default-type', at, `%s has no default: ${reason}.`) };
    losses.approximate('default-type', at, `%s gets its default only from the client: ${reason}.`);
    return column;
  });

const withoutJsonDefaults: Limit = (database) =>
  mapColumns(database, (column) => (isJson(column) && column.default ? { ...column, default: undefined } : column));

export const MYSQL = engineWith({
  // Prisma sees one database.
  rules: { ...MYSQL_RULES, names: { ...MYSQL_RULES.names, keepsSchemas: () => false } },
  indexMethods: ['fulltext'],
  scalarOf: (type) => nativeField(type, choose, PROVIDERS.mysql, MYSQL_RULES.syntax),
  takesConstant(text, field) {
    if (field.kind === 'Json') return true;
    // A moment is given a zone, bytes are left out, a backslash is not escaped, and TEXT needs brackets.
    const isText = 'native' in field && field.native?.endsWith('Text');
    return field.kind !== 'DateTime' && field.kind !== 'Bytes' && !text.includes('\\') && !isText;
  },
  takesNow: ({ type }) => type.kind === 'timestamp',
  limits: [fitJsonDefaults],
  unbuilt: [withoutJsonDefaults],
});
