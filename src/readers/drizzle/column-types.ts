// The type of each column builder.
import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import type { Link, Value } from '../../formats/typescript/evaluate/index.js';
import { words } from '../../model/lists.js';
import { withArguments } from '../../sql/postgres/types.js';

/** Gives an option of the builder as text, where the code sets it. */
type Option = (name: string) => string | undefined;
type TypeText = (option: Option, version: DrizzleVersion) => string;
export type BuilderTypes = ReadonlyMap<string, TypeText>;

const PLAIN = words(`smallint integer bigint smallserial serial bigserial real boolean text uuid date json jsonb bytea
  inet cidr macaddr macaddr8 point line`);

const sized = (name: string, size: string): [string, TypeText] => [name, (option) => withArguments(name, option(size))];

const numeric: TypeText = (option) =>
  option('precision') === undefined ? 'numeric' : withArguments('numeric', option('precision'), option('scale'));

const clock = (name: string): [string, TypeText] => [
  name,
  (option) => withArguments(option('withTimezone') ? `${name}tz` : name, option('precision')),
];

const plain = (name: string): [string, TypeText] => [name, () => name];

export const POSTGRES_BUILDERS: BuilderTypes = new Map<string, TypeText>([
  ...PLAIN.map(plain),
  ...['char', 'varchar'].map((name) => sized(name, 'length')),
  ...['bit', 'vector', 'halfvec', 'sparsevec'].map((name) => sized(name, 'dimensions')),
  ...['time', 'timestamp'].map(clock),
  ['doublePrecision', () => 'double precision'],
  ['numeric', numeric],
  ['decimal', numeric],
  // A precision of 0 is taken for none.
  [
    'interval',
    (option) => withArguments(`interval ${option('fields') ?? ''}`, Number(option('precision')) || undefined),
  ],
  // The option `type` has no effect.
  ['geometry', (option, version) => withArguments('geometry', 'point', version === 1 ? option('srid') : undefined)],
]);

const signed = (name: string): [string, TypeText] => [
  name,
  (option) => {
    const sizes = option('precision') === undefined ? [] : [option('precision'), option('scale')];
    return withArguments(name, ...sizes) + (option('unsigned') ? ' unsigned' : '');
  },
];

export const MYSQL_BUILDERS: BuilderTypes = new Map<string, TypeText>([
  ...words('serial boolean date year json tinytext text mediumtext longtext tinyblob blob mediumblob longblob').map(
    plain,
  ),
  ...words('tinyint smallint mediumint int bigint decimal float double real').map(signed),
  ...words('char varchar binary varbinary').map((name) => sized(name, 'length')),
  ...words('time datetime timestamp').map((name) => sized(name, 'fsp')),
  ['mysqlEnum', () => 'enum'],
]);

export const SQLITE_BUILDERS: BuilderTypes = new Map<string, TypeText>([
  ...words('integer real numeric blob').map(plain),
  ['int', () => 'integer'],
  ['text', (option) => withArguments('text', option('mode') === 'json' ? undefined : option('length'))],
]);

/** A builder takes a name, options, or both. */
export function builderArguments({ args = [] }: Pick<Link, 'args'>): { name?: Value; options?: Value } {
  const [first, second] = args;
  return first?.kind === 'object' || first?.kind === 'array' ? { options: first } : { name: first, options: second };
}
