// The names that pair the two fields of a relation. Drizzle looks for one among all the relations of a table.
import type { ManyToMany, Relation } from '../../derive/relations.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Names } from './names.js';

export class RelationNames {
  private readonly taken = new Set<string>();

  constructor(private readonly names: Names) {}

  of({ from, to, key, field, isAmbiguous }: Relation): string | undefined {
    // Where both keys of a join table have one name, it is that of the many-to-many relation.
    const isShared = from.item.foreignKeys.some((other) => other !== key && other.relationName === key.relationName);
    return this.take(from, to, isShared ? undefined : key.relationName, isAmbiguous && field);
  }

  ofManyToMany({ sides: [near, far], isAmbiguous }: ManyToMany): string | undefined {
    const given = near.key.relationName === far.key.relationName ? near.key.relationName : undefined;
    return this.take(near.table, far.table, given, isAmbiguous && near.field);
  }

  /** The source's name where neither table has it yet. Otherwise one is made from `field`, if that is given. */
  private take(from: QualifiedName, to: QualifiedName, given: string | undefined, field: string | false) {
    if (!given && !field) return undefined;
    const places = (name: string): string[] => [from, to].map((table) => `${nameKey(table)}\0${name}`);
    const isFree = (name: string): boolean => !places(name).some((place) => this.taken.has(place));
    let name = given && isFree(given) ? given : field && `${this.names.table(from).constant}.${field}`;
    if (!name) return undefined;
    while (!isFree(name)) name += '_';
    for (const place of places(name)) this.taken.add(place);
    return name;
  }
}
