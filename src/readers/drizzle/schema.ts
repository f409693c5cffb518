// Puts the exported definitions together, with what they refer to.
import { locate, type ts } from '../../formats/typescript/evaluate/index.js';
import type { Enum, Sequence, SqlObject, View } from '../../model/database.js';
import type { DatabaseDraft, Draft } from '../../model/draft.js';
import { remembered } from '../../model/lists.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName, sameName } from '../../model/names.js';
import type { Coded, Named, Table } from '../../model/table.js';
import type { Sql } from '../../model/types.js';
import { relationsIn } from '../../sql/postgres/query-text.js';
import { isView, lastCall, type Made } from './api.js';
import { sequenceOptions } from './columns.js';
import type { Context } from './context.js';
import type { Exported } from './exports.js';
import { enumValuesOf } from './packages.js';
import { argument, display, giveUp, type Reading, tryTo } from './reading.js';
import { definedRelationFields, relationFields } from './relation-fields.js';
import { RelationLinker } from './relations.js';
import { TableReader } from './tables.js';
import { readView } from './views.js';

interface Contents extends Named {
  readonly tables: Table[];
  readonly views: Draft<View>[];
  readonly enums: Enum[];
  readonly sequences: Sequence[];
  readonly objects: Draft<SqlObject>[];
}

const hintsOf = ({ codeName, codeComment }: Exported): Coded => ({ codeName, codeComment });

export class SchemaReader {
  private readonly reading: Reading;
  private readonly schemas = new Map<string, Contents>();
  private readonly tables: [TableReader, Coded][] = [];
  /** These are by `nameKey`. */
  private readonly readers = new Map<string, TableReader>();
  private readonly enums = new Map<string, Exported>();

  constructor(
    private readonly exported: readonly Exported[],
    private readonly context: Context,
  ) {
    this.reading = context.reading;
  }

  read(): DatabaseDraft {
    const { reading, context } = this;
    this.each(['*Schema'], ({ made }) => this.declareSchema(made));
    this.each(['pgEnum'], (exported) => this.declareEnum(exported));
    this.each(['*Table'], (exported) => this.declareTable(exported));
    for (const [table] of this.tables) table.readColumns();
    for (const [table] of this.tables) table.readMembers();
    this.each(['pgPolicy'], ({ made }) => {
      const link = lastCall(made.rest, 'link');
      if (link) context.needTable(context.shapes.table(argument(link)), link.node);
    });
    this.readExternalTables();
    this.each(['pgPolicy'], ({ made }) => {
      const link = lastCall(made.rest, 'link');
      if (link) this.readers.get(nameKey(context.shapes.table(argument(link))))?.addPolicy(made);
    });
    this.readRelations();
    for (const [reader, hints] of this.tables) {
      const { tables, enums, objects } = this.schemaOf(reader.shape.made);
      tables.push({ ...reader.table, ...hints });
      enums.push(...(context.inlineEnums.get(reader.shape) ?? []));
      objects.push(...reader.policies);
    }
    this.each(['*View', 'pgMaterializedView'], (exported) => this.addView(exported));
    this.each(['pgSequence'], ({ made }) => {
      const sequence = { ...sequenceOptions(made.args?.[1], reading), name: reading.storedNameOf(made).name };
      this.schemaOf(made).sequences.push({ ...sequence, source: locate(made.node) });
    });
    this.addEnums();
    this.each(['procedure'], ({ made }) => giveUp(made.node, 'a procedure in TypeScript is not read'));
    const role = this.exported.find(({ made }) => made.maker === 'pgRole' && !lastCall(made.rest, 'existing'));
    if (role) reading.say('skipped', 'not-schema', 'Roles belong to the server, and are not read.', role.made.node);
    return { dialect: reading.dialect, schemas: this.withDependencies() };
  }

  private each(makers: readonly string[], read: (exported: Exported) => void): void {
    for (const exported of this.exported.filter(({ made }) => makers.includes(made.maker))) {
      const isNamed = isView(exported.made) || ['*Table', 'pgEnum', 'pgSequence'].includes(exported.made.maker);
      const name = isNamed ? tryTo(() => this.reading.storedNameOf(exported.made)).result : undefined;
      this.reading.attempt(name ? display(name) : `The export ${exported.label}`, name, () => read(exported));
    }
  }

  private sayExternal(noun: string, object: { schema?: string; name: string }, node: ts.Node): void {
    const message = `The ${noun} ${display(object)} is not exported, so it is taken to be someone else's.`;
    const hint = 'drizzle-kit creates only what the files that it is given export.';
    this.reading.say('assumed', 'not-exported', message, node, { object, hint });
  }

  private contentsOf(name: string, more: () => Partial<Named>): Contents {
    return remembered(this.schemas, name, () => ({
      name,
      tables: [],
      views: [],
      enums: [],
      sequences: [],
      objects: [],
      ...more(),
    }));
  }

  private declareSchema(made: Made): void {
    const external = lastCall(made.rest, 'existing') !== undefined;
    this.contentsOf(this.reading.stored(this.reading.text(argument(made))), () => ({
      external,
      source: locate(made.node),
    }));
  }

  private schemaOf(made: Made): Contents {
    const { schema: name } = this.reading.nameOf(made);
    return this.contentsOf(name, () => {
      if (!made.schema || name === DEFAULT_SCHEMA || this.reading.dialect === 'mysql') return {};
      const isOwnUse = this.exported.some((exported) => exported.made.value === made.value);
      if (isOwnUse && !lastCall(made.schema.rest, 'existing')) this.sayExternal('schema', { name }, made.schema.node);
      return { external: true, source: locate(made.schema.node) };
    });
  }

  private declareEnum(exported: Exported): void {
    const { made } = exported;
    const name = this.context.needEnum(made, made.node);
    if (this.enums.has(nameKey(name))) {
      this.reading.say(
        'assumed',
        'enum-name',
        `The enum ${display(name)} is defined again: the later one counts.`,
        made.node,
      );
    }
    this.enums.set(nameKey(name), exported);
  }

  private declareTable(exported: Exported): void {
    const shape = this.context.shapes.of(exported.made);
    this.context.needTable(shape, exported.made.node);
    const { schema } = exported.made;
    if (schema && this.reading.dialect === 'mysql') {
      const message = `The tables of ${shape.schema} are read, although drizzle-kit creates none in a mysqlSchema.`;
      this.reading.say('assumed', 'schema', message, schema.node);
    }
    this.addTable(new TableReader(shape, exported.made, this.context), hintsOf(exported));
  }

  private addTable(reader: TableReader, hints: Coded): void {
    this.tables.push([reader, hints]);
    this.readers.set(nameKey(reader.shape), reader);
  }

  private readExternalTables(): void {
    const { context, reading } = this;
    for (const [key, { item: shape, node }] of context.tables) {
      if (this.readers.has(key)) continue;
      this.sayExternal('table', { schema: shape.schema, name: shape.name }, node);
      const reader = new TableReader(shape, shape.made, context, true);
      this.addTable(reader, {});
      reading.isQuiet = true;
      reader.readColumns();
      reader.readMembers();
      reading.isQuiet = false;
    }
  }

  private readRelations(): void {
    const fields: ReturnType<typeof relationFields>[] = [];
    this.each(['relations'], ({ made }) => fields.push(relationFields(made, this.context)));
    this.each(['defineRelations', 'defineRelationsPart'], ({ made }) =>
      fields.push(definedRelationFields(made, this.context)),
    );
    new RelationLinker(this.readers, this.reading).link(fields.flat());
  }

  private addView(exported: Exported): void {
    const { made } = exported;
    if (lastCall(made.rest, 'existing')) {
      const message = `The view ${display(this.reading.storedNameOf(made))} is declared as existing, without its query.`;
      this.reading.say('skipped', 'not-schema', message, made.node);
    } else {
      const view = readView(made, this.context);
      this.schemaOf(made).views.push({ ...view, ...hintsOf(exported) });
    }
  }

  /** An enum whose values are not known stays, without them, for the sake of its columns. */
  private addEnums(): void {
    const { reading, context } = this;
    for (const [key, { item, node }] of context.enums) {
      const exported = this.enums.get(key);
      const made = exported?.made ?? item;
      const object = reading.storedNameOf(made);
      if (!exported) this.sayExternal('enum', object, node);
      const { result: values = [], failure } = tryTo(() =>
        enumValuesOf(made, context).map((value) => ({ name: String(reading.plain(value, 'a string')) })),
      );
      if (failure) reading.lose(`The values of ${display(object)} are left out`, failure, object);
      const hints = exported ? hintsOf(exported) : { external: true };
      this.schemaOf(made).enums.push({ name: object.name, values, ...hints, source: locate(made.node) });
    }
  }

  private withDependencies(): Contents[] {
    const schemas = [...this.schemas.values()];
    const known = new Set(
      schemas.flatMap(({ name: schema, tables, views, enums, sequences }) =>
        [...tables, ...views, ...enums, ...sequences].map(({ name }) => nameKey({ schema, name })),
      ),
    );
    const needsOf = (sql: Sql, self: QualifiedName): QualifiedName[] => {
      const needs = relationsIn(sql).filter((name) => known.has(nameKey(name)) && !sameName(name, self));
      return [...new Map(needs.map((name) => [nameKey(name), name])).values()];
    };
    return schemas.map((contents) => {
      const { name: schema, views, objects } = contents;
      return {
        ...contents,
        views: views.map((view) => ({ ...view, dependsOn: needsOf(view.query, { schema, name: view.name }) })),
        objects: objects.map((each) => ({
          ...each,
          dependsOn: needsOf(each.definition, { schema, name: each.table ?? '' }),
        })),
      };
    });
  }
}
