// Flat lists of a model's parts. Most features are in no use, and a list shows that faster than a traversal.
import type { Database } from '../model/database.js';
import type { Column } from '../model/table.js';
import type { MemberKind, MemberKinds } from '../sql/postgres/implied-names.js';

interface Census {
  readonly columns: readonly Column[];
  readonly members: { readonly [Kind in MemberKind]: readonly MemberKinds[Kind][] };
}

const known = new WeakMap<Database, Census>();

function count({ schemas }: Database): Census {
  const tables = schemas.flatMap((schema) => schema.tables);
  const views = schemas.flatMap((schema) => schema.views);
  const domainTypes = schemas.flatMap((schema) => schema.domainTypes);
  return {
    columns: tables.flatMap((table) => table.columns),
    members: {
      primaryKey: tables.flatMap((table) => table.primaryKey ?? []),
      unique: tables.flatMap((table) => table.uniques),
      check: [...tables, ...domainTypes].flatMap((owner) => owner.checks),
      foreignKey: tables.flatMap((table) => table.foreignKeys),
      exclusion: tables.flatMap((table) => table.exclusions),
      index: [...tables, ...views].flatMap((owner) => owner.indexes),
    },
  };
}

export function censusOf(database: Database): Census {
  const census = known.get(database) ?? count(database);
  known.set(database, census);
  return census;
}
