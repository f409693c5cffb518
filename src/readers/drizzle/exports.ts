// Finds what the files export, which is all that drizzle-kit sees.
import type { DrizzleDialect } from '../../formats/drizzle/dialects.js';
import {
  asUnknown,
  documentationOf,
  locate,
  type Module,
  type Property,
  type Scope,
  ts,
  type Value,
  visit,
} from '../../formats/typescript/evaluate/index.js';
import { fail } from '../../model/diagnostics.js';
import { words } from '../../model/lists.js';
import type { Coded } from '../../model/table.js';
import { ENGINE_NAMES } from '../../sql/engine-options.js';
import { isCore, isOwnMaker, isView, type Made, madeBy } from './api.js';
import { CORES } from './dialects.js';
import type { Reading } from './reading.js';
import { afterTable } from './shapes.js';

export interface Exported extends Coded {
  readonly made: Made;
  /** The name of the export. */
  readonly label: string;
}

const DEFINITIONS = words(`*Table *View pgMaterializedView pgEnum *Schema pgSequence pgPolicy pgRole procedure
  relations defineRelations defineRelationsPart`);

const OTHER_ENGINES = new Map([
  ['singlestore', 'SingleStore'],
  ['mssql', 'SQL Server'],
  ['cockroach', 'CockroachDB'],
  ['gel', 'Gel'],
]);

/** Whether it is the object itself, and not a column of it or the like. */
function isDefinition(made: Made | undefined): made is Made {
  if (!made?.args || !DEFINITIONS.includes(made.maker)) return false;
  if (made.maker === 'procedure' && !isCore(made.value.from)) return false;
  if (made.maker === '*Table') return afterTable(made).length === 0;
  return isView(made)
    ? made.rest.every(({ args }) => args)
    : made.rest.every(({ name }) => name === 'existing' || name === 'link');
}

function engineOf(value: Value): string | undefined {
  return value.kind === 'opaque' && value.args
    ? OTHER_ENGINES.get(/^drizzle-orm\/(\w+)-core$/.exec(value.from)?.[1] ?? '')
    : undefined;
}

/** Whether code uses the functions that define a schema, itself or in the functions that it names. */
function usesBuilders(code: ts.Node, scope: Scope, seen = new Set<ts.Node>()): boolean {
  let found = false;
  seen.add(code);
  visit(code, (node) => {
    if (found || !ts.isIdentifier(node) || ('name' in node.parent && node.parent.name === node)) return;
    if (!ts.isCallExpression(node.parent) && !ts.isPropertyAccessExpression(node.parent)) return;
    const value = scope.find(node.text)?.value;
    if (value?.kind === 'function') found = !seen.has(value.node) && usesBuilders(value.node, value.scope, seen);
    else if (value?.kind === 'opaque' && isCore(value.from)) {
      const made = madeBy(value);
      const isBuilder =
        !made?.args && (!made || isOwnMaker(made) || CORES[made.dialect ?? 'pgsql'].builders.has(made.maker));
      found = isBuilder || made?.maker === '*Schema' || made?.maker === '*TableCreator';
    }
  });
  return found;
}

/** Whether an export that cannot be worked out may be part of the schema. */
function mayBeDefinition({ node, value }: Property, { project }: Reading): boolean {
  const scope = project.moduleOf(node)?.scope;
  if (value.kind === 'unknown' && value.missing !== undefined) {
    const call = ts.isVariableDeclaration(node) ? node.initializer : undefined;
    if (!call || (ts.isCallExpression(call) && call.arguments.length > 1)) return true;
  }
  const isOpen = value.kind === 'unknown' || (value.kind === 'opaque' && !value.from.startsWith('drizzle-'));
  return isOpen && scope !== undefined && usesBuilders(ts.isPropertyAccessExpression(node) ? node.parent : node, scope);
}

export function findExports(modules: readonly Module[], reading: Reading): Exported[] {
  const found = new Map<Value, Exported>();
  let foreign: Value | undefined;
  for (const { exports } of modules) {
    for (const gap of exports.gaps.filter(({ missing }) => missing !== undefined)) {
      reading.lose('Part of the schema may be missing', gap);
    }
    for (const [label, property] of exports.properties) {
      const { value, node } = property;
      const made = madeBy(value);
      if (engineOf(value) && /Table|table/.test(made?.maker + (made?.rest[0]?.name ?? ''))) foreign ??= value;
      else if (isDefinition(made)) {
        const codeName = label === 'default' ? undefined : label;
        const declaration = ts.findAncestor(made.node, ts.isVariableDeclaration);
        const isOwn =
          declaration &&
          ts.isSourceFile(declaration.parent.parent.parent) &&
          !ts.findAncestor(made.node, ts.isFunctionLike);
        const codeComment = documentationOf(node) ?? (isOwn ? documentationOf(declaration) : undefined);
        if (!found.get(made.value)?.codeName) found.set(made.value, { made, label, codeName, codeComment });
      } else if (mayBeDefinition(property, reading)) reading.lose(`The export ${label} is left out`, asUnknown(value));
    }
  }
  if (foreign) {
    fail(
      'unknown-engine',
      `This table is for ${engineOf(foreign)}. relspec reads only Drizzle's schemas for PostgreSQL, MySQL and SQLite.`,
      {
        source: locate(foreign.node),
      },
    );
  }
  return [...found.values()];
}

/** The engine that the tables and views are for. */
export function dialectOf(exported: readonly Exported[]): DrizzleDialect {
  const [first, ...others] = exported.filter(({ made }) => made.maker === '*Table' || isView(made));
  const [dialect, nameOf] = [
    first?.made.dialect ?? 'pgsql',
    ({ made }: Exported) => ENGINE_NAMES[made.dialect ?? 'pgsql'],
  ];
  const stranger = others.find(({ made }) => (made.dialect ?? 'pgsql') !== dialect);
  if (!first || !stranger) return dialect;
  const message = `${stranger.label} is for ${nameOf(stranger)}, but ${first.label} is for ${nameOf(first)}.`;
  const hint = 'Give only the files of one engine as the input.';
  return fail('unknown-engine', message, { source: locate(stranger.made.node), hint });
}

/** The tables that the files declare, whether they export them or not. */
export function declaredTables(modules: readonly Module[]): { label: string; made: Made }[] {
  return modules.flatMap(({ scope }) =>
    [...scope.variables].flatMap(([label, variable]) => {
      const made = ts.isVariableDeclaration(variable.node) ? madeBy(variable.value) : undefined;
      return isDefinition(made) && made.maker === '*Table' ? [{ label, made }] : [];
    }),
  );
}
