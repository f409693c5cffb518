// For the writers of hand-written formats: text for a type or a default that `LooseColumns` reads back as the same.

import { remembered } from '../../model/lists.js';
import { displayName } from '../../model/names.js';
import { type ColumnType, type Default, type Dialect, isUnsigned, isUserType, mapBaseType } from '../../model/types.js';
import { printNative } from '../../sql/engines/spelling.js';
import { printDefault } from '../../sql/postgres/columns.js';
import { printType, serialName, withArguments } from '../../sql/postgres/types.js';
import { engineTypeName, familiarTypeName } from '../engine-type-names.js';
import { readLooseType } from './types.js';

const INTEGERS = { 8: 'tinyint', 16: 'smallint', 24: 'mediumint', 32: 'integer', 64: 'bigint' };

/** The usual name first, then those that mean the same in every dialect. */
function namesFor(type: ColumnType): string[] {
  const signed = (name: string): string => (isUnsigned(type) ? `${name} unsigned` : name);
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
      if (type.dialect === 'generic') return [type.name];
      return [type.dialect === 'pgsql' ? printType(type) : printNative(type)];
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

interface Written {
  readonly name: string;
  /** What a reader takes the name for, where that is another type. */
  readonly misread?: ColumnType;
}

export class LooseTypeNames {
  private readonly known = new Map<string, Written>();

  /** `respell` has the last word on each name, as where an enum hides it. */
  constructor(
    private readonly dialect: Dialect | undefined,
    private readonly respell = (name: string): string => name,
  ) {}

  private chooseName(type: ColumnType): Written {
    const { dialect } = this;
    const isExact = (back: ColumnType): boolean => identityOf(back) === identityOf(type);
    const spelling = type.spelling?.dialect === dialect ? type.spelling?.text : undefined;
    const names = [spelling, engineTypeName(type, dialect), ...namesFor(type)];
    const exact = names.find((candidate) => candidate && isExact(readLooseType(candidate, dialect).type));
    const name = this.respell(exact ?? namesFor(type)[0] ?? '');
    const back = readLooseType(name, dialect).type;
    return { name: name, misread: isExact(back) ? undefined : back };
  }

  private written(type: ColumnType): Written {
    return remembered(this.known, JSON.stringify(type), () => this.chooseName(type));
  }

  /** The type that a reader gets from `nameOf`. */
  readBack(type: ColumnType): ColumnType {
    return mapBaseType(type, (base) => (base.kind === 'enum' ? base : (this.written(base).misread ?? base)));
  }

  /** The name that makes a column a serial, where its type has one. */
  serial(type: ColumnType): string | undefined {
    return type.kind === 'integer' && !type.unsigned && type.bits % 16 === 0
      ? this.respell(serialName(type.bits))
      : undefined;
  }

  /** The name of a type that is no array and none of the user's own: each format has its way to say those. */
  nameOf(type: ColumnType): string {
    return this.written(type).name;
  }

  /** The name in a picture, which nothing reads back. */
  shown(type: ColumnType): string {
    if (type.kind === 'array') return `${this.shown(type.element)}[]`;
    return isUserType(type) ? displayName(type) : (familiarTypeName(type, this.dialect) ?? this.nameOf(type));
  }
}

/** A default as SQL, with the calls that stand for the values which no engine makes. */
export function printLooseDefault(value: Default): string {
  if (value.kind === 'expression') return value.expression.text;
  if (value.kind === 'client') return `${value.generator}()`;
  return value.kind === 'serial' ? 'autoincrement()' : (printDefault(value) ?? '');
}
