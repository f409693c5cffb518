import { deriveRelations, type Relation } from '../../derive/relations.js';
import { array, arrow, call, type Entry, name, options, type Statement } from '../../formats/typescript/syntax.js';
import type { Database } from '../../model/database.js';
import { groupBy } from '../../model/lists.js';
import type { Placed } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import type { Names } from './names.js';
import { RelationNames } from './relation-names.js';

/** A `relations()` call for each of the tables that has any. */
export function* relationStatements(
  database: Database,
  tables: readonly Placed<Table>[],
  names: Names,
): Iterable<Statement> {
  // Without `fields`, one() takes no relationName. With them, its type claims that the row is always there.
  const { relations } = deriveRelations(database, {
    naming: names.naming,
    fieldsOf: (table) => names.table(table).fields,
    ambiguousSingles: false,
  });
  const [outgoing, incoming] = [
    groupBy(relations, ({ from }) => nameKey(from)),
    groupBy(relations, ({ to }) => nameKey(to)),
  ];
  const constantOf = (table: QualifiedName): string => names.table(table).constant;
  const pairNames = new RelationNames(names);
  const relationNames = new Map(relations.map((relation) => [relation, pairNames.of(relation)]));

  function forward(relation: Relation): Entry {
    const { from, to, key } = relation;
    const fields = array(key.columns.map((column) => names.column(from, column)));
    const references = array(key.references.columns.map((column) => names.column(to, column)));
    return {
      key: relation.field,
      value: call(
        'one',
        name(constantOf(to)),
        options({ fields, references, relationName: relationNames.get(relation) }),
      ),
    };
  }

  function backward(relation: Relation): Entry {
    const { from, backField, isSingle } = relation;
    const relationName = isSingle ? undefined : relationNames.get(relation);
    return {
      key: backField,
      value: call(isSingle ? 'one' : 'many', name(constantOf(from)), options({ relationName })),
    };
  }

  for (const table of tables) {
    const [own = [], others = []] = [outgoing.get(nameKey(table)), incoming.get(nameKey(table))];
    const entries = [...own.map(forward), ...others.map(backward)];
    if (entries.length === 0) continue;
    const helpers = [
      (own.length > 0 || others.some(({ isSingle }) => isSingle)) && 'one',
      others.some(({ isSingle }) => !isSingle) && 'many',
    ];
    const callback = arrow(`{ ${helpers.filter(Boolean).join(', ')} }`, { kind: 'object', entries, isTall: true });
    yield {
      kind: 'const',
      name: names.table(table).relations,
      value: call('relations', name(constantOf(table)), callback),
      isExported: true,
    };
  }
}
