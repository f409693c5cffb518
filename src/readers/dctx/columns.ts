// Columns, with the checks and enums that their validity stands for.
import { readPath } from '../../formats/dctx/external-names.js';
import { isBlank, readInitialValue } from '../../formats/dctx/initial-values.js';
import { type Validity, validitySql } from '../../formats/dctx/validity.js';
import { OPTIONS, SEPARATOR } from '../../formats/dctx/vocabulary.js';
import type { Enum, EnumValue } from '../../model/database.js';
import type { SchemaDraft } from '../../model/draft.js';
import type { Placed } from '../../model/lookup.js';
import { displayName, nameKey } from '../../model/names.js';
import type { Check, Column } from '../../model/table.js';
import { type ColumnType, type Default, isNumeric, isTextual } from '../../model/types.js';
import type { Context } from './context.js';
import { commentOf, isTrue, keywordOf, optionOf } from './elements.js';
import type { Leaf } from './record.js';
import { childrenOf } from './xml.js';

/** What keys and relations say of a column. */
export interface Usage {
  readonly isCounted: boolean;
  readonly isLinked: boolean;
}

function validityOf({ element }: Leaf, type: ColumnType): (Validity & { labels?: readonly string[] }) | undefined {
  const { Check, RangeLow, RangeHigh, Choices, Values, TrueValue, FalseValue } =
    childrenOf(element, 'Validity')[0]?.attributes ?? {};
  const listed = (text: string | undefined): string[] =>
    text?.split(SEPARATOR).map((item) => (isNumeric(type) ? item.trim() : item)) ?? [];
  switch (keywordOf(Check)) {
    case 'NONZERO':
      return { check: 'NONZERO' };
    case 'INRANGE':
      return { check: 'INRANGE', low: RangeLow?.trim(), high: RangeHigh?.trim() };
    case 'BOOLEAN':
      return type.kind === 'boolean' ? undefined : { check: 'INLIST', values: [FalseValue ?? '0', TrueValue ?? '1'] };
    case 'INLIST':
      return { check: 'INLIST', values: listed(Values ?? Choices), labels: listed(Choices) };
    default:
      return undefined;
  }
}

export class Columns {
  private readonly enums = new Map<string, Placed<Enum>>();

  /** `tables` holds the key of each table. */
  constructor(
    private readonly tables: ReadonlySet<string>,
    private readonly context: Context,
  ) {}

  get implied(): SchemaDraft[] {
    return [...this.enums.values()].map(({ schema, item }) => ({ name: schema, enums: [item] }));
  }

  read(leaf: Leaf, fieldType: ColumnType, usage: Usage): { column: Column; check?: Check } {
    const { name, element } = leaf;
    const { source } = element;
    const validity = validityOf(leaf, fieldType);
    const checkName = optionOf(element, OPTIONS.check);
    // Both ends of a foreign key need the same type.
    const mayBeEnum = checkName === undefined && (!usage.isLinked || optionOf(element, OPTIONS.enum));
    const isEnum =
      validity?.check === 'INLIST' &&
      validity.labels &&
      validity.values.length > 0 &&
      isTextual(fieldType) &&
      mayBeEnum;
    const type = isEnum ? this.enumOf(leaf, validity.values, validity.labels ?? []) : fieldType;
    const expression = validity && !isEnum ? validitySql(validity, { name, type }) : undefined;
    if (validity && !isEnum && !expression && validity.check !== 'NONZERO') {
      this.context.tell(
        'dropped',
        'check-constraint',
        leaf,
        'loses its validity check, whose values do not fit its type',
      );
    }
    const column = {
      name,
      type,
      notNull: validity?.check === 'NONZERO' || isTrue(optionOf(element, OPTIONS.notNull)),
      ...this.valueSource(leaf, type, usage.isCounted || isTrue(optionOf(element, OPTIONS.identity))),
      comment: commentOf(element),
      source,
    };
    return { column, check: expression && { name: checkName || undefined, expression, source } };
  }

  private valueSource(leaf: Leaf, type: ColumnType, isCounted: boolean): Pick<Column, 'default' | 'identity'> {
    const written = (leaf.clock?.[0] ?? leaf.element).attributes.InitialValue ?? '';
    const drop = (code: string, message: string): undefined => this.context.tell('dropped', code, leaf, message);
    if (isCounted && isNumeric(type)) {
      if (!isBlank(written)) drop('counter-default', 'counts up by itself, so its initial value is left out');
      return { identity: {} };
    }
    if (isCounted) drop('identity-type', 'does not count up: it is not a number');
    const value: Default | undefined = readInitialValue(written, type);
    // The expression is not quoted: it is the program's code, and may hold a password.
    if (!value && !isBlank(written)) drop('default', 'has no default: only its program can work out its initial value');
    const isNoChoice = type.kind === 'enum' && isBlank(written) && value?.kind === 'string' && value.value === '';
    return { default: isNoChoice ? undefined : value };
  }

  /** Fields that name the same enum, and list the same values, share it. */
  private enumOf(leaf: Leaf, names: readonly string[], labels: readonly string[]): ColumnType {
    const shown = new Map(names.map((name, i) => [name, labels[i]]));
    const values = [...shown].map(
      ([name, label]): EnumValue => ({ name, comment: label === name ? undefined : label }),
    );
    const given = readPath(optionOf(leaf.element, OPTIONS.enum) ?? '');
    const { schema, name: stem } = given ?? { schema: leaf.table.schema, name: `${leaf.table.name}_${leaf.name}` };
    const identity = JSON.stringify([schema, stem, values]);
    let type = this.enums.get(identity);
    if (!type) {
      const isTable = !given && this.tables.has(nameKey({ schema, name: stem }));
      const { name } = this.context.mender.type(schema, isTable ? `${stem}_enum` : stem, leaf.element.source);
      type = { schema, name, item: { name, values, source: leaf.element.source } };
      this.enums.set(identity, type);
      if (!given)
        this.context.tell(
          'assumed',
          'inline-enum',
          leaf,
          `lists its values: they become the enum ${displayName(type)}`,
        );
    }
    return { kind: 'enum', schema, name: type.name };
  }
}
