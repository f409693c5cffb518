import { columnTypeOf } from '../../formats/dctx/types.js';
import { OPTIONS } from '../../formats/dctx/vocabulary.js';
import type { ColumnType } from '../../model/types.js';
import { withDimensions } from '../../sql/type-names.js';
import type { Context } from './context.js';
import { allFieldsOf, guidOf, isTrue, keywordOf, optionOf } from './elements.js';
import type { Leaf } from './record.js';
import { childrenOf, type Element } from './xml.js';

const SIZED = ['STRING', 'CSTRING', 'PSTRING', 'DECIMAL', 'PDECIMAL'];

const countIn = (text: string | undefined): number | undefined =>
  (/^\s*\d{1,9}\s*$/.test(text ?? '') && Number(text)) || undefined;

function isBoolean(field: Element): boolean {
  const { Check, TrueValue = '1', FalseValue = '0' } = childrenOf(field, 'Validity')[0]?.attributes ?? {};
  return keywordOf(Check) === 'BOOLEAN' && TrueValue === '1' && FalseValue === '0';
}

/** The types of one dictionary's fields. */
export class FieldTypes {
  private templates?: ReadonlyMap<string, Element>;

  constructor(
    private readonly dictionary: Element,
    private readonly context: Context,
  ) {}

  of(leaf: Leaf, isOnServer: boolean): ColumnType {
    const { dimensions } = leaf;
    if (dimensions.length > 0) {
      this.context.tell(
        'approximated',
        'array-size',
        leaf,
        `holds ${dimensions.join(' by ')} items: it becomes an array of any size`,
      );
    }
    return withDimensions(leaf.clock ? { kind: 'timestamp' } : this.elementType(leaf, isOnServer), dimensions.length);
  }

  /** A derived field names its template by GUID, or as `PREFIX:Label`. */
  private templateNamed(reference: string): Element | undefined {
    this.templates ??= new Map(
      childrenOf(this.dictionary, 'Table').flatMap((table) =>
        allFieldsOf(table).flatMap((field) =>
          [field.attributes.Guid, `${table.attributes.Prefix}:${field.attributes.Name}`].map(
            (key) => [guidOf(key), field] as const,
          ),
        ),
      ),
    );
    return this.templates.get(guidOf(reference));
  }

  /** The field itself, or the nearest of its templates that has a type. */
  private typedField(field: Element): Element {
    const chain = new Set([field]);
    for (const link of chain) {
      const { DataType, DerivedFrom } = link.attributes;
      if (DataType) return link;
      chain.add((DerivedFrom && this.templateNamed(DerivedFrom)) || link);
    }
    return field;
  }

  private elementType(leaf: Leaf, isOnServer: boolean): ColumnType {
    const assume = (code: string, message: string): undefined => this.context.tell('assumed', code, leaf, message);
    const field = this.typedField(leaf.element);
    const { DataType, Size, Places, Binary, ScreenPicture = '' } = field.attributes;
    const dataType = keywordOf(DataType);
    if (dataType === '') return assume('assumed-type', 'has no type: it becomes text') ?? { kind: 'text' };
    if (dataType === 'BYTE' && isBoolean(field)) return { kind: 'boolean' };
    // A server has such a column as the number that it is.
    if (dataType === 'LONG' && !isOnServer && /^@[dt]/i.test(ScreenPicture)) {
      const kind = /^@d/i.test(ScreenPicture) ? 'date' : 'time';
      return assume('assumed-type', `is a LONG that is shown as a ${kind}: it becomes a ${kind}`) ?? { kind };
    }
    const size = countIn(Size);
    if (!size && SIZED.includes(dataType)) assume('assumed-type', `is a ${dataType} without a size: it gets no limit`);
    const sqlType = optionOf(leaf.element, OPTIONS.type)?.toLowerCase();
    const type = columnTypeOf(
      { dataType, size, places: countIn(Places), isBinary: isTrue(Binary), sqlType },
      isOnServer,
    );
    return type ?? { kind: 'native', dialect: 'generic', name: dataType };
  }
}
