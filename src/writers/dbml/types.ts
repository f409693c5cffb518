// Finds for each type a name that reads back as that type.

import { readLooseType } from '../../formats/loose-types.js';
import type { Database } from '../../model/database.js';
import { remembered } from '../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import { type ColumnType, mapBaseType } from '../../model/types.js';
import { printType, serialName, withArguments } from '../../sql/postgres/types.js';
import { printName, printQualified } from './text.js';

const INTEGERS = { 8: 'tinyint', 16: 'smallint', 24: 'mediumint', 32: 'integer', 64: 'bigint' };

/** The usual name first, then those that mean the same in every dialect. */
function namesFor(type: ColumnType): string[] {
  const signed = (name: string): string => ('unsigned' in type && type.unsigned ? `${name} unsigned` : name);
  switch (type.kind) {
    case 'integer':
      return [INTEGERS[type.bits], `int${type.bits / 8}`].map(signed);
    case 'decimal':
      return [printType(type), withArguments('number', type.precision, type.scale)].map(signed);
    case 'float':
      return [printType(type), `float${type.bits / 8}`].map(signed);
    case 'binary':
      return [type.length === undefined ? 'bytea' : `varbinary(${type.length})`];
    case 'timestamp':
      return [printType(type), withArguments('datetime', type.precision)];
    case 'native':
      return [type.dialect === 'generic' ? type.name : printType(type)];
    default:
      return [printType(type)];
  }
}

/** What makes two types the same, whatever the order of their fields and however they are spelled. */
function identityOf({ spelling: _, ...type }: ColumnType): string {
  return JSON.stringify(
    Object.entries(type)
      .filter(([, value]) => value !== undefined)
      .sort(),
  );
}

function printTypeName(name: string): string {
  return /^[a-z]\w*\((?:[a-z]\w*|\d+)(?:, ?\d+)?\)$/i.test(name) ? name.replace(', ', ',') : printName(name);
}

interface Written {
  readonly name: string;
  /** What a reader takes the name for, where that is another type. */
  readonly misread?: ColumnType;
}

export class TypeNames {
  private readonly enums: Set<string>;
  private readonly known = new Map<string, Written>();

  constructor(private readonly database: Database) {
    this.enums = new Set(database.schemas.find(({ name }) => name === DEFAULT_SCHEMA)?.enums.map(({ name }) => name));
  }

  /** An enum's name hides a built-in type's, but only in the same letter case. */
  private unhidden(name: string): string {
    return [name, name.toUpperCase()].find((spelled) => !this.enums.has(spelled)) ?? `${name} `;
  }

  private chooseName(type: ColumnType): Written {
    const { dialect } = this.database;
    const isExact = (back: ColumnType): boolean => identityOf(back) === identityOf(type);
    const names = [
      ...(type.spelling && type.spelling.dialect === dialect ? [type.spelling.text] : []),
      ...namesFor(type),
    ];
    const exact = names.find((candidate) => isExact(readLooseType(candidate, dialect).type));
    const name = this.unhidden(exact ?? namesFor(type)[0] ?? '');
    const back = readLooseType(name, dialect).type;
    return { name: printTypeName(name), misread: isExact(back) ? undefined : back };
  }

  private written(type: ColumnType): Written {
    return remembered(this.known, JSON.stringify(type), () => this.chooseName(type));
  }

  /** The type that a reader gets from what `print` writes. */
  readBack(type: ColumnType): ColumnType {
    return mapBaseType(type, (base) => (base.kind === 'enum' ? base : (this.written(base).misread ?? base)));
  }

  /** The name that makes a column a serial, where its type has one. */
  serial(type: ColumnType): string | undefined {
    return type.kind === 'integer' && !type.unsigned && type.bits % 16 === 0
      ? this.unhidden(serialName(type.bits))
      : undefined;
  }

  print(type: ColumnType): string {
    if (type.kind === 'array') return `${this.print(type.element)}[]`;
    return type.kind === 'enum' ? printQualified(type) : this.written(type).name;
  }
}
