// Finds the columns of each relation the way GORM guesses them.
import { gormSnakeCase } from '../../formats/go/names.js';
import { isUnknown } from '../../formats/go/read/program.js';
import { tellUnknownTarget } from '../../formats/go/read/sketch.js';
import { type GormField, isOn } from './fields.js';
import { lookUp, type Schema, type Schemas } from './schemas.js';

export interface Relation {
  readonly kind: 'has' | 'belongs' | 'many' | 'polymorphic';
  readonly field: GormField;
  readonly owner: Schema;
  readonly target: Schema;
  /** The columns that refer. In `many`, the owner's that the join table refers to. */
  readonly foreign: readonly GormField[];
  /** The columns that are referred to. In `many`, the target's. */
  readonly primary: readonly GormField[];
}

type Link = Pick<Relation, 'kind' | 'foreign' | 'primary'>;

export const namesIn = ({ settings }: GormField, key: string): string[] =>
  settings
    .get(key)
    ?.split(',')
    .flatMap((name) => name.trim() || []) ?? [];

function lookUpAll(schema: Schema, names: readonly string[]): GormField[] | undefined {
  const found = names.flatMap((name) => lookUp(schema, name) ?? []);
  return found.length === names.length ? found : undefined;
}

/** A field beside the relation, in the same embedded struct, comes first. */
function keyNamed(schema: Schema, names: readonly string[], { path }: GormField): GormField | undefined {
  const beside = schema.columns.filter((column) => column.path.join() === path.join());
  const among = (columns: readonly GormField[]): GormField[] =>
    names.flatMap((name) => lookUp({ columns }, name) ?? []);
  return among(beside)[0] ?? among(schema.columns)[0];
}

function guess(kind: 'has' | 'belongs', field: GormField, parent: Schema, child: Schema): Link | undefined {
  const stated = lookUpAll(child, namesIn(field, 'FOREIGNKEY'));
  const referred = lookUpAll(parent, namesIn(field, 'REFERENCES'));
  if (!stated || !referred) return undefined;
  const isSingle = stated.length === 1 && parent.mainKey;
  const primary = referred.length > 0 ? referred : isSingle ? [isSingle] : parent.key;
  const stem = kind === 'belongs' ? field.go.name : parent.struct.name;
  const usual = primary.length === 1 ? [`${stem}ID`, `${stem}Id`, gormSnakeCase(`${stem}ID`)] : [];
  const foreign =
    stated.length > 0 ? stated : primary.flatMap(({ go }) => keyNamed(child, [stem + go.name, ...usual], field) ?? []);
  return foreign.length > 0 && foreign.length <= primary.length
    ? { kind, foreign, primary: primary.slice(0, foreign.length) }
    : undefined;
}

function linkOf(field: GormField, owner: Schema, target: Schema): Link | undefined {
  const { settings } = field;
  if (settings.has('POLYMORPHIC') || settings.has('POLYMORPHICID')) {
    const id = lookUp(target, settings.get('POLYMORPHICID')?.trim() ?? `${settings.get('POLYMORPHIC')}ID`);
    const key = lookUp(owner, namesIn(field, 'FOREIGNKEY')[0] ?? '') ?? owner.mainKey;
    return id && key && { kind: 'polymorphic', foreign: [id], primary: [key] };
  }
  if (settings.get('MANY2MANY')) {
    const sideOf = (schema: Schema, key: string): readonly GormField[] =>
      (settings.has(key) ? lookUpAll(schema, namesIn(field, key)) : schema.key) ?? [];
    const [foreign, primary] = [sideOf(owner, 'FOREIGNKEY'), sideOf(target, 'REFERENCES')];
    return foreign.length > 0 && primary.length > 0 ? { kind: 'many', foreign, primary } : undefined;
  }
  const has = guess('has', field, owner, target);
  if (field.type.shape.kind !== 'struct') return has;
  const belongs = guess('belongs', field, target, owner);
  return owner === target || isOn(settings, 'BELONGSTO') ? (belongs ?? has) : (has ?? belongs);
}

export function relationsOf(owner: Schema, schemas: Schemas): Relation[] {
  const relations = new Map<string, Relation>();
  for (const field of owner.fields.filter(({ column }) => !column)) {
    const { go } = field;
    const type = schemas.program.elementOf(field.type) ?? field.type;
    const isStruct = type.shape.kind === 'struct' && !type.library && !type.isTime;
    const target = isStruct && type.declaration ? schemas.of(type.declaration) : undefined;
    const link = target && linkOf(field, owner, target);
    if (link) relations.set(go.name, { ...link, field, owner, target });
    else if (isUnknown(type)) tellUnknownTarget(go, owner.tell);
    else if (target) {
      const hint = 'Name its columns with foreignKey and references, or mark it as embedded or serializer:json.';
      owner.tell('dropped', 'relation', go, 'has no foreign key that GORM can find, so it is left out', hint);
    } else {
      const hint = 'Give it a type or a serializer, or mark it with "-".';
      owner.tell('dropped', 'unknown-type', go, `is a ${go.typeText}, which GORM cannot store: it is left out`, hint);
    }
  }
  return [...relations.values()];
}

/** GORM gives a foreign key the type of the column that it refers to, even over its own. */
export function copyTypes({ kind, foreign, primary }: Relation): void {
  if (kind === 'many') return;
  foreign.forEach((column, i) => {
    const key = primary[i];
    if (key?.dataType && !/auto_increment|primary key/i.test(key.dataType)) column.dataType = key.dataType;
    column.size ||= key?.size ?? 0;
  });
}
