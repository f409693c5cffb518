import { COLUMN_CLAUSES, isEpoch, presentFor } from '../../formats/drizzle/dialects.js';
import { documentationOf, isNullish, type Link, locate, type Value } from '../../formats/typescript/evaluate/index.js';
import type { ObjectName } from '../../model/diagnostics.js';
import { words } from '../../model/lists.js';
import type { Column, EngineOption, Identity, SequenceOptions } from '../../model/table.js';
import type { ColumnType, Default } from '../../model/types.js';
import { defaultFromSql } from '../../sql/defaults.js';
import { lastCall, madeBy } from './api.js';
import { generatorLike, generatorName, generatorOf } from './client-values.js';
import { builderArguments } from './column-types.js';
import { dateOf } from './constants.js';
import type { Context } from './context.js';
import { engineDefault, splitOnUpdate } from './engine-defaults.js';
import { argument, display, type Reading, tryTo } from './reading.js';
import type { ColumnShape, Shape } from './shapes.js';
import { isSql } from './sql-operators.js';
import { typeOf } from './type-of.js';

const DEFAULTS = words('default defaultNow defaultRandom');
/** Those that relspec's own code for these types has. */
const USUAL_MODES = words(
  'bigint:number bigint:bigint date:string datetime:date timestamp:date decimal:string numeric:string',
);
const CLIENT_DEFAULTS = words('$default $defaultFn');
const CLIENT_UPDATES = words('$onUpdate $onUpdateFn');
const IDENTITIES = words('generatedAlwaysAsIdentity generatedByDefaultAsIdentity');
const MODIFIERS = new Set([
  ...[DEFAULTS, CLIENT_DEFAULTS, CLIENT_UPDATES].flat(),
  ...words('$type notNull primaryKey unique references generatedAlwaysAs'),
]);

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
  /** Its default goes on with ON UPDATE. */
  private updatesInDefault = false;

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
    const { labels, isSerial, collation, excess, ...held } = typeOf(column, this.context, (name, failure) =>
      reading.lose(`The ${name} of ${subject} is left out`, failure, object, 'approximated'),
    );
    const type: ColumnType = labels
      ? { kind: 'enum', ...this.context.addInlineEnum(this.table, column, labels), spelling: held.type.spelling }
      : held.type;
    if (excess) {
      reading.say(
        'dropped',
        'type-modifier',
        `${subject} loses the words after its type: ${excess}`,
        column.call.node,
        { object },
      );
    }
    const isUnknown = ({ name }: Link): boolean => !MODIFIERS.has(name) && !reading.core.modifiers.includes(name);
    for (const { name, node } of column.modifiers.filter(isUnknown)) {
      reading.say('dropped', 'not-read', `${subject} has ${name}(), which relspec does not know.`, node, { object });
    }
    if (column.builder.doubt)
      reading.lose(`${subject} may have more to it`, column.builder.doubt, object, 'approximated');
    this.tellMode();
    const counts = reading.dialect === 'mysql' && (column.builder.maker === 'serial' || this.has('autoincrement'));
    const identity = counts ? {} : this.part('identity', IDENTITIES, (link) => this.identity(link));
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
      notNull: this.has('notNull'),
      default: own ?? client,
      identity,
      generated,
      autoUpdate: this.autoUpdate(type),
      engineOptions: [...(held.engineOptions ?? []), ...this.clauses()],
      codeName: column.key,
      codeComment: documentationOf(column.node),
      source: locate(column.node),
    };
  }

  /** The model has no place for the JavaScript type that a mode chooses. */
  private tellMode(): void {
    const { reading, column, object } = this;
    const { maker } = column.builder;
    if (!(reading.dialect === 'mysql' || (reading.dialect === 'sqlite' && maker === 'numeric'))) return;
    const mode = tryTo(() =>
      reading.optionalText(reading.option(builderArguments(column.call).options, 'mode')),
    ).result;
    if (!mode || USUAL_MODES.includes(`${maker}:${mode}`)) return;
    const message = `The mode '${mode}' of ${this.subject} is not read: it chooses only the type in JavaScript.`;
    reading.say('skipped', 'not-read', message, column.call.node, { object });
  }

  private part<Part>(noun: string, methods: readonly string[], read: (link: Link) => Part): Part | undefined {
    const link = lastCall(this.column.modifiers, ...methods);
    return link && this.reading.attempt(`The ${noun} of ${this.subject}`, this.object, () => read(link));
  }

  private has(method: string): boolean {
    return lastCall(this.column.modifiers, method) !== undefined;
  }

  private clauses(): EngineOption[] {
    const { reading } = this;
    const { dialect } = reading;
    if (dialect === 'sqlite') {
      const counts = this.part('key', ['primaryKey'], ({ args }) =>
        reading.flag(reading.option(args?.[0], 'autoIncrement')),
      );
      return counts ? [{ dialect, name: 'autoincrement' }] : [];
    }
    return [...(dialect === 'mysql' ? COLUMN_CLAUSES : [])].flatMap(
      ([method, name]) =>
        this.part(name, [method], (link) => ({ dialect, name, value: reading.text(argument(link)) })) ?? [],
    );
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
      sequenceName: reading.stored(given ?? `${this.table.full}_${this.column.full}_seq`),
    };
  }

  private generated(link: Link): Column['generated'] {
    const { reading, context } = this;
    const value = reading.resultOf(argument(link));
    const isText = value.kind === 'primitive';
    return {
      expression: isText ? reading.sql(String(reading.plain(value))) : context.printer.sql(value, 'all'),
      virtual: (reading.optionalText(reading.option(link.args?.[1], 'mode')) ?? reading.core.generated) === 'virtual',
    };
  }

  private default(link: Link, type: ColumnType): Default | undefined {
    const text = this.defaultText(link, type);
    if (text === undefined) return undefined;
    const expression = this.reading.sql(text);
    if (expression.dialect === 'pgsql') return { kind: 'expression', expression };
    const { value, updates } = splitOnUpdate(expression);
    this.updatesInDefault = updates;
    return engineDefault(value, type);
  }

  private defaultText(link: Link, type: ColumnType): string | undefined {
    const { reading, context } = this;
    if (link.name !== 'default') return link.name === 'defaultNow' ? reading.core.now : 'gen_random_uuid()';
    const value = argument(link);
    if (isSql(madeBy(value))) return context.printer.sql(value, 'all').text;
    if (type.kind === 'json' && value.kind === 'primitive' && value.value === null) return reading.quote.string('null');
    if (isNullish(value)) return undefined;
    if (!dateOf(value) && generatorName(generatorOf(value, context)) === 'now') {
      const message = `The default of ${this.subject} is the time at which each migration was made: it becomes now().`;
      reading.say('approximated', 'default', message, value.node, { object: this.object });
      return presentFor(type, reading.dialect);
    }
    const text = context.constants.text(value, type);
    if (isEpoch(type) && /^-?\d+$/.test(text)) return text;
    if (value.kind !== 'primitive' || typeof value.value === 'string' || type.kind === 'json')
      return reading.quote.string(text);
    if (typeof value.value !== 'number' || Number.isFinite(value.value)) return text;
    // Before version 1, these do not survive kit's JSON.
    return reading.version === 0 ? undefined : reading.quote.string(text);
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
    const like = generatorLike(own?.kind === 'expression' ? defaultFromSql(own.expression, type) : own);
    const isSame = like !== undefined && generatorName(like) === generatorName(client);
    return isSame ? undefined : this.loseFunction(link, 'the database gives the column a value too');
  }

  private autoUpdate(type: ColumnType): Column['autoUpdate'] {
    const link = lastCall(this.column.modifiers, ...CLIENT_UPDATES);
    if (this.updatesInDefault || this.has('onUpdateNow')) return 'database';
    if (!link) return undefined;
    if (generatorName(this.generator(link)) !== 'now') {
      return this.loseFunction(link, 'it does not set a timestamp to the current time');
    }
    return type.kind === 'timestamp' ? 'client' : this.loseFunction(link, 'relspec keeps that only on a timestamp');
  }
}
