// The fields of a struct as GORM sees them, with those of embedded structs in their place.
import { gormSnakeCase } from '../../formats/go/names.js';
import { Embedding } from '../../formats/go/read/embedding.js';
import { fieldsOf, isUnknown, type Program, type Resolved } from '../../formats/go/read/program.js';
import { type Tell, tellUnknownEmbedded } from '../../formats/go/read/sketch.js';
import { type Field, isExported, type TypeDeclaration } from '../../formats/go/read/syntax.js';
import { gormSettings, tagValue } from '../../formats/go/tags.js';
import { KINDS, kindOf, type Sized, statedType } from './data-types.js';

export type Settings = ReadonlyMap<string, string>;

export interface GormField extends Sized {
  readonly go: Field;
  readonly type: Resolved;
  readonly tag: string;
  readonly settings: Settings;
  /** The names of the embedded structs that it is in. */
  readonly path: readonly string[];
  /** It is empty for a relation. */
  readonly column: string;
  /** What the Go type's `GormDBDataType` gives, which wins over all else. */
  readonly fixedType?: string;
  readonly isGuess?: boolean;
  /** A foreign key takes both from the column that it refers to. */
  dataType: string;
  size: number;
  autoIncrement: boolean;
}

export const isOn = (settings: Settings, ...keys: string[]): boolean =>
  keys.some((key) => !['', 'false'].includes(settings.get(key)?.toLowerCase() ?? ''));

const ignoring = (settings: Settings): string | undefined => settings.get('-')?.trim().toLowerCase();

export const isMigrated = ({ settings }: GormField): boolean => ignoring(settings) !== 'migration';

const numberIn = (settings: Settings, key: string): number | undefined =>
  /^[1-9]\d*$/.test(settings.get(key) ?? '') ? Number(settings.get(key)) : undefined;

const RELATION_KEYS = ['FOREIGNKEY', 'REFERENCES', 'MANY2MANY', 'POLYMORPHIC', 'CONSTRAINT', 'BELONGSTO'];

function fieldOf(program: Program, go: Field, tag: string, type: Resolved): GormField {
  const settings = gormSettings(tag);
  const { kind, bits = 0, isGuess } = kindOf(program, type);
  const goKind = kind && kind !== 'bytes' ? kind : isOn(settings, 'SERIALIZER', 'JSON') ? 'string' : kind;
  const written = settings.get('TYPE');
  const fixedType = statedType(program, type, 'GormDBDataType');
  const dataType = KINDS.find((each) => each === written?.toLowerCase()) ?? written ?? (goKind || fixedType) ?? '';
  const isColumn = dataType !== '' || (isUnknown(type) && !isOn(settings, ...RELATION_KEYS));
  return {
    go,
    type,
    tag,
    settings,
    path: [],
    column: isColumn ? settings.get('COLUMN') || gormSnakeCase(go.name) : '',
    dataType,
    goKind,
    fixedType,
    isGuess: isGuess && written === undefined && !fixedType,
    size: numberIn(settings, 'SIZE') ?? (settings.has('SIZE') ? -1 : bits),
    precision: numberIn(settings, 'PRECISION'),
    scale: numberIn(settings, 'SCALE'),
    autoIncrement: isOn(settings, 'AUTOINCREMENT'),
  };
}

export interface Flattened {
  readonly fields: readonly GormField[];
  readonly embeds: readonly TypeDeclaration[];
}

export function flatten(program: Program, struct: Resolved, tell: Tell, embedding = new Embedding()): Flattened {
  const fields: GormField[] = [];
  const embeds: TypeDeclaration[] = [];
  for (const go of fieldsOf(struct)) {
    const tag = tagValue(go.tag, 'gorm');
    if (tag === undefined && /\bgorm:/.test(go.tag)) {
      tell('assumed', 'ignored-tag', go, 'has a tag that Go cannot read, so GORM ignores it');
    }
    const type = program.resolve(go.type);
    const field = fieldOf(program, go, tag ?? '', type);
    if (['-', 'all'].includes(ignoring(field.settings) ?? '')) continue;
    const isInlined = field.settings.has('EMBEDDED') || (go.isEmbedded && !field.goKind && !field.fixedType);
    if (isInlined && type.declaration) embeds.push(type.declaration);
    if (!isExported(go.name)) {
      if (isInlined) tell('assumed', 'ignored-tag', go, 'is not exported, so GORM makes no columns for it');
    } else if (!isInlined) fields.push(field);
    else if (isUnknown(type)) tellUnknownEmbedded(go, tell);
    else if (!embedding.isInside(type)) {
      const prefix = field.settings.get('EMBEDDEDPREFIX') ?? '';
      for (const inner of embedding.within(struct, go, () => flatten(program, type, tell, embedding)).fields) {
        const source = type.library ? go.source : inner.go.source;
        fields.push({
          ...inner,
          go: { ...inner.go, source },
          path: [go.name, ...inner.path],
          column: inner.column && prefix + inner.column,
        });
      }
    }
  }
  return { fields, embeds };
}
