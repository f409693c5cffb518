// Names that the script's search path finds, and that the default path, under which the output runs, would not.
import type { A_Expr, Node } from 'libpg-query';
import { words } from '../../../../model/lists.js';
import { type CatalogName, DEFAULT_SCHEMA } from '../../../../model/names.js';
import { foldedName } from '../../../../sql/lexer.js';
import { extensionOf } from '../../../../sql/postgres/extension-members.js';
import { extensionOfType } from '../../../../sql/postgres/native-types.js';
import { signatures } from '../../../../sql/postgres/signatures.js';
import { type Context, DEFAULT_PATH } from '../context.js';
import { itemsOf, nameOf, walk } from '../source/tree.js';
import type { Catalog } from './catalog.js';
import type { ExtensionEntry } from './entries.js';

/** PostgreSQL's own, beyond those that have a signature. */
const BUILT_IN = words(`text_ops text_pattern_ops varchar_ops varchar_pattern_ops bpchar_pattern_ops jsonb_ops
  jsonb_path_ops inet_ops array_ops int4_ops int8_ops uuid_ops timestamp_ops timestamptz_ops nextval currval count sum
  min max avg array_agg string_agg json_agg jsonb_agg row_number rank unnest generate_series = <> < <= > >=`);

/** The extensions that give PostgreSQL's own operators a meaning for PostgreSQL's own types. */
const OVERLOADS = new Map([
  ['pg_trgm', ['%']],
  ['intarray', words('&& @> <@ @@ # + - | &')],
]);

const isBuiltIn = (name: string): boolean => signatures().has(name) || BUILT_IN.includes(name);
const isAside = (schema: string): boolean => schema !== DEFAULT_SCHEMA && schema !== 'pg_catalog';

/** The schema that a bare name of an extension's function or operator class needs, where it needs one. */
export function extensionSchemaOf({ extensions }: Catalog, { schema, name }: CatalogName): string | undefined {
  const home = schema === undefined && extensions.size > 0 ? extensions.get(extensionOf(name) ?? '') : undefined;
  return home && isAside(home.schema) ? home.schema : undefined;
}

/** Only the types of its operands tell an operator from a namesake of PostgreSQL's, and those are not known. */
export function isOverloaded(operator: string): boolean {
  return isBuiltIn(operator);
}

interface Fields extends Pick<A_Expr, 'kind' | 'name'> {
  readonly collname?: Node[];
  readonly collation?: Node[];
  readonly opclass?: Node[];
  readonly funcname?: Node[];
  readonly exclusions?: Node[];
}

class Qualifier {
  constructor(
    private readonly context: Context,
    /** Those outside `public` that the search path may reach. */
    private readonly extensions: readonly ExtensionEntry[],
  ) {}

  private isOnPath({ schema }: ExtensionEntry): boolean {
    return this.context.catalog.searchPath.includes(schema);
  }

  visit(fields: Fields): void {
    const { collname, collation, opclass, funcname, exclusions = [], kind, name } = fields;
    const isCall = 'location' in fields || 'trigname' in fields;
    for (const names of [collname, collation]) if (names?.length === 1) this.qualify(names, 'OBJECT_COLLATION');
    if (opclass?.length === 1) this.qualify(opclass, 'OBJECT_OPCLASS');
    if (funcname?.length === 1 && isCall && this.context.catalog.all(nameOf(funcname)).length === 0) {
      this.checkOrigin('function', nameOf(funcname).name);
    }
    if (String(kind).startsWith('AEXPR_OP') && name?.length === 1)
      this.operator(nameOf(name).name, kind === 'AEXPR_OP');
    for (const pair of exclusions) {
      const operator = itemsOf(itemsOf(pair)[1]);
      if (operator.length === 1) this.operator(nameOf(operator).name, false);
    }
  }

  private qualify(names: Node[], type: 'OBJECT_COLLATION' | 'OBJECT_OPCLASS'): void {
    const { catalog } = this.context;
    const name = nameOf(names);
    const isClass = type === 'OBJECT_OPCLASS';
    const schema = catalog.findOther(type, name)?.schema ?? (isClass ? extensionSchemaOf(catalog, name) : undefined);
    if (schema !== undefined) names.unshift({ String: { sval: schema } });
    else if (isClass) this.checkOrigin('operator class', name.name);
  }

  private checkOrigin(what: string, name: string): void {
    if (isBuiltIn(name) || this.context.catalog.extensions.has(extensionOf(name) ?? '')) return;
    this.report(what, name, this.extensions.find((extension) => this.isOnPath(extension))?.schema);
  }

  private operator(name: string, canQualify: boolean): void {
    const own = this.context.catalog.findOther('OBJECT_OPERATOR', { name });
    if (own) {
      if (isAside(own.schema) && (isOverloaded(name) || !canQualify)) this.report('operator', name, own.schema);
      return;
    }
    const mayHaveIt = (extension: ExtensionEntry): boolean =>
      (this.isOnPath(extension) && !isBuiltIn(name)) ||
      OVERLOADS.get(extension.name)?.includes(name) ||
      this.usesTypeIn(extension.schema);
    this.report('operator', name, this.extensions.find(mayHaveIt)?.schema);
  }

  /** An extension's type brings its own comparisons: citext's `=` ignores case, and text's would stand in for it. */
  private usesTypeIn(schema: string): boolean {
    const { catalog, statement } = this.context;
    const names = new Set(statement.tokens.map(foldedName));
    const isItsType = (name: string): boolean => catalog.extensions.get(extensionOfType(name) ?? '')?.schema === schema;
    const columns = [...names]
      .flatMap((name) => catalog.all({ name }))
      .flatMap((entry) => (entry.kind === 'table' ? entry.columns : []));
    return (
      [...names].some(isItsType) ||
      columns.some(({ name, type: { base } }) => 'dialect' in base && base.schema === schema && names.has(name))
    );
  }

  private report(what: string, name: string, schema: string | undefined): void {
    const { session, statement } = this.context;
    if (schema === undefined || session.bareNames.has(`${what} ${name}`)) return;
    session.bareNames.add(`${what} ${name}`);
    session.report({
      code: 'bare-name',
      effect: 'assumed',
      message: `The ${what} ${name} is taken to need no schema, although the search path may find it in ${schema}.`,
      hint: `If it is there, name the schema in the script, or run the output with ${schema} on the search path.`,
      source: statement.source(),
    });
  }
}

/**
 * Adds the schemas of collations and operator classes to the statement's tree, and reports the names whose schema
 * cannot be told. The names inside SQL text get theirs from the binder.
 */
export function qualifyNames(context: Context): void {
  const { catalog, statement } = context;
  const aside = [...catalog.extensions.values()].filter(({ schema }) => isAside(schema));
  if (aside.length === 0 && !catalog.searchPath.some(isAside)) return;
  // A script that sets no path has that of its role, as on Supabase.
  const reached = aside.filter(
    ({ schema }) => catalog.searchPath === DEFAULT_PATH || catalog.searchPath.includes(schema),
  );
  const qualifier = new Qualifier(context, reached);
  walk(statement.node, (fields) => qualifier.visit(fields));
}
