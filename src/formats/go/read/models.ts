// Tells the structs that are tables from those that are parts of one, query results, or something else.
import { fail } from '../../../model/diagnostics.js';
import { countOf, groupBy } from '../../../model/lists.js';
import { fieldsOf, type Program } from './program.js';
import type { TypeDeclaration } from './syntax.js';

/** What an ORM sees in a struct. */
export interface Traits {
  /** It names its own table. */
  readonly isNamed: boolean;
  /** Its own fields say something that only a table has. */
  readonly isTagged: boolean;
  /** It is another struct's table with more to it, or the value of a column. */
  readonly isNoTable: boolean;
  readonly embeds: readonly TypeDeclaration[];
  /** The structs that its relations lead to. */
  related(): readonly TypeDeclaration[];
}

const BASE_NAME = /^(?:Base|Common|Abstract)|(?:^|Base|_)(?:Model|MODEL|Entity)$|Base$|Mixin$/;
const SHOWN_NAMES = 5;

function reportLeftOut(program: Program, structs: readonly TypeDeclaration[]): void {
  const names = [...new Set(structs.map(({ name }) => name))].slice(0, SHOWN_NAMES);
  const more = structs.length > names.length ? ` and ${structs.length - names.length} more` : '';
  program.report({
    code: 'not-model',
    effect: 'skipped',
    message: `${countOf(structs.length, 'struct is no model', 'structs are no models')}: ${names.join(', ')}${more}.`,
    hint: 'A struct that names its table is always read.',
    source: structs[0]?.source,
  });
}

export function findModels(
  program: Program,
  orm: string,
  traitsOf: (struct: TypeDeclaration) => Traits,
): TypeDeclaration[] {
  const structs = program.files
    .flatMap(({ types }) => types)
    .filter((each) => each.parameters.length === 0 && !each.isAlias)
    .filter((each) => program.declared(each).declaration === each && fieldsOf(program.declared(each)).length > 0);
  const migrated = new Set(
    program.files.flatMap((file) => file.migrated).flatMap((name) => program.resolve(name).declaration ?? []),
  );
  const isCertain = (struct: TypeDeclaration): boolean => migrated.has(struct) || traitsOf(struct).isNamed;
  const embedders = groupBy(
    structs.flatMap((outer) => traitsOf(outer).embeds.map((inner) => ({ outer, inner }))),
    ({ inner }) => inner,
  );
  const isTagged = (struct: TypeDeclaration): boolean => isCertain(struct) || traitsOf(struct).isTagged;
  const targets = new Set(structs.filter(isTagged).flatMap((struct) => traitsOf(struct).related()));
  // A response type in another package often embeds a model, which makes neither of them anything else.
  const isPart = (struct: TypeDeclaration): boolean =>
    !isCertain(struct) &&
    (BASE_NAME.test(struct.name) ||
      (embedders.get(struct) ?? []).some(
        ({ outer }) =>
          !traitsOf(outer).isNoTable &&
          (isTagged(outer) || (program.inSamePackage(outer, struct) && !targets.has(struct))),
      ));
  const hasTags = (struct: TypeDeclaration, seen: readonly TypeDeclaration[] = []): boolean =>
    traitsOf(struct).isTagged ||
    traitsOf(struct).embeds.some((inner) => !seen.includes(inner) && isPart(inner) && hasTags(inner, [...seen, inner]));
  const isLikely = (struct: TypeDeclaration): boolean =>
    !traitsOf(struct).isNoTable && !(embedders.has(struct) && isPart(struct)) && hasTags(struct);

  const certain = structs.filter(isCertain);
  const likely = structs.filter((struct) => !isCertain(struct) && isLikely(struct));
  // Where the code lists most of its models, tags in another package were only copied into requests and responses.
  const isAmongModels = (struct: TypeDeclaration): boolean =>
    migrated.size <= likely.length || certain.some((other) => program.inSamePackage(struct, other));
  const models = new Set([...certain, ...likely.filter(isAmongModels)]);
  if (models.size === 0) {
    const file = program.files[0]?.origin.path;
    fail('empty-input', `There is no ${orm} model in the input.`, {
      hint: `Name the file or the package whose structs have ${orm.toLowerCase()} tags. Files that end in _test.go are not read.`,
      source: file === undefined ? undefined : { file, line: 1, column: 1 },
    });
  }
  for (const model of models) for (const other of traitsOf(model).related()) models.add(other);
  const leftOut = structs.filter((struct) => !models.has(struct) && !(embedders.has(struct) && isPart(struct)));
  if (leftOut.length > 0) reportLeftOut(program, leftOut);
  return [...new Set([...structs.filter((struct) => models.has(struct)), ...models])];
}
