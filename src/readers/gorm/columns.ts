import type { ColumnSketch, Tell } from '../../formats/go/read/sketch.js';
import { words } from '../../model/lists.js';
import { sqlTypeOf } from './data-types.js';
import { type GormField, isOn } from './fields.js';

/** GORM parses a default by the Go type, unless it looks like a call. */
function defaultOf({ settings, goKind }: GormField): ColumnSketch['default'] {
  const text = settings.get('DEFAULT')?.trim() ?? '';
  if (text === '' || text === '(-)' || text === 'DEFAULT') return undefined;
  if ((text.includes('(') && text.includes(')')) || text.toLowerCase() === 'null') return text;
  if (goKind === 'string')
    return { kind: 'string', value: text.replace(/^'+|(?<!')'+$/g, '').replace(/^"+|(?<!")"+$/g, '') };
  if (goKind === 'bool' && /^(?:[01tf]|true|false)$/i.test(text))
    return { kind: 'boolean', value: /^[1t]/i.test(text) };
  if (/^u?int$/.test(goKind) && /^0(?:[0-7]+|[xob][\da-f]+)$/i.test(text) && !Number.isNaN(Number(text))) {
    return { kind: 'number', value: BigInt(text.replace(/^0(?=\d)/, '0o')).toString() };
  }
  return goKind === 'time' && /^\d+-\d+-\d[\d :.TZ+-]*$/.test(text) ? { kind: 'string', value: text } : text;
}

const keepsTime = ({ settings, go }: GormField, key: string, usualName: string): boolean =>
  settings.has(key) ? isOn(settings, key) : go.name === usualName;

export function columnOf(field: GormField): ColumnSketch {
  const { settings } = field;
  return {
    name: field.column,
    field: field.go,
    type: field.fixedType ?? (sqlTypeOf(field) || undefined),
    notNull: isOn(settings, 'NOT NULL', 'NOTNULL') || undefined,
    default: defaultOf(field) ?? (isOn(settings, 'AUTOCREATETIME') ? { kind: 'client', generator: 'now' } : undefined),
    autoUpdate: keepsTime(field, 'AUTOUPDATETIME', 'UpdatedAt') ? 'client' : undefined,
    comment: settings.get('COMMENT'),
  };
}

const KNOWN_KEYS = new Set([
  'NOT NULL',
  ...words(`COLUMN TYPE SERIALIZER JSON SIZE PRIMARYKEY PRIMARY_KEY UNIQUE DEFAULT PRECISION SCALE NOTNULL NULL COMMENT
    AUTOINCREMENT AUTOINCREMENTINCREMENT EMBEDDED EMBEDDEDPREFIX AUTOCREATETIME AUTOUPDATETIME INDEX UNIQUEINDEX CHECK
    <- -> - FOREIGNKEY REFERENCES POLYMORPHIC POLYMORPHICTYPE POLYMORPHICID POLYMORPHICVALUE MANY2MANY JOINFOREIGNKEY
    JOINREFERENCES CONSTRAINT BELONGSTO SOFTDELETE`),
]);

/** A slip such as `not null,unique` leaves the column without either, and GORM says nothing. */
export function tellDoubts({ go, settings, isGuess, dataType }: GormField, tell: Tell): void {
  const unknown = [...settings.keys()].filter((key) => !KNOWN_KEYS.has(key)).map((key) => key.toLowerCase());
  if (/\D/.test(settings.get('SIZE') ?? '')) unknown.push(`size:${settings.get('SIZE')}`);
  if (unknown.length > 0)
    tell('assumed', 'ignored-tag', go, `has "${unknown.join(';')}" in its tag, which GORM ignores`);
  if (isGuess)
    tell('assumed', 'assumed-type', go, `has the type that its Value method gives, which is taken to be ${dataType}`);
}
