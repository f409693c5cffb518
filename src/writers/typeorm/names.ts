// The identifiers of generated code.
import { fieldNames, type Naming, preserved, typeNames } from '../../derive/code-names.js';
import { GLOBAL_TYPES, Identifiers, OBJECT_MEMBERS, RESERVED_IN_JAVASCRIPT } from '../../derive/identifiers.js';
import { camelCase, wordsOf } from '../../derive/words.js';
import { type Expression, member, name } from '../../formats/typescript/syntax.js';
import type { Enum, View } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { words } from '../../model/lists.js';
import type { Placed } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import { IMPORTS } from './packages.js';
import { HELPERS } from './shared.js';

/** The list of all entities. */
export const ENTITIES = 'entities';

/** What cannot name a type, and what the compiler's code for decorators uses. */
const RESERVED_FOR_CLASSES = words(`
  any bigint boolean never number object string symbol unknown as infer intrinsic keyof readonly unique
  Reflect __decorate __metadata __esModule`);

export class EntityNames {
  /** The names that are still free for relations and methods. */
  readonly fields = new Identifiers(OBJECT_MEMBERS);
  private readonly properties: ReadonlyMap<string, string>;

  constructor(
    private readonly columns: (Table | View)['columns'],
    naming: Naming,
  ) {
    // @ForeignKey takes a property's name or a column's, whichever it meets first. Two hints must not cross those.
    const hints = new Map(columns.map((column) => [column.codeName, column.name]));
    const own = new Set(columns.map((column) => column.name));
    const plain = columns.map((column) =>
      column.codeName !== column.name && own.has(column.codeName ?? '') && hints.has(column.name)
        ? { ...column, codeName: undefined }
        : column,
    );
    this.properties = fieldNames(plain, this.fields, naming);
  }

  property(column: string): string {
    return required(this.properties.get(column), `a property for ${column}`);
  }

  /** What `@ForeignKey` must call the column. */
  inForeignKey(column: string): string {
    const property = this.property(column);
    const first = this.columns.find((each) => each.name === property || each.name === column);
    return first?.name === column ? property : column;
  }
}

function memberNames({ values }: Enum, naming: Naming): Map<string, string> {
  // TypeORM skips a key that reads as a number, and TypeScript refuses one.
  const pool = new Identifiers([...OBJECT_MEMBERS, 'Infinity', 'NaN']);
  const conventional = (label: string): string => wordsOf(label).join('_').toUpperCase();
  return new Map(
    values.map(({ name: label, codeName }) => {
      const wanted = naming === 'preserve' ? preserved(label) : (codeName ?? conventional(label));
      return [label, pool.take(wanted || (label === '' ? 'EMPTY' : 'VALUE'))];
    }),
  );
}

export class Names {
  private readonly types: ReadonlyMap<string, string>;
  private readonly entities: ReadonlyMap<string, EntityNames>;
  private readonly members: ReadonlyMap<string, ReadonlyMap<string, string>>;

  constructor(entities: readonly Placed<Table | View>[], enums: readonly Placed<Enum>[], naming: Naming) {
    const globals = new Identifiers([
      ...RESERVED_IN_JAVASCRIPT,
      ...RESERVED_FOR_CLASSES,
      ...GLOBAL_TYPES,
      ...IMPORTS.keys(),
      ...HELPERS.map((helper) => helper.name),
      ENTITIES,
    ]);
    this.types = new Map([
      ...typeNames(entities, globals, 'Entity', naming),
      ...typeNames(enums, globals, 'Enum', naming),
    ]);
    this.entities = new Map(entities.map((entity) => [nameKey(entity), new EntityNames(entity.item.columns, naming)]));
    this.members = new Map(enums.map((type) => [nameKey(type), memberNames(type.item, naming)]));
  }

  /** The class of a table or view, or the enum. */
  typeOf(object: QualifiedName): string {
    return required(this.types.get(nameKey(object)), `a name for ${object.name}`);
  }

  of(entity: QualifiedName): EntityNames {
    return required(this.entities.get(nameKey(entity)), `an entity for ${entity.name}`);
  }

  /** What a callback calls a row of the entity. */
  parameterFor(entity: QualifiedName): string {
    return new Identifiers(RESERVED_IN_JAVASCRIPT).take(camelCase(wordsOf(this.typeOf(entity))), 'row');
  }

  /** Undefined for an enum that the code does not have. */
  enumNamed(type: QualifiedName): string | undefined {
    return this.members.has(nameKey(type)) ? this.typeOf(type) : undefined;
  }

  memberOf(type: QualifiedName, label: string): string {
    return required(this.members.get(nameKey(type))?.get(label), `a member for ${label}`);
  }

  /** Undefined for a label that the enum is not known to have. */
  enumMember(type: QualifiedName, label: string): Expression | undefined {
    const own = this.members.get(nameKey(type))?.get(label);
    return own === undefined ? undefined : member(name(this.typeOf(type)), own);
  }
}
