import type { CompositeType, Enum, Schema } from '../../model/database.js';
import { DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import type { Context } from './context.js';
import { meaningOf, placeOf } from './fields.js';
import type { Diagram } from './shape.js';

type Entry = { readonly name?: string | null };

/** Reads the enums and composite types, and makes them known to the fields. */
export function readUserTypes(diagram: Diagram, context: Context): Pick<Schema, 'enums' | 'compositeTypes'> {
  const { document, mender, userTypes, taken } = context;
  function named<Own extends Entry>(kind: 'enum' | 'composite', entries: readonly Own[]) {
    return entries.map((entry) => {
      const source = document.locate(entry);
      const name = mender.type(DEFAULT_SCHEMA, entry.name ?? '', source);
      userTypes.add(entry.name || name.name, { kind, ...name });
      taken.add(nameKey(name));
      return { entry, name, source };
    });
  }
  const [enums, composites] = [named('enum', diagram.enums ?? []), named('composite', diagram.types ?? [])];

  return {
    enums: enums.map(
      ({ entry, name, source }): Enum => ({
        name: name.name,
        values: mender.values(name, entry.values ?? [], source),
        source,
      }),
    ),
    compositeTypes: composites.map(({ entry, name, source }): CompositeType => {
      const attributes = (entry.fields ?? []).map((field) => {
        const place = placeOf(field, name, context);
        return { name: place.column, type: meaningOf(field, place, context).type, source: place.source };
      });
      return { name: name.name, attributes, comment: entry.comment ?? undefined, source };
    }),
  };
}
