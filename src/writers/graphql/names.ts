// The names of types, fields and enum values, and the relations between the types.
import { fieldNames, type Naming, preserved, typeNames } from '../../derive/code-names.js';
import { Identifiers } from '../../derive/identifiers.js';
import { deriveRelations, type Relations } from '../../derive/relations.js';
import { type RowSource, rowSourcesOf } from '../../derive/row-sources.js';
import { wordsOf } from '../../derive/words.js';
import { inAscii } from '../../formats/api/names.js';
import { ROOT_TYPES, SCALARS } from '../../formats/graphql/scalars.js';
import type { Database, Enum } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { allOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';

export class Names {
  readonly sources: readonly RowSource[];
  readonly links: Relations;
  private readonly types: ReadonlyMap<string, string>;
  private readonly enums: ReadonlyMap<string, string>;
  private readonly fields: ReadonlyMap<string, ReadonlyMap<string, string>>;

  constructor(
    database: Database,
    readonly naming: Naming,
  ) {
    this.sources = rowSourcesOf(database);
    const pool = new Identifiers([...Object.keys(SCALARS), ...Object.values(ROOT_TYPES)], inAscii);
    this.types = typeNames(this.sources, pool, 'Row', naming);
    this.enums = typeNames(allOf(database, 'enums'), pool, 'Enum', naming);
    const pools = new Map(this.sources.map((source) => [nameKey(source), new Identifiers([], inAscii)]));
    const fieldsOf = (owner: QualifiedName): Identifiers => required(pools.get(nameKey(owner)), 'a known table');
    this.fields = new Map(
      this.sources.map((source) => [nameKey(source), fieldNames(source.item.columns, fieldsOf(source), naming)]),
    );
    this.links = deriveRelations(database, { naming, fieldsOf, joinStyle: () => 'besides', ambiguousSingles: true });
  }

  type(name: QualifiedName): string {
    return required(this.types.get(nameKey(name)), 'a known table');
  }

  enum(name: QualifiedName): string {
    return required(this.enums.get(nameKey(name)), 'a known enum');
  }

  field(owner: QualifiedName, column: string): string {
    return required(this.fields.get(nameKey(owner))?.get(column), 'a known column');
  }

  /** In the order of the enum's values. */
  values({ values }: Enum): string[] {
    const pool = new Identifiers(['true', 'false', 'null'], inAscii);
    return values.map(({ name, codeName }) => {
      const wanted =
        this.naming === 'preserve'
          ? preserved(name)
          : wordsOf(codeName ?? name)
              .join('_')
              .toUpperCase();
      return inAscii(wanted) ? pool.take(wanted, `${wanted}_`) : pool.take(name === '' ? 'EMPTY' : 'VALUE');
    });
  }
}
