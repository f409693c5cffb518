// The type that GORM finds for a field, and what its driver for PostgreSQL makes of that.
import { fieldsOf, isUnknown, type Program, type Resolved } from '../../formats/go/read/program.js';
import type { Expression } from '../../formats/go/read/syntax.js';
import { integerName, serialName, withArguments } from '../../sql/postgres/types.js';

export const KINDS = ['bool', 'int', 'uint', 'float', 'string', 'time', 'bytes'];

export interface GoKind {
  /** One of `KINDS`, or SQL. It is empty for a relation, and for what GORM cannot store. */
  readonly kind: string;
  readonly bits?: number;
  /** It follows from code that would have to be run to be sure. */
  readonly isGuess?: boolean;
}

function kindOfShape(program: Program, type: Resolved): GoKind {
  const [, kind, bits] = /^(bool|string|u?int|float)(\d*)$/.exec(type.basic ?? '') ?? [];
  if (kind) return { kind, bits: kind === 'bool' || kind === 'string' ? 0 : Number(bits || 64) };
  if (type.isTime) return { kind: 'time' };
  return { kind: program.elementOf(type)?.basic === 'uint8' ? 'bytes' : '' };
}

function kindOfResult(value: Expression | undefined): string | undefined {
  if (value?.kind === 'string' || value?.kind === 'sum') return 'string';
  const callee = value?.kind === 'call' && value.callee.kind === 'name' ? value.callee.name : '';
  if (/^(?:[sS]tring|Sprintf?|Join)$/.test(callee)) return 'string';
  return callee === 'Marshal' ? 'bytes' : undefined;
}

/** The string that one of GORM's methods gives on PostgreSQL. */
export function statedType(program: Program, type: Resolved, name: string): string | undefined {
  const owner = program.withMethod(type, name);
  const returns = program.ownMethod(owner, name)?.returns ?? [];
  const chosen = returns.find(({ when }) => when.includes('postgres')) ?? returns.find(({ when }) => when.length === 0);
  return (chosen && program.stringOf(chosen.value, owner)) || undefined;
}

/** GORM asks a type with a `Value` method for a value, and else looks at its first field. */
export function kindOf(program: Program, type: Resolved, depth = 0): GoKind {
  const plain = kindOfShape(program, type);
  const stated = statedType(program, type, 'GormDataType');
  if (stated) return { ...plain, kind: stated };
  const valuer = program.withMethod(type, 'Value');
  if (!valuer && depth === 0) return plain;
  const result = kindOfResult(program.ownMethod(valuer, 'Value')?.returns.at(-1)?.value);
  const isGuess = !(valuer && program.declared(valuer).library);
  if (result && result !== plain.kind) return { kind: result, isGuess };
  const [first] = plain.kind ? [] : fieldsOf(type);
  if (first && depth < 8) return kindOf(program, program.resolve(first.type), depth + 1);
  return plain.kind || !isGuess || (depth > 0 && !isUnknown(type)) ? plain : { kind: 'string', isGuess };
}

export interface Sized {
  readonly dataType: string;
  readonly goKind: string;
  readonly size: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly autoIncrement: boolean;
}

const LONGEST_VARCHAR = 10_485_760;

export function sqlTypeOf({ dataType, goKind, size, precision, scale, autoIncrement }: Sized): string {
  switch (dataType) {
    case 'bool':
      return 'boolean';
    case 'int':
    case 'uint':
      return (autoIncrement ? serialName : integerName)(size + Number(dataType === 'uint'));
    case 'float':
      return precision ? withArguments('numeric', precision, scale) : 'numeric';
    case 'string':
      return size > 0 && size <= LONGEST_VARCHAR ? `varchar(${size})` : 'text';
    case 'time':
      return withArguments('timestamptz', precision);
    case 'bytes':
      return 'bytea';
    default:
      return autoIncrement && !/serial/i.test(dataType) ? serialName(size + Number(goKind === 'uint')) : dataType;
  }
}
