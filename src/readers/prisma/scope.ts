// The blocks of all files by their names, and what is noted while they are read.

import type { Provider } from '../../formats/prisma/providers.js';
import type { Effect, Report, SourceLocation } from '../../model/diagnostics.js';
import { groupBy, remembered } from '../../model/lists.js';
import { DEFAULT_SCHEMA, displayName, nameKey, type QualifiedName } from '../../model/names.js';
import { quoteName } from '../../sql/postgres/quote.js';
import type { Datasource } from './datasource.js';
import { attributeOf, type Block, callsIn, type Field, mainArgument, mappedName, textOf } from './syntax.js';

/** A field, or a key or an index. */
interface Part {
  readonly name: string;
  readonly source: SourceLocation;
}

export class Scope {
  readonly provider: Provider;
  private readonly byKind: ReadonlyMap<Block['kind'], readonly Block[]>;
  private readonly byName: ReadonlyMap<string, Block>;
  private readonly enumNames: ReadonlySet<string>;
  private readonly fields = new Map<Block, Map<string, Field>>();
  private readonly passedOver: { readonly what: string; readonly source: SourceLocation }[] = [];

  constructor(
    readonly blocks: readonly Block[],
    readonly datasource: Datasource,
    readonly report: Report,
  ) {
    this.provider = datasource.provider;
    this.byKind = groupBy(blocks, ({ kind }) => kind);
    this.byName = new Map(
      [...this.all('model'), ...this.all('view'), ...this.all('enum')].map((block) => [block.name, block]),
    );
    this.enumNames = new Set(this.all('enum').map((block) => nameKey(this.nameOf(block))));
  }

  all(kind: Block['kind']): readonly Block[] {
    return this.byKind.get(kind) ?? [];
  }

  /** Its name in the database. */
  nameOf(block: Block): QualifiedName {
    const schema = textOf(mainArgument(attributeOf(block, 'schema'), 'map')) ?? DEFAULT_SCHEMA;
    return { schema: schema === this.provider.defaultSchema ? DEFAULT_SCHEMA : schema, name: mappedName(block) };
  }

  /** A name as the engine's SQL has it. */
  quote(name: string): string {
    const [open, close] = this.provider.quotes;
    return this.provider.dialect === 'pgsql' ? quoteName(name) : open + name.replaceAll(close, close + close) + close;
  }

  /** The model, view or enum that is a field's type. */
  typeOf(field: Field): Block | undefined {
    return field.type.arguments.length === 0 ? this.byName.get(field.type.name) : undefined;
  }

  hasEnum(name: QualifiedName): boolean {
    return this.enumNames.has(nameKey(name));
  }

  isRelation(field: Field): boolean {
    return (this.typeOf(field)?.kind ?? 'enum') !== 'enum';
  }

  field(block: Block, name: string): Field | undefined {
    return remembered(this.fields, block, () => new Map(block.fields.map((field) => [field.name, field]))).get(name);
  }

  /** The field that is the whole primary key, if one is. */
  idOf(model: Block): Field | undefined {
    const [listed, another] = callsIn(mainArgument(attributeOf(model, 'id'), 'fields'));
    if (another) return undefined;
    return listed ? this.field(model, listed.name) : model.fields.find((field) => attributeOf(field, 'id'));
  }

  column(block: Block, fieldName: string): string {
    const field = this.field(block, fieldName);
    return field ? mappedName(field) : fieldName;
  }

  /** Reports something about a column or key. `predicate` follows its name. */
  tell(effect: Effect, code: string, block: Block, { name, source }: Part, predicate: string): void {
    const owner = this.nameOf(block);
    const message = `${displayName(owner)}.${name} ${predicate}.`;
    this.report({ code, effect, message, object: { ...owner, member: name }, source });
  }

  /** Notes something that only the client knows, and that the model has no place for. */
  passOver(what: string, source: SourceLocation): void {
    this.passedOver.push({ what, source });
  }

  reportPassedOver(): void {
    for (const [what, all] of groupBy(this.passedOver, ({ what }) => what)) {
      const message = `Not read, as no part of the database: ${what} (${all.length}).`;
      this.report({ code: 'prisma-client', effect: 'skipped', message, source: all[0]?.source });
    }
  }
}
