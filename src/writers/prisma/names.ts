// The names of models, enums, fields and enum values.
import { fieldNames, type Naming, preserved, typeNames } from '../../derive/code-names.js';
import { Identifiers, OBJECT_MEMBERS } from '../../derive/identifiers.js';
import { plainColumnsOf } from '../../lower/dependents.js';
import type { Database, Enum, View } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { words } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Table } from '../../model/table.js';

const RESERVED_TYPES = words(`
  BigInt Boolean Bytes DateTime Decimal Float Int Json String Unsupported Prisma PrismaClient
  async await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if implements import in instanceof interface let new null package private protected public return super
  switch this throw true try typeof using var void while with yield`);

/** The client's filters have these keys beside a model's fields. */
const RESERVED_FIELDS = [...words('AND OR NOT'), ...OBJECT_MEMBERS];

/** A name in Prisma has letters, digits and underscores. `word` goes before one that does not start as it must. */
function fitting(start: RegExp, word: string): (choice: string) => string | undefined {
  return (choice) => {
    const name = choice.replace(/[^\p{L}\d_]/gu, '').replace(/^_+/, '');
    const unaccented = name.replace(/^./u, (first) => first.normalize('NFD').replace(/\p{M}/gu, ''));
    return [name, unaccented, name && word + name].find((candidate) => start.test(candidate));
  };
}

// `prisma generate` crashes on a model or field whose first letter is not ASCII.
const AS_MODEL = fitting(/^[a-z]/i, 'Model');
const AS_FIELD = fitting(/^[a-z]/i, 'field');
const AS_VALUE = fitting(/^\p{L}/u, 'value');

/** The client calls a compound key by its fields, joined with underscores, and no field may have that name. */
function fieldsOf(owner: Table | View, pool: Identifiers, naming: Naming): Map<string, string> {
  const fields = fieldNames(owner.columns, pool, naming);
  const keys = 'query' in owner ? [] : [owner.primaryKey, ...owner.indexes.filter((index) => index.unique)];
  const compounds = new Set(
    keys
      .map((key) => (key ? plainColumnsOf(key) : []))
      .flatMap((columns) => (columns.length > 1 ? columns.map((column) => fields.get(column)).join('_') : [])),
  );
  for (const [column, field] of fields) if (compounds.has(field)) fields.set(column, pool.take(`${field}Value`));
  for (const compound of compounds) pool.take(compound);
  return fields;
}

function valueNames({ values }: Enum): Map<string, string> {
  const pool = new Identifiers([], AS_VALUE);
  const wanted = values.map(({ name, codeName = name }) => ({
    name,
    codeName,
    isFit: AS_VALUE(codeName) === codeName,
  }));
  return new Map(
    wanted
      .toSorted((a, b) => Number(b.isFit) - Number(a.isFit))
      .map(({ name, codeName, isFit }) => {
        const choice = isFit ? codeName : AS_VALUE(preserved(codeName).replace(/(?<!_)_+$/, ''));
        return [name, pool.take(choice ?? (name === '' ? 'empty' : 'value'))];
      }),
  );
}

export class Names {
  private readonly types: ReadonlyMap<string, string>;
  private readonly pools = new Map<string, Identifiers>();
  /** Apart from the others, because only in PostgreSQL can an enum not have the name of a table. */
  private readonly enums: ReadonlyMap<string, string>;
  /** By owner, then by column or label. */
  private readonly fields = new Map<string, ReadonlyMap<string, string>>();
  private readonly values = new Map<string, ReadonlyMap<string, string>>();

  constructor(database: Database, naming: Naming) {
    const tables = allOf(database, 'tables').filter(({ item }) => !item.external);
    const enums = allOf(database, 'enums').filter(({ item }) => !item.external);
    const views = allOf(database, 'views');
    const pool = new Identifiers(RESERVED_TYPES, AS_MODEL);
    this.types = new Map([...typeNames(tables, pool, 'Model', naming), ...typeNames(views, pool, 'View', naming)]);
    this.enums = new Map(typeNames(enums, pool, 'Enum', naming));
    for (const owner of [...tables, ...views]) {
      const fields = new Identifiers(RESERVED_FIELDS, AS_FIELD);
      this.pools.set(nameKey(owner), fields);
      this.fields.set(nameKey(owner), fieldsOf(owner.item, fields, naming));
    }
    for (const type of enums) this.values.set(nameKey(type), valueNames(type.item));
  }

  type(name: QualifiedName): string {
    return required(this.types.get(nameKey(name)), `a name for ${name.name}`);
  }

  enum(name: QualifiedName): string {
    return required(this.enums.get(nameKey(name)), `a name for ${name.name}`);
  }

  field(owner: QualifiedName, column: string): string {
    return required(this.fields.get(nameKey(owner))?.get(column), `a field for ${column}`);
  }

  readonly value = (type: QualifiedName, label: string): string | undefined =>
    this.values.get(nameKey(type))?.get(label);

  /** The names that are still free in a model. */
  poolOf(owner: QualifiedName): Identifiers {
    return required(this.pools.get(nameKey(owner)), `the fields of ${owner.name}`);
  }
}
