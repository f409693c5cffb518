// Neither ORM declares enums. A column whose SQL type is no built-in one, and whose Go type has constants, uses one.

import type { Enum, EnumValue } from '../../../model/database.js';
import { groupBy } from '../../../model/lists.js';
import { DEFAULT_SCHEMA, lettersOf, nameKey, type QualifiedName } from '../../../model/names.js';
import { parseCatalogName } from '../../../sql/expression/mentions.js';
import { fieldsOf, type Program, type Resolved } from './program.js';
import type { Field, TypeDeclaration } from './syntax.js';

function valuesOf(program: Program, type: TypeDeclaration): EnumValue[] {
  const values = new Map<string, EnumValue>();
  for (const { name: codeName, value, comment, source } of program.constantsOf(type)) {
    const name = program.stringOf(value);
    if (name === undefined || values.has(name)) continue;
    const own = codeName.startsWith(type.name) ? codeName.slice(type.name.length) : codeName;
    // `MoodHappy` for `happy` says nothing that another ORM should keep.
    const isOwnName = /^\p{L}/u.test(own) && lettersOf(own) !== lettersOf(name);
    values.set(name, { name, codeName: isOwnName ? own : undefined, codeComment: comment, source });
  }
  return [...values.values()];
}

/** The type under slices and nullable wrappers. */
function heldBy(program: Program, type: Resolved, depth = 0): Resolved {
  const [first] = fieldsOf(type);
  const inner = program.elementOf(type) ?? (first && program.resolve(first.type));
  return inner && depth < 4 ? heldBy(program, inner, depth + 1) : type;
}

type EnumFinder = (name: QualifiedName, fields: readonly Field[]) => Enum | undefined;

/** Where no field has the Go type, it is the one that names the SQL type, or is named like it. */
export function enumFinder(program: Program): EnumFinder {
  const types = program.files.flatMap((file) => file.types).filter((type) => program.constantsOf(type).length > 0);
  const byName = groupBy(types, ({ name }) => lettersOf(name));
  const bySqlType = groupBy(types, (type) => {
    const stated = parseCatalogName(program.resultOf(program.ownMethod(type, 'GormDataType'), type) ?? '');
    return stated && nameKey({ schema: stated.schema ?? DEFAULT_SCHEMA, name: stated.name });
  });
  return ({ schema, name }, fields) => {
    const held = fields.flatMap((field) => heldBy(program, program.resolve(field.type)).declaration ?? []);
    const stating = bySqlType.get(nameKey({ schema, name })) ?? [];
    const named = [schema + name, name].flatMap((wanted) => byName.get(lettersOf(wanted)) ?? []);
    for (const type of new Set([...held, ...stating, ...named])) {
      const values = valuesOf(program, type);
      if (values.length > 0)
        return { name, values, codeName: type.name, codeComment: type.comment, source: type.source };
    }
    return undefined;
  };
}
