import type { UserTypes } from '../../formats/chartdb/user-types.js';
import { isBareValue } from '../../formats/chartdb/values.js';
import { commonTypeName, isUnknown } from '../../formats/diagram/types.js';
import type { ColumnPlace, LooseColumns, ValueSource } from '../../formats/loose/columns.js';
import { type LooseType, splitDimensions } from '../../formats/loose/types.js';
import type { Report } from '../../model/diagnostics.js';
import type { CatalogName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { baseType, type ColumnType } from '../../model/types.js';
import { impliedSequenceName } from '../../sql/postgres/implied-names.js';
import { withDimensions } from '../../sql/type-names.js';
import type { Field } from './sketch.js';

const COUNTS_UP =
  /^(?:identity(?:\s*\(\s*1\s*,\s*1\s*\))?|auto_?increment|generated (?:always|by default) as identity)$/i;
const OF_ANOTHER_ENGINE = /_(?:ci|cs|ai|as|bin2?|sc|utf8)$|^(?:binary|nocase|rtrim)$/i;

/** ChartDB keeps a size beside the type, even for a type that has none, such as the 65535 of MySQL's `text`. */
function sizeOf({ length = '', precision, scale }: Field, name: string, type: ColumnType): string | undefined {
  if (type.kind === 'decimal') return precision ? [precision, ...(scale ? [scale] : [])].join(',') : undefined;
  if (type.kind === 'time' || type.kind === 'timestamp')
    return precision && precision < 10 ? `${precision}` : undefined;
  if (!/char|binary|bit|string|^raw$/i.test(name) || isUnknown(type)) return undefined;
  return length === '-1' ? 'max' : /^(?:[1-9]\d*|max)$/i.exec(length)?.[0];
}

export class Columns {
  private readonly foreignCollations = new Set<string>();

  constructor(
    readonly loose: LooseColumns,
    private readonly engine: string,
    private readonly userTypes: UserTypes,
    private readonly report: Report,
  ) {}

  of(field: Field, place: ColumnPlace): Column {
    const { type, counter = field.increments ? 'identity' : undefined } = this.meaningOf(field, place);
    const { notNull, comment, source } = field;
    const value = this.valueOf(field.default?.trim() ?? '', type, counter, place);
    return { name: place.column, type, notNull, ...value, collation: this.collationOf(field), comment, source };
  }

  meaningOf(field: Field, place: ColumnPlace): LooseType {
    const meaning = this.elementOf(field, place);
    if (!field.isArray || meaning.type.kind === 'array') return meaning;
    return { type: withDimensions(meaning.type, 1) };
  }

  private elementOf(field: Field, place: ColumnPlace): LooseType {
    // Older queries give only this for an enum, but the default is cast to it.
    const text =
      (field.type === 'user-defined' && field.default?.split('::')[1]) || commonTypeName(field.type, this.engine);
    const plain = baseType(this.loose.meaningOf(text).type);
    const own = this.userTypes.find(text, place.table.schema, !isUnknown(plain));
    if (own) return { type: own };
    if (text.trim() === '' || text === 'array') {
      const assumed = text === 'array' ? 'text[]' : 'text';
      this.loose.tell('assumed', 'assumed-type', place, `does not say what it holds: it is taken to be ${assumed}`);
      return this.loose.type(assumed, place);
    }
    const [name, dimensions] = splitDimensions(text);
    const size = name.includes('(') ? undefined : sizeOf(field, name, plain);
    return this.loose.type(size ? `${name}(${size})${'[]'.repeat(dimensions)}` : text, place);
  }

  private valueOf(written: string, type: ColumnType, counter: LooseType['counter'], place: ColumnPlace): ValueSource {
    // Older queries turn the quotes around a sequence's name into single ones.
    const text = written.replace(/^nextval\(''(.+)''::regclass\)$/, `nextval('"$1"'::regclass)`);
    const sequence = /^nextval\('(?:.*\.)?"?([^.]*?)"?'::regclass\)$/.exec(text)?.[1];
    const isSerial = sequence === impliedSequenceName(place.table.name, place.column) && type.kind === 'integer';
    if (isSerial) return this.loose.counted('serial', false, place);
    if (COUNTS_UP.test(text) && type.kind === 'integer') return this.loose.counted(counter ?? 'identity', false, place);
    if (counter && !text.startsWith('nextval(')) return this.loose.counted(counter, !/^(?:null)?$/i.test(text), place);
    if (text === '') return {};
    if (!isBareValue(text, type) || this.loose.isMeantAsSql(text, type))
      return this.loose.sqlDefault(text, type, place);
    return { default: { kind: 'string', value: /^"(.*)"$/s.exec(text)?.[1] ?? text } };
  }

  /** The model's collations are PostgreSQL's. MySQL names one for each column, so each is reported once. */
  private collationOf({ collation, source }: Field): CatalogName | undefined {
    if (!collation) return undefined;
    if (!OF_ANOTHER_ENGINE.test(collation)) return { name: collation };
    if (!this.foreignCollations.has(collation)) {
      const message = `The collation ${collation} is left out of each column that has it: it is not PostgreSQL's.`;
      this.report({ code: 'collation', effect: 'dropped', message, source });
    }
    this.foreignCollations.add(collation);
    return undefined;
  }
}
