import {
  documentationOf,
  isNullish,
  type Link,
  locate,
  primitive,
  stringOf,
  type Unknown,
  type Value,
} from '../../formats/typescript/evaluate/index.js';
import type { ObjectName } from '../../model/diagnostics.js';
import { remembered, words } from '../../model/lists.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Column, Identity, SequenceOptions } from '../../model/table.js';
import type { ColumnType, Default, Sql } from '../../model/types.js';
import { defaultFromSql } from '../../sql/defaults.js';
import { quoteString } from '../../sql/postgres/quote.js';
import { withDimensions } from '../../sql/type-names.js';
import { lastCall, madeBy } from './api.js';
import { generatorLike, generatorName, generatorOf } from './client-values.js';
import { BUILDER_TYPES, builderArguments } from './column-types.js';
import { dateOf, MAX_DIMENSIONS } from './constants.js';
import type { Context } from './context.js';
import { argument, display, giveUp, type Reading, stored, tryTo } from './reading.js';
import type { ColumnShape, Shape } from './shapes.js';
import { isSql } from './sql.js';
import { asKitQuotes, readType, type TypeReading } from './type-text.js';

const DEFAULTS = words('default defaultNow defaultRandom');
const CLIENT_DEFAULTS = words('$default $defaultFn');
const CLIENT_UPDATES = words('$onUpdate $onUpdateFn');
const IDENTITIES = words('generatedAlwaysAsIdentity generatedByDefaultAsIdentity');
const MODIFIERS = new Set([
  ...[DEFAULTS, CLIENT_DEFAULTS, CLIENT_UPDATES, IDENTITIES].flat(),
  ...words('$type array notNull primaryKey unique references generatedAlwaysAs'),
]);

const pgsql = (text: string): Sql => ({ dialect: 'pgsql', text });

/** An option that cannot be read is left out, and `onOption` hears of it. */
export function typeOf(
  column: ColumnShape,
  context: Context,
  onOption?: (name: string, failure: Unknown) => void,
): TypeReading {
  const { reading } = context;
  const { builder, call, modifiers } = column;
  const { options } = builderArguments(call);
  const isEnum = (name: QualifiedName): boolean => context.enums.has(nameKey(name));
  const option = (name: string): string | undefined => {
    const { result, failure } = tryTo(() => {
      const value = reading.option(options, name);
      return value && reading.plain(value) !== false ? String(reading.plain(value)) : undefined;
    });
    if (failure) onOption?.(name, failure);
    return result;
  };
  const typeIn = (text: string): TypeReading => readType(text, isEnum) ?? giveUp(call.node, `${text} is not a type`);
  const baseOf = (): TypeReading => {
    if (builder.maker === 'pgEnum') return { type: { kind: 'enum', ...context.needEnum(builder, call.node) } };
    const builtIn = BUILDER_TYPES.get(builder.maker)?.(option, reading.version);
    if (builtIn) return remembered(context.builtInTypes, builtIn, () => typeIn(builtIn));
    const dataType = reading.option(argument(builder), 'dataType') ?? giveUp(builder.node, 'its type has no dataType');
    const text = reading.text(reading.project.call(dataType, [options ?? primitive(undefined, call.node)]));
    return typeIn(reading.version === 0 ? asKitQuotes(text, isEnum) : text);
  };
  const base = baseOf();
  // array('[][]') gives the dimensions, and array(3) a size that PostgreSQL ignores.
  const counts = modifiers
    .filter(({ name }) => name === 'array')
    .map(({ args }) => stringOf(args?.[0])?.match(/\[\]/g)?.length ?? 1);
  const dimensions = reading.version === 0 ? counts.reduce((sum, count) => sum + count, 0) : (counts.at(-1) ?? 0);
  return { ...base, type: withDimensions(base.type, Math.min(dimensions, MAX_DIMENSIONS)) };
}

export function sequenceOptions(options: Value | undefined, reading: Reading): SequenceOptions {
  const digits = (name: string): string | undefined => reading.digits(reading.option(options, name));
  return {
    start: digits('startWith'),
    increment: digits('increment'),
    min: digits('minValue'),
    max: digits('maxValue'),
    cache: digits('cache'),
    cycle: reading.flag(reading.option(options, 'cycle')),
  };
}

export class ColumnReader {
  private readonly reading: Reading;
  private readonly object: ObjectName;
  private readonly subject: string;

  constructor(
    private readonly table: Shape,
    private readonly column: ColumnShape,
    private readonly context: Context,
  ) {
    this.reading = context.reading;
    this.object = { schema: table.schema, name: table.name, member: column.name };
    this.subject = display(this.object);
  }

  read(): Column {
    const { column, reading, object, subject } = this;
    const { type, isSerial, collation, excess } = typeOf(column, this.context, (name, failure) =>
      reading.lose(`The ${name} of ${subject} is left out`, failure, object, 'approximated'),
    );
    if (excess) {
      reading.say(
        'dropped',
        'type-modifier',
        `${subject} loses the words after its type: ${excess}`,
        column.call.node,
        { object },
      );
    }
    for (const { name, node } of column.modifiers.filter((link) => !MODIFIERS.has(link.name))) {
      reading.say('dropped', 'not-read', `${subject} has ${name}(), which relspec does not know.`, node, { object });
    }
    if (column.builder.doubt)
      reading.lose(`${subject} may have more to it`, column.builder.doubt, object, 'approximated');
    const identity = this.part('identity', IDENTITIES, (link) => this.identity(link));
    const generated = this.part('expression', ['generatedAlwaysAs'], (link) => this.generated(link));
    const own: Default | undefined = isSerial
      ? { kind: 'serial' }
      : this.part('default', DEFAULTS, (link) => this.default(link, type));
    const client = this.clientDefault(own, type, Boolean(identity ?? generated));
    this.context.types.set(column, type);
    return {
      name: column.name,
      type,
      collation,
      notNull: lastCall(column.modifiers, 'notNull') !== undefined,
      default: own ?? client,
      identity,
      generated,
      autoUpdate: this.autoUpdate(type),
      codeName: column.key,
      codeComment: documentationOf(column.node),
      source: locate(column.node),
    };
  }

  private part<Part>(noun: string, methods: readonly string[], read: (link: Link) => Part): Part | undefined {
    const link = lastCall(this.column.modifiers, ...methods);
    return link && this.reading.attempt(`The ${noun} of ${this.subject}`, this.object, () => read(link));
  }

  private identity({ name, args: [options] = [] }: Link): Identity {
    const { reading } = this;
    const counting = sequenceOptions(options, reading);
    const given = reading.optionalText(reading.option(options, 'name'));
    return {
      ...counting,
      // Kit takes every descending identity for a smallint.
      min: counting.min ?? (counting.increment?.startsWith('-') ? '-32768' : undefined),
      always: name === 'generatedAlwaysAsIdentity',
      sequenceName: stored(given ?? `${this.table.full}_${this.column.full}_seq`),
    };
  }

  private generated(link: Link): Column['generated'] {
    const value = this.reading.resultOf(argument(link));
    const isText = value.kind === 'primitive';
    return { expression: isText ? pgsql(String(this.reading.plain(value))) : this.context.printer.sql(value, 'all') };
  }

  private default(link: Link, type: ColumnType): Default | undefined {
    const text = this.defaultText(link, type);
    return text === undefined ? undefined : { kind: 'expression', expression: pgsql(text) };
  }

  private defaultText(link: Link, type: ColumnType): string | undefined {
    const { reading, context } = this;
    if (link.name !== 'default') return link.name === 'defaultNow' ? 'now()' : 'gen_random_uuid()';
    const value = argument(link);
    if (isSql(madeBy(value))) return context.printer.sql(value, 'all').text;
    if (type.kind === 'json' && value.kind === 'primitive' && value.value === null) return quoteString('null');
    if (isNullish(value)) return undefined;
    if (!dateOf(value) && generatorName(generatorOf(value, context)) === 'now') {
      const message = `The default of ${this.subject} is the time at which each migration was made: it becomes now().`;
      reading.say('approximated', 'default', message, value.node, { object: this.object });
      return 'now()';
    }
    const text = context.constants.text(value, type);
    if (value.kind !== 'primitive' || typeof value.value === 'string' || type.kind === 'json') return quoteString(text);
    if (typeof value.value !== 'number' || Number.isFinite(value.value)) return text;
    // Before version 1, these do not survive kit's JSON.
    return reading.version === 0 ? undefined : quoteString(text);
  }

  private generator(link: Link): ReturnType<typeof generatorOf> {
    return generatorOf(this.reading.project.call(argument(link)), this.context);
  }

  private loseFunction(link: Link, reason: string): undefined {
    const message = `The ${link.name}() of ${this.subject} is left out: ${reason}.`;
    const hint =
      'The database is the same without it. Code that is written from this schema has to set the value itself.';
    this.reading.say('dropped', 'client-function', message, argument(link).node, { object: this.object, hint });
  }

  private clientDefault(own: Default | undefined, type: ColumnType, isComputed: boolean): Default | undefined {
    const link = lastCall(this.column.modifiers, ...CLIENT_DEFAULTS);
    if (!link) return undefined;
    const client = this.generator(link);
    if (!client) return this.loseFunction(link, 'it is no generator that relspec knows');
    if (!own && !isComputed) return client === 'null' ? undefined : client;
    const like = own?.kind === 'expression' ? generatorLike(defaultFromSql(own.expression, type)) : undefined;
    const isSame = like !== undefined && generatorName(like) === generatorName(client);
    return isSame ? undefined : this.loseFunction(link, 'the database gives the column a value too');
  }

  private autoUpdate(type: ColumnType): Column['autoUpdate'] {
    const link = lastCall(this.column.modifiers, ...CLIENT_UPDATES);
    if (!link) return undefined;
    if (type.kind === 'timestamp' && generatorName(this.generator(link)) === 'now') return 'client';
    return this.loseFunction(link, 'it does not set a timestamp to the current time');
  }
}
