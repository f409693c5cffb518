import { printExternalName, printPath } from '../../formats/dctx/external-names.js';
import { CLOCK, printInitialValue, TODAY } from '../../formats/dctx/initial-values.js';
import { type FieldType, fieldTypeOf } from '../../formats/dctx/types.js';
import type { Validity } from '../../formats/dctx/validity.js';
import { OPTIONS, SEPARATOR } from '../../formats/dctx/vocabulary.js';
import type { Enum } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import type { Column } from '../../model/table.js';
import { isNumeric } from '../../model/types.js';
import { guidFor } from './guids.js';
import type { Labels } from './labels.js';
import type { Labelled } from './plan.js';
import { described, type Element, element, option } from './xml.js';

export interface Field extends Labelled {
  readonly column: Column;
  readonly choices?: Enum;
  readonly check?: { readonly name?: string; readonly validity: Validity };
  /** A key of its own gives it its next number. */
  readonly isAutoNumbered: boolean;
}

const PICTURES = new Map(
  Object.entries({
    BYTE: '@n3',
    SHORT: '@n-7',
    USHORT: '@n6',
    LONG: '@n-14',
    ULONG: '@n13',
    SREAL: '@n-10.2',
    REAL: '@n-15.2',
    DATE: '@d17',
    TIME: '@t7',
  }),
);
const MAX_PICTURE = 255;

function pictureOf({ dataType, size = 0, places = 0 }: FieldType): string | undefined {
  if (dataType.endsWith('STRING')) return `@s${Math.min(dataType === 'CSTRING' ? size - 1 : size, MAX_PICTURE)}`;
  if (dataType !== 'DECIMAL') return PICTURES.get(dataType);
  const separators = Math.floor(Math.max(size - places - 1, 0) / 3);
  return places > 0 ? `@n-${size + separators + 2}.${places}` : `@n-${size + separators + 1}`;
}

function validityOf({ column, choices, check }: Field): Element['attributes'] {
  if (choices) {
    const [Choices, Values] = [
      choices.values.map(({ name, comment }) => comment ?? name).join(SEPARATOR),
      choices.values.map(({ name }) => name).join(SEPARATOR),
    ];
    return { Check: 'INLIST', Choices, Values: Values !== Choices && Values };
  }
  if (column.type.kind === 'boolean') return { Check: 'BOOLEAN', TrueValue: '1', FalseValue: '0' };
  const validity = check?.validity;
  if (validity?.check === 'INLIST') return { Check: validity.check, Choices: validity.values.join(SEPARATOR) };
  if (validity?.check === 'INRANGE') return { Check: validity.check, RangeLow: validity.low, RangeHigh: validity.high };
  return { Check: validity?.check ?? 'NOCHECKS' };
}

function typeOf({ column, choices }: Field): FieldType {
  const length = choices?.values.reduce((longest, { name }) => Math.max(longest, Buffer.byteLength(name)), 0);
  return required(fieldTypeOf(choices ? { kind: 'varchar', length } : column.type), 'a type that Clarion has');
}

/** The date and the time that a program sees in the eight bytes of a timestamp. */
function clockOver({ guid, label, column }: Field, labels: Labels, nextIdent: () => number): Element {
  const head = (DataType: string): Element['attributes'] => ({
    Guid: guidFor(guid, DataType),
    Ident: nextIdent(),
    Name: labels.take(`${label}_${DataType}`, DataType),
    DataType,
  });
  const part = (dataType: string, now: string): Element =>
    element(
      'Field',
      { ...head(dataType), Size: 4, ScreenPicture: PICTURES.get(dataType), InitialValue: column.default && now },
      [element('Validity', { Check: 'NOCHECKS' })],
    );
  return element('Field', { ...head('GROUP'), Over: label }, [part('DATE', TODAY), part('TIME', CLOCK)]);
}

export function fieldElements(field: Field, labels: Labels, nextIdent: () => number): Element[] {
  const { column, label, check } = field;
  const type = typeOf(field);
  const isTimestamp = column.type.kind === 'timestamp';
  const { Description, comment } = described(column.comment);
  const attributes = {
    Guid: field.guid,
    Ident: nextIdent(),
    Name: label,
    Description,
    DataType: type.dataType,
    Size: type.size,
    Places: type.places,
    Binary: type.isBinary,
    ScreenPicture: pictureOf(type),
    // A single & would mark the prompt's hot key.
    ScreenPrompt: `${column.name.replaceAll('&', '&&')}:`,
    ReportHeading: column.name,
    Justification: isNumeric(column.type) && 'RIGHT',
    Offset: isNumeric(column.type) && 1,
    ExternalName: label !== column.name && printExternalName(column.name),
    InitialValue: !isTimestamp && column.default && printInitialValue(column.default, column.type),
  };
  const own = element('Field', attributes, [
    element('Validity', validityOf(field)),
    comment,
    type.sqlType !== undefined && option(OPTIONS.type, type.sqlType),
    column.type.kind === 'enum' && option(OPTIONS.enum, printPath(column.type)),
    column.notNull && option(OPTIONS.notNull, true),
    check && option(OPTIONS.check, check.name),
    column.identity && !field.isAutoNumbered && option(OPTIONS.identity, true),
  ]);
  return isTimestamp ? [own, clockOver(field, labels, nextIdent)] : [own];
}
