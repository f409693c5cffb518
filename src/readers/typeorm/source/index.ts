// Collects what the code declares, without running it.
import { GLOBAL, locate, type Module, Project, ts, visit } from '../../../formats/typescript/evaluate/index.js';
import type { Report } from '../../../model/diagnostics.js';
import type { ReadContext, TextFile } from '../../../model/formats.js';
import type { Shape } from '../declarations.js';
import type { Clues } from '../engine.js';
import type { Settings } from '../naming.js';
import { dataSourceOf } from './data-source.js';
import { Shapes } from './shapes.js';
import { interpretNaming } from './strategies.js';
import { Decorators, isTypeorm } from './uses.js';

const COMPILER_HELPERS = ['__decorate', '__metadata'];

/** Compiled code brings its own copies of these, which are of more use by their names. */
function standInForHelpers({ scope, source }: Module, project: Project): void {
  for (const name of COMPILER_HELPERS.filter((each) => scope.variables.has(each))) {
    scope.define(name, project.member({ kind: 'opaque', from: GLOBAL, node: source }, name));
  }
}

/** Whether the statement applies a decorator by hand, as compiled code and plain JavaScript do. */
function decoratesByHand(statement: ts.Statement): statement is ts.ExpressionStatement {
  if (!ts.isExpressionStatement(statement)) return false;
  const { expression } = statement;
  const isCallOfCall = ts.isCallExpression(expression) && ts.isCallExpression(expression.expression);
  return isCallOfCall || /__decorate\b/.test(statement.getText());
}

function search(module: Module, shapes: Shapes): void {
  const { source, scope, exports } = module;
  for (const statement of source.statements) {
    if (decoratesByHand(statement)) scope.evaluate(statement.expression);
    else if (ts.isClassDeclaration(statement) && statement.name) shapes.search(scope.evaluate(statement.name));
  }
  shapes.search(exports);
}

/** An entity that a function makes is found only where an export, a relation or the data source leads to it. */
function reportUnreached({ source }: Module, read: ReadonlySet<ts.Node>, report: Report): void {
  const isNamed = (node: ts.Expression, name: RegExp): boolean => name.test(node.getText());
  // Most files have nothing but imports and classes, which are all read.
  const others = source.statements.filter((node) => !read.has(node) && node.getText().includes('Entity'));
  for (const statement of others)
    visit(statement, (node) => {
      const isEntity = ts.isClassLike(node)
        ? ts.getDecorators(node)?.some(({ expression }) => isNamed(expression, /^(?:\w+\.)?(?:Child|View)?Entity\(/))
        : ts.isNewExpression(node) && isNamed(node.expression, /\bEntitySchema$/);
      if (!isEntity || read.has(node)) return;
      const message = 'This entity is left out: no export, relation or data source leads to it.';
      report({ code: 'not-static', effect: 'dropped', message, source: locate(node) });
    });
}

export async function collect(
  files: readonly TextFile[],
  context: ReadContext,
): Promise<{ shapes: Shape[]; settings: Settings; clues: Clues }> {
  const decorators = new Decorators();
  const project: Project = await Project.open(files, context, {
    interpret: (value) => interpretNaming(value) ?? decorators.observe(value, project),
    isObject: ({ from, args }) => args !== undefined && isTypeorm(from),
  });
  const users = project.using(isTypeorm);
  for (const module of users) if (module.file.text.includes('__decorate')) standInForHelpers(module, project);
  const modules = project.entries.filter((module) => users.has(module));
  const shapes = new Shapes(project, decorators);
  for (const module of modules) search(module, shapes);
  const { settings, clues, entities } = await dataSourceOf(project, context);
  for (const listed of entities) shapes.search(listed);
  if (!shapes.all().some(({ entity }) => entity)) for (const module of project.entries) shapes.searchOptions(module);
  const [all, { found }] = [shapes.all(), shapes];
  for (const module of modules) reportUnreached(module, found, context.report);
  return { shapes: all, settings, clues };
}
