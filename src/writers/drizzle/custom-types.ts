// The customType definitions for the types that have no builder.
import { camelCase, pascalCase, wordsOf } from '../../derive/words.js';
import {
  arrow,
  call,
  type Expression,
  member,
  name,
  options,
  type Statement,
  type TypeText,
  text,
} from '../../formats/typescript/syntax.js';
import type { Database } from '../../model/database.js';
import type { WriteOptions } from '../../model/formats.js';
import { remembered } from '../../model/lists.js';
import { domainResolver, type Finder, finderOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Named } from '../../model/table.js';
import { type ColumnType, isUserType } from '../../model/types.js';
import type { Names } from './names.js';

/** What a value is in JavaScript, and how it gets there from what drivers give and take. */
interface Data {
  readonly type: TypeText;
  readonly fromDriver?: Expression;
  readonly toDriver?: Expression;
}

const STRING: Data = { type: { text: 'string' } };
const NUMBER: Data = { type: { text: 'number' }, fromDriver: name('Number') };
const BIGINT: Data = {
  type: { text: 'bigint' },
  fromDriver: arrow('value', call('BigInt', call('String', name('value')))),
};
const UNKNOWN: Data = { type: { text: 'unknown' } };
const JSON_VALUE: Data = { ...UNKNOWN, toDriver: member(name('JSON'), 'stringify') };

const MISREAD = 'drizzle-kit adds the outer quotes. By itself, it would misread this name.';
const NOT_KNOWN = "For a view's column whose type does not follow from the query.";

export class CustomTypes {
  /** Those that the columns so far need. */
  readonly definitions: Statement[] = [];
  private readonly constants = new Map<string | undefined, string>();
  private readonly aliases = new Map<string, string>();
  private readonly resolve: (type: ColumnType) => ColumnType;
  private readonly find: Finder<Named>;

  constructor(
    database: Database,
    private readonly names: Names,
    private readonly settings: WriteOptions,
  ) {
    const [findDomain, findComposite] = [finderOf(database, 'domainTypes'), finderOf(database, 'compositeTypes')];
    this.resolve = domainResolver(database);
    this.find = (type) => findDomain(type) ?? findComposite(type);
  }

  /** The builder for a type that kit prints as `sql`. It is named after `title`, or else after the type. */
  builderFor(sql: string, type: ColumnType | undefined, title = sql): string {
    const own = type && isUserType(type) ? type : undefined;
    const words = own?.kind === 'enum' ? [...wordsOf(own.name), 'column'] : wordsOf(own?.name ?? title);
    const about = own && this.find(own)?.comment;
    const comment = [about, sql.includes('"."') && MISREAD].filter(Boolean).join('\n\n');
    return remembered(this.constants, sql, () => this.define(sql, type ? this.dataOf(type) : UNKNOWN, words, comment));
  }

  builderForUnknown(): string {
    return remembered(this.constants, undefined, () => this.define('unknown', UNKNOWN, ['untyped'], NOT_KNOWN));
  }

  private define(sql: string, { type, fromDriver, toDriver }: Data, words: string[], comment: string): string {
    const constant = this.names.globals.take(camelCase(words), camelCase([...words, 'type']));
    const value = {
      ...call('customType', options({ dataType: arrow('', text(sql)), fromDriver, toDriver })),
      typeArgument: { ...type, text: `{ data: ${type.text} }` },
    };
    const isExported = this.settings.layout === 'folder';
    this.definitions.push({ kind: 'const', name: constant, value, comment, isExported });
    return constant;
  }

  /** A driver parses a domain type as it does the type beneath, and leaves what it does not know as text. */
  private dataOf(given: ColumnType): Data {
    const type = this.resolve(given);
    switch (type.kind) {
      case 'integer':
        return type.bits === 64 && this.settings.bigint === 'bigint' ? BIGINT : NUMBER;
      case 'float':
        return NUMBER;
      case 'boolean':
        return { type: { text: 'boolean' } };
      case 'binary':
        return { type: { text: 'Uint8Array' } };
      case 'json':
        return JSON_VALUE;
      case 'enum':
        return { type: this.valuesOf(type) };
      case 'array': {
        const { kind } = type.element;
        if (['text', 'varchar', 'char', 'uuid'].includes(kind)) return { type: { text: 'string[]' } };
        return kind === 'integer' && type.element.bits < 64 ? { type: { text: 'number[]' } } : UNKNOWN;
      }
      default:
        return STRING;
    }
  }

  private valuesOf(type: QualifiedName): TypeText {
    const alias = remembered(this.aliases, nameKey(type), () => {
      const [constant, words] = [this.names.of('enums', type), wordsOf(type.name)];
      const own = this.names.globals.take(pascalCase(words), pascalCase([...words, 'value']));
      const values = { text: `(typeof ${constant}.enumValues)[number]`, uses: constant };
      this.definitions.push({ kind: 'type', name: own, isExported: true, type: values });
      return own;
    });
    return { text: alias, uses: alias };
  }
}
