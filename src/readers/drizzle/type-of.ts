// The type that a column's builder and its options give it.
import { primitive, stringOf, type Unknown, type Value } from '../../formats/typescript/evaluate/index.js';
import { remembered } from '../../model/lists.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import { spelled } from '../../sql/engines/spelling.js';
import { withDimensions } from '../../sql/type-names.js';
import { builderArguments } from './column-types.js';
import { MAX_DIMENSIONS } from './constants.js';
import type { Context } from './context.js';
import { readEngineType, typeOfMode } from './engine-types.js';
import { enumValuesOf } from './packages.js';
import { argument, giveUp, tryTo } from './reading.js';
import type { ColumnShape } from './shapes.js';
import { asKitQuotes, readType, type TypeReading } from './type-text.js';

/** An option that cannot be read is left out, and `onOption` hears of it. */
export function typeOf(
  column: ColumnShape,
  context: Context,
  onOption?: (name: string, failure: Unknown) => void,
): TypeReading {
  const { reading } = context;
  const { dialect } = reading;
  const { builder, call, modifiers } = column;
  const { options } = builderArguments(call);
  const isEnum = (name: QualifiedName): boolean => context.enums.has(nameKey(name));
  function optionAs<Result>(name: string, read: (value: Value) => Result): Result | undefined {
    const { result, failure } = tryTo(() => {
      const value = reading.option(options, name);
      return value && read(value);
    });
    if (failure) onOption?.(name, failure);
    return result;
  }
  const option = (name: string): string | undefined =>
    optionAs(name, (value) => (reading.plain(value) === false ? undefined : String(reading.plain(value))));
  const labelsOf = (values: readonly Value[]): string[] =>
    values.map((value) => String(reading.plain(value, 'a string')));
  const typeIn = (text: string): TypeReading =>
    (dialect === 'pgsql' ? readType(text, isEnum) : readEngineType(text, dialect)) ??
    giveUp(call.node, `${text} is not a type`);
  const withMode = (plain: TypeReading, name: string): TypeReading => {
    const type = typeOfMode(name, option('mode'), reading.version);
    if (type) return { type };
    const labels = optionAs('enum', (value) => labelsOf(reading.list(value)));
    return labels?.length ? { type: spelled(plain.type, 'sqlite', name), labels } : plain;
  };
  const baseOf = (): TypeReading => {
    if (builder.maker === 'pgEnum') return { type: { kind: 'enum', ...context.needEnum(builder, call.node) } };
    if (builder.maker === 'mysqlEnum')
      return { type: { kind: 'text' }, labels: labelsOf(enumValuesOf(builder, context)) };
    const builtIn = reading.core.builders.get(builder.maker)?.(option, reading.version);
    if (builtIn) {
      const plain = remembered(context.builtInTypes, builtIn, () => typeIn(builtIn));
      return dialect === 'sqlite' ? withMode(plain, builtIn) : plain;
    }
    const dataType = reading.option(argument(builder), 'dataType') ?? giveUp(builder.node, 'its type has no dataType');
    const text = reading.text(reading.project.call(dataType, [options ?? primitive(undefined, call.node)]));
    return typeIn(reading.version === 0 && dialect === 'pgsql' ? asKitQuotes(text, isEnum) : text);
  };
  const base = baseOf();
  // array('[][]') gives the dimensions, and array(3) a size that PostgreSQL ignores.
  const counts = modifiers
    .filter(({ name }) => name === 'array')
    .map(({ args }) => stringOf(args?.[0])?.match(/\[\]/g)?.length ?? 1);
  const dimensions = reading.version === 0 ? counts.reduce((sum, count) => sum + count, 0) : (counts.at(-1) ?? 0);
  return { ...base, type: withDimensions(base.type, Math.min(dimensions, MAX_DIMENSIONS)) };
}
