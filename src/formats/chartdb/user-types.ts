// A field names its type as text, so the reader and the writer must agree on which enum or composite type that is.
import { groupBy } from '../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { ColumnType, UserType } from '../../model/types.js';
import { parseCatalogName } from '../../sql/expression/mentions.js';
import { withDimensions } from '../../sql/type-names.js';
import { splitDimensions } from '../loose/types.js';

export class UserTypes {
  private readonly byName: Map<string, UserType[]>;
  private readonly byLowerName: Map<string, UserType[]>;

  constructor(types: readonly UserType[]) {
    this.byName = groupBy(types, ({ name }) => name);
    this.byLowerName = groupBy(types, ({ name }) => name.toLowerCase());
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  /** The type that the text names, seen from the schema `home`. Only a name that `isBuiltIn` must match in case. */
  find(text: string, home: string, isBuiltIn: boolean): ColumnType | undefined {
    const nearest = (types: readonly UserType[] = []): UserType | undefined =>
      types.find(({ schema }) => schema === home) ?? types.find(({ schema }) => schema === DEFAULT_SCHEMA) ?? types[0];
    const whole = nearest(this.byName.get(text));
    if (whole) return whole;
    const [base, dimensions] = splitDimensions(text);
    const { schema, name } = (!isBuiltIn && parseCatalogName(base)) || { name: base };
    // ChartDB's own import puts the name into lower case, even between quotes.
    const alike = isBuiltIn ? [] : (this.byLowerName.get(name.toLowerCase()) ?? []);
    const found = [this.byName.get(name) ?? [], alike]
      .map((types) => nearest(types.filter((type) => schema === undefined || type.schema === schema)))
      .find(Boolean);
    return found && withDimensions(found, dimensions);
  }
}
