// Which types each index method can take without being given an operator class.
import { words } from '../../model/lists.js';
import { baseType, type ColumnType } from '../../model/types.js';
import { GEOMETRIC_TYPES, isKnownNativeType, RANGE_TYPES } from './native-types.js';
import { familyOf } from './types.js';

const UNORDERED = [
  ...GEOMETRIC_TYPES,
  ...words('json xml jsonpath xid pg_snapshot txid_snapshot lquery ltxtquery box2d box3d'),
];
const SCALARS = words(
  'integer bigint numeric float text bytea date time timetz timestamp timestamptz interval uuid inet cidr macaddr macaddr8 oid bit',
);
const SPATIAL = words('point box polygon geometry geography');

/** Whether a B-tree, and so a key, can hold the type. */
export function hasEquality(type: ColumnType): boolean {
  return !UNORDERED.includes(familyOf(baseType(type)));
}

interface Method {
  readonly takes: (family: string, type: ColumnType) => boolean;
  /** The extension that adds the plain types. */
  readonly scalarsFrom?: string;
  readonly singleColumn?: boolean;
}

const among = (families: readonly string[]): Method['takes'] => {
  return (family) => families.includes(family);
};

const METHODS = new Map<string, Method>([
  ['btree', { takes: (_, type) => hasEquality(type) }],
  [
    'hash',
    {
      takes: (family, type) => hasEquality(type) && !words('bit money tsvector tsquery').includes(family),
      singleColumn: true,
    },
  ],
  ['gin', { takes: among(words('array jsonb tsvector hstore')), scalarsFrom: 'btree_gin' }],
  [
    'gist',
    {
      takes: among([...SPATIAL, ...RANGE_TYPES, ...words('circle tsvector tsquery hstore ltree cube')]),
      scalarsFrom: 'btree_gist',
    },
  ],
  ['spgist', { takes: among([...SPATIAL, ...RANGE_TYPES.slice(0, 6), 'text', 'inet', 'cidr']), singleColumn: true }],
  ['brin', { takes: among([...SCALARS, ...RANGE_TYPES.slice(0, 6), 'box', 'geometry', 'geography']) }],
]);

export function isBuiltInMethod(method: string): boolean {
  return METHODS.has(method);
}

export function takesSeveralColumns(method: string): boolean {
  return METHODS.get(method)?.singleColumn !== true;
}

/** Whether the method can index the type, and with the help of which extension. `type` is not a domain type. */
export function indexSupport(method: string, type: ColumnType): { readonly extension?: string } | undefined {
  if (method === 'spgist' && type.kind === 'char') return undefined;
  // Where citext has no operator class of its own, it gets text's.
  const family = familyOf(type).replace('citext', 'text');
  const { takes, scalarsFrom } = METHODS.get(method) ?? {};
  // A type from an extension that relspec does not know brings its own operator classes.
  if (takes?.(family, type) || (type.kind === 'native' && !isKnownNativeType(type.name))) return {};
  const isScalar = SCALARS.includes(family) || ['enum', 'boolean'].includes(type.kind) || family === 'money';
  return scalarsFrom && isScalar ? { extension: scalarsFrom } : undefined;
}
