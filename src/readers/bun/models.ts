// A struct as Bun sees it: its table's name, and its fields with those of embedded structs in their place.
import { bunSnakeCase, bunTableName } from '../../formats/go/names.js';
import { Embedding } from '../../formats/go/read/embedding.js';
import { fieldsOf, isUnknown, type Program, type Resolved } from '../../formats/go/read/program.js';
import { type Tell, tableNamed, tellerOf, tellUnknownEmbedded } from '../../formats/go/read/sketch.js';
import { type Field, isExported, type TypeDeclaration } from '../../formats/go/read/syntax.js';
import { type BunTag, bunTag, tagValue } from '../../formats/go/tags.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import { groupBy, remembered } from '../../model/lists.js';
import type { QualifiedName } from '../../model/names.js';

export interface BunField extends BunTag {
  readonly go: Field;
  readonly type: Resolved;
  readonly column: string;
  readonly isTagged: boolean;
  /** What `embed` puts before its column and its unique names. A struct's own field has none at all. */
  readonly prefix?: string;
}

interface Flattened {
  readonly fields: readonly BunField[];
  readonly embeds: readonly TypeDeclaration[];
  readonly hasBaseModel: boolean;
  /** The name in the tag of `bun.BaseModel`. */
  readonly stated?: string;
  /** The struct whose table it uses. */
  readonly extended?: TypeDeclaration;
}

export interface Model extends Flattened {
  readonly struct: TypeDeclaration;
  readonly name: QualifiedName;
  readonly columns: readonly BunField[];
  readonly key: readonly BunField[];
  readonly tell: Tell;
  /** They are reported only if the struct turns out to be a model. */
  readonly diagnostics: readonly Diagnostic[];
}

export const optionOf = ({ options }: BunTag, key: string): string | undefined => options.get(key)?.at(-1);

export const isRelation = ({ options }: BunTag): boolean => options.has('rel') || options.has('m2m');

/** A struct's own field wins a clash. Among embedded ones only a single tagged one does. */
function unambiguous(fields: readonly BunField[], tell: Tell): BunField[] {
  const byColumn = groupBy(fields, (field) => `${isRelation(field)} ${field.column}`);
  const winners = new Set(
    [...byColumn.values()].flatMap((rivals) => {
      const own = rivals.filter(({ prefix }) => prefix === undefined);
      const best = [own, rivals, rivals.filter(({ isTagged }) => isTagged)].find(({ length }) => length === 1) ?? own;
      if (best.length === 0 && rivals[0])
        tell('assumed', 'ignored-tag', rivals[0].go, 'is embedded twice, so Bun leaves it out');
      return best;
    }),
  );
  return fields.filter((field) => winners.has(field));
}

function flatten(program: Program, struct: Resolved, tell: Tell, embedding = new Embedding()): Flattened {
  const fields: BunField[] = [];
  const embeds: TypeDeclaration[] = [];
  let table: Omit<Flattened, 'fields' | 'embeds'> = { hasBaseModel: false };
  for (const go of fieldsOf(struct)) {
    const text = tagValue(go.tag, 'bun');
    if (text === undefined && /\bbun:/.test(go.tag)) {
      tell('assumed', 'ignored-tag', go, 'has a tag that Go cannot read, so Bun ignores it');
    }
    if (text === '-' || !(go.isEmbedded || isExported(go.name))) continue;
    const tag = bunTag(text ?? '');
    const type = program.resolve(go.type);
    if (!go.isEmbedded && !tag.options.has('embed')) {
      const column = optionOf(tag, 'column') ?? (tag.name || bunSnakeCase(go.name));
      fields.push({ ...tag, go, type, column, isTagged: Boolean(text) });
    } else if (type.library === 'bun.BaseModel' || (go.typeText === 'bun.BaseModel' && isUnknown(type))) {
      table = { ...table, hasBaseModel: true, stated: optionOf(tag, 'table') ?? (tag.name || undefined) };
    } else if (isUnknown(type)) tellUnknownEmbedded(go, tell);
    else if (!embedding.isInside(type)) {
      if (type.declaration) embeds.push(type.declaration);
      if (tag.options.has('extend') || tag.options.has('inherit')) table = { ...table, extended: type.declaration };
      const prefix = go.isEmbedded ? '' : (optionOf(tag, 'embed') ?? '');
      for (const inner of embedding.within(struct, go, () => flatten(program, type, tell, embedding)).fields) {
        const source = type.library ? go.source : inner.go.source;
        fields.push({ ...inner, go: { ...inner.go, source }, column: prefix + inner.column, prefix });
      }
    }
  }
  return { fields: unambiguous(fields, tell), embeds, ...table };
}

export class Models {
  private readonly known = new Map<TypeDeclaration, Model>();

  constructor(readonly program: Program) {}

  of(struct: TypeDeclaration): Model {
    return remembered(this.known, struct, () => {
      const type = this.program.declared(struct);
      const name = this.nameOf(struct);
      const diagnostics: Diagnostic[] = [];
      const tell = tellerOf((diagnostic) => diagnostics.push(diagnostic), struct, name);
      const flattened = flatten(this.program, type, tell);
      const columns = flattened.fields.filter((field) => !isRelation(field) && !field.options.has('scanonly'));
      const key = columns.filter(({ options }) => options.has('pk'));
      return { ...flattened, struct, name, columns, key, tell, diagnostics };
    });
  }

  private nameOf(struct: TypeDeclaration, seen: readonly TypeDeclaration[] = []): QualifiedName {
    const { stated, extended } = flatten(this.program, this.program.declared(struct), () => {});
    if (!stated && extended && !seen.includes(extended)) return this.nameOf(extended, [...seen, struct]);
    return tableNamed(stated ?? bunTableName(struct.name));
  }
}
