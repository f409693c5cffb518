// Decorators that are not TypeORM's, and that may still make a column or a table when the application starts.
import { type Module, type Project, ts, visit } from '../../../formats/typescript/evaluate/index.js';
import { remembered } from '../../../model/lists.js';
import { isTypeorm, type Stranger } from './uses.js';

/** Packages whose decorators have nothing to do with the database. */
const BYSTANDERS =
  /^(?:@nestjs(?:x)?\/|@automapper\/|@ptc-org\/|@nestjs-query\/|@tsed\/|@deepkit\/|class-validator|class-transformer|type-graphql|nestjs-|routing-controllers|typedi$|inversify$|tsyringe$|tsoa$|mobx$|joiful$)/;

export const isBystander = ({ packages }: Stranger): boolean =>
  packages.size > 0 && [...packages].every((name) => BYSTANDERS.test(name));

const COLUMN = /^(?:Primary|PrimaryGenerated|CreateDate|UpdateDate|DeleteDate|Version)?Column$/;

/** Whether the code calls one of TypeORM's column decorators as a plain function. */
function makesColumns(code: ts.Node): boolean {
  let found = false;
  visit(code, (node) => {
    if (!ts.isCallExpression(node) || ts.isDecorator(node.parent)) return;
    const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
    found ||= ts.isIdentifier(callee) && COLUMN.test(callee.text);
  });
  return found;
}

export class Strangers {
  private readonly registries = new Map<Module, boolean>();

  constructor(private readonly project: Project) {}

  /** Its name says so, or it notes the property for other code that calls `Column` on it later. */
  isColumn({ name, value }: Stranger): boolean {
    if (/Column|^Primary/.test(name)) return true;
    if (value.kind !== 'function') return false;
    const { module } = value.scope;
    return makesColumns(value.node) || remembered(this.registries, module, () => this.isRegistry(module));
  }

  private isRegistry(module: Module): boolean {
    return [...this.project.using(isTypeorm)].some(
      (user) =>
        [...user.imports.values()].includes(module) && /Column\(/.test(user.file.text) && makesColumns(user.source),
    );
  }
}
