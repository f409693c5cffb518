// PostgreSQL's types that have no case of their own in the model.
import { keyByName, words } from '../../model/lists.js';

export const RANGE_TYPES: readonly string[] = words(`
  int4range int8range numrange tsrange tstzrange daterange
  int4multirange int8multirange nummultirange tsmultirange tstzmultirange datemultirange`);

export const GEOMETRIC_TYPES: readonly string[] = words('point line lseg box path polygon circle');

const BUILT_IN = new Set([
  ...RANGE_TYPES,
  ...GEOMETRIC_TYPES,
  ...words(`money inet cidr macaddr macaddr8 tsvector tsquery jsonpath name bpchar oid xid xid8 pg_lsn pg_snapshot
    txid_snapshot regclass regconfig regdictionary regnamespace regproc regprocedure regrole regtype`),
]);

const EXTENSIONS = keyByName({
  citext: 'citext',
  hstore: 'hstore',
  ltree: 'ltree lquery ltxtquery',
  cube: 'cube',
  isn: 'isbn isbn13 issn issn13 ismn ismn13 ean13 upc',
  vector: 'vector halfvec sparsevec',
  postgis: 'geometry geography box2d box3d',
});

export function isKnownNativeType(name: string): boolean {
  return BUILT_IN.has(name) || EXTENSIONS.has(name);
}

const MODELLED = new Set(
  words(`bool boolean smallint int integer bigint int2 int4 int8 real float float4 float8 double numeric decimal dec text
    varchar char character bit varbit bytea uuid xml json jsonb date time timetz timestamp timestamptz interval`),
);

/** Whether PostgreSQL itself has a type whose name starts with this word. It leaves `year` or `string` to the user. */
export function isOwnTypeName(word: string): boolean {
  return MODELLED.has(word) || BUILT_IN.has(word);
}

export function extensionOfType(name: string): string | undefined {
  return EXTENSIONS.get(name);
}

const SHAPE =
  /^(?:geometry|(?:multi)?(?:point|linestring|polygon|curve|surface)|geometrycollection|circularstring|compoundcurve|curvepolygon|polyhedralsurface|triangle|tin)z?m?$/i;

/** Of a type that relspec does not know, any arguments pass. */
export function takesArguments(name: string, [first = '', second, extra]: readonly string[]): boolean {
  const extension = EXTENSIONS.get(name);
  if (extension === 'vector') return /^[1-9]\d*$/.test(first) && second === undefined;
  if (extension === 'postgis') return SHAPE.test(first) && /^\d+$/.test(second ?? '0') && extra === undefined;
  return !isKnownNativeType(name) || name === 'bpchar';
}
