// The SQL for objects that the model has no shape for. Each query gives the definition of the row `o` of its catalog.

/** `NAME = function`, or null where there is no function. */
const routine = (name: string, oid: string): string => `'${name} = ' || nullif(${oid}::oid, 0)::regproc`;

const operator = (name: string, oid: string): string =>
  `(SELECT format('${name} = OPERATOR(%s.%s)', oprnamespace::regnamespace, oprname) FROM pg_operator WHERE oid = ${oid})`;

const foreignOptions = (options: string): string =>
  `(SELECT 'OPTIONS (' || string_agg(format('%I %L', option_name, option_value), ', ') || ')'
    FROM pg_options_to_table(${options}))`;

// The column for a locale has had three names, and JSON can ask for one that does not exist.
const COLLATION = `
  SELECT format('CREATE COLLATION %s (%s)', o.oid::regcollation, concat_ws(', ',
    'provider = ' || CASE o.collprovider WHEN 'i' THEN 'icu' WHEN 'b' THEN 'builtin' ELSE 'libc' END,
    CASE WHEN NOT o.collisdeterministic THEN 'deterministic = false' END,
    CASE WHEN o.collcollate <> o.collctype THEN format('lc_collate = %L, lc_ctype = %L', o.collcollate, o.collctype)
      ELSE 'locale = ' || quote_literal(coalesce(fields ->> 'colllocale', fields ->> 'colliculocale', o.collcollate::text)) END,
    'rules = ' || quote_literal(fields ->> 'collicurules')))
  FROM to_jsonb(o) fields`;

// A canonical function takes the type itself, and so needs a shell type before it.
const RANGE = `
  SELECT format('CREATE TYPE %s AS RANGE (%s)', o.oid::regtype, concat_ws(', ',
    'subtype = ' || format_type(rngsubtype, NULL),
    'multirange_type_name = ' || (to_jsonb(r) ->> 'rngmultitypid')::oid::regtype,
    (SELECT format('subtype_opclass = %s.%I', opcnamespace::regnamespace, opcname)
      FROM pg_opclass WHERE oid = rngsubopc AND NOT opcdefault),
    (SELECT 'collation = ' || rngcollation::regcollation FROM pg_type WHERE oid = rngsubtype AND typcollation <> rngcollation),
    ${routine('subtype_diff', 'rngsubdiff')}))
  FROM pg_range r WHERE rngtypid = o.oid AND rngcanonical::oid = 0`;

const OPERATOR = `
  SELECT format('CREATE OPERATOR %s.%s (%s)', o.oprnamespace::regnamespace, o.oprname, concat_ws(', ',
    ${routine('FUNCTION', 'o.oprcode')},
    'LEFTARG = ' || format_type(nullif(o.oprleft, 0), NULL), 'RIGHTARG = ' || format_type(nullif(o.oprright, 0), NULL),
    ${operator('COMMUTATOR', 'o.oprcom')}, ${operator('NEGATOR', 'o.oprnegate')},
    ${routine('RESTRICT', 'o.oprrest')}, ${routine('JOIN', 'o.oprjoin')},
    CASE WHEN o.oprcanmerge THEN 'MERGES' END, CASE WHEN o.oprcanhash THEN 'HASHES' END))
  WHERE o.oprcode::oid <> 0`;

const CAST = `
  SELECT concat_ws(' ', format('CREATE CAST (%s AS %s)', o.castsource::regtype, o.casttarget::regtype),
    CASE o.castmethod WHEN 'f' THEN 'WITH FUNCTION ' || o.castfunc::regprocedure
      WHEN 'i' THEN 'WITH INOUT' ELSE 'WITHOUT FUNCTION' END,
    CASE o.castcontext WHEN 'a' THEN 'AS ASSIGNMENT' WHEN 'i' THEN 'AS IMPLICIT' END)`;

const DICTIONARY = `
  SELECT format('CREATE TEXT SEARCH DICTIONARY %s (%s)', o.oid::regdictionary,
    concat_ws(', ', format('TEMPLATE = %s.%I', tmplnamespace::regnamespace, tmplname), o.dictinitoption))
  FROM pg_ts_template WHERE oid = o.dicttemplate`;

const CONFIGURATION = `
  SELECT concat_ws(E';\\n',
    format('CREATE TEXT SEARCH CONFIGURATION %s (PARSER = %s.%I)', o.oid::regconfig, prsnamespace::regnamespace, prsname),
    (SELECT string_agg(format('ALTER TEXT SEARCH CONFIGURATION %s ADD MAPPING FOR %I WITH %s', o.oid::regconfig, alias, list),
        E';\\n' ORDER BY tokid)
      FROM ts_token_type(o.cfgparser), LATERAL (
        SELECT string_agg(mapdict::regdictionary::text, ', ' ORDER BY mapseqno) AS list
        FROM pg_ts_config_map WHERE mapcfg = o.oid AND maptokentype = tokid) dictionaries
      WHERE list IS NOT NULL))
  FROM pg_ts_parser WHERE oid = o.cfgparser`;

// Its options may hold a password or a key.
const SERVER = `
  SELECT concat_ws(' ', format('CREATE SERVER %I', o.srvname), 'TYPE ' || quote_literal(o.srvtype),
    'VERSION ' || quote_literal(o.srvversion), format('FOREIGN DATA WRAPPER %I', fdwname))
  FROM pg_foreign_data_wrapper WHERE oid = o.srvfdw`;

const FOREIGN_TABLE = `
  SELECT concat_ws(' ', format(E'CREATE FOREIGN TABLE %s (\\n    %s\\n) SERVER %I', o.oid::regclass,
    (SELECT string_agg(concat_ws(' ', quote_ident(attname), format_type(atttypid, atttypmod), ${foreignOptions('attfdwoptions')},
        'COLLATE ' || nullif(attcollation, typcollation)::regcollation, CASE WHEN attnotnull THEN 'NOT NULL' END,
        format(CASE WHEN attgenerated = 's' THEN 'GENERATED ALWAYS AS (%s) STORED' WHEN attgenerated = 'v'
          THEN 'GENERATED ALWAYS AS (%s)' WHEN atthasdef THEN 'DEFAULT (%s)' END, pg_get_expr(adbin, adrelid))),
        E',\\n    ' ORDER BY attnum)
      FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
      LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum) WHERE attrelid = o.oid AND attnum > 0),
    srvname), ${foreignOptions('ftoptions')})
  FROM pg_foreign_table JOIN pg_foreign_server ON pg_foreign_server.oid = ftserver WHERE ftrelid = o.oid`;

const EVENT_TRIGGER = `
  SELECT concat_ws(E';\\n',
    concat_ws(' ', format('CREATE EVENT TRIGGER %I ON %I', o.evtname, o.evtevent),
      (SELECT 'WHEN TAG IN (' || string_agg(quote_literal(tag), ', ') || ')' FROM unnest(o.evttags) tag),
      'EXECUTE FUNCTION ' || o.evtfoid::regprocedure),
    format('ALTER EVENT TRIGGER %I ', o.evtname) ||
      CASE o.evtenabled WHEN 'D' THEN 'DISABLE' WHEN 'R' THEN 'ENABLE REPLICA' WHEN 'A' THEN 'ENABLE ALWAYS' END)`;

export interface OtherKind {
  readonly catalog: string;
  /** The column with its plain name, where it has one. */
  readonly name?: string;
  /** Which rows of the catalog are meant, where not all. */
  readonly where?: string;
  /** Without one, or where it gives no row, the object is reported as dropped. */
  readonly definition?: string;
}

/** In the order in which they are created, where nothing else decides. */
export const OTHER_KINDS: readonly OtherKind[] = [
  { catalog: 'pg_collation', name: 'collname', definition: COLLATION },
  { catalog: 'pg_type', name: 'typname', where: `o.typtype IN ('r', 'b', 'p')`, definition: RANGE },
  { catalog: 'pg_operator', name: 'oprname', definition: OPERATOR },
  { catalog: 'pg_cast', definition: CAST },
  { catalog: 'pg_ts_dict', name: 'dictname', definition: DICTIONARY },
  { catalog: 'pg_ts_config', name: 'cfgname', definition: CONFIGURATION },
  { catalog: 'pg_foreign_server', name: 'srvname', definition: SERVER },
  { catalog: 'pg_class', name: 'relname', where: `o.relkind = 'f'`, definition: FOREIGN_TABLE },
  { catalog: 'pg_statistic_ext', name: 'stxname', definition: 'SELECT pg_get_statisticsobjdef(o.oid)' },
  { catalog: 'pg_event_trigger', name: 'evtname', definition: EVENT_TRIGGER },
  { catalog: 'pg_am', name: 'amname' },
  { catalog: 'pg_conversion', name: 'conname' },
  { catalog: 'pg_default_acl' },
  { catalog: 'pg_foreign_data_wrapper', name: 'fdwname' },
  { catalog: 'pg_language', name: 'lanname' },
  { catalog: 'pg_opclass', name: 'opcname' },
  { catalog: 'pg_opfamily', name: 'opfname' },
  { catalog: 'pg_publication', name: 'pubname' },
  { catalog: 'pg_transform' },
  { catalog: 'pg_ts_parser', name: 'prsname' },
  { catalog: 'pg_ts_template', name: 'tmplname' },
  {
    catalog: 'pg_class',
    name: 'relname',
    // A kind of relation from a later version.
    where: `o.relkind NOT IN ('r', 'p', 'v', 'm', 'S', 'c', 'f', 'i', 'I', 't')`,
  },
];
