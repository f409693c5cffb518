import { LooseTypeNames } from '../../formats/loose/names.js';
import type { Database } from '../../model/database.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { ColumnType } from '../../model/types.js';
import { printName, printQualified } from './text.js';

function printTypeName(name: string): string {
  return /^[a-z]\w*\((?:[a-z]\w*|\d+)(?:, ?\d+)?\)$/i.test(name) ? name.replace(', ', ',') : printName(name);
}

export class TypeNames extends LooseTypeNames {
  constructor({ dialect, schemas }: Database) {
    const enums = new Set(schemas.find(({ name }) => name === DEFAULT_SCHEMA)?.enums.map(({ name }) => name));
    // An enum's name hides a built-in type's, but only in the same letter case.
    super(dialect, (name) => [name, name.toUpperCase()].find((spelled) => !enums.has(spelled)) ?? `${name} `);
  }

  print(type: ColumnType): string {
    if (type.kind === 'array') return `${this.print(type.element)}[]`;
    return type.kind === 'enum' ? printQualified(type) : printTypeName(this.nameOf(type));
  }
}
