// Views, and the objects that only their SQL describes.

import { type Database, isRoutine, type SqlObject, type View } from '../../model/database.js';
import { allOf, finderOf } from '../../model/lookup.js';
import type { Parameter } from '../../model/table.js';
import { withUnixLines } from '../../model/text.js';
import { readingsOf } from '../../plan/grants.js';
import { printParameters } from '../../sql/postgres/constraints.js';
import { parseBoolean } from '../../sql/postgres/literals.js';
import {
  hasStar,
  routineBody,
  routineHeading,
  simplifiedTokens,
  triggerArguments,
  withPlainHeading,
} from '../sql-text.js';
import {
  columnComments,
  type Entity,
  entity,
  keyOf,
  objectNameOf,
  objectOf,
  type Property,
  statement,
} from './entity.js';
import { memberEntity } from './tables.js';

/** PostgreSQL keeps `on` as it was written. */
const withPlainBoolean = ({ name, value }: Parameter): Parameter => ({
  name,
  value: String(parseBoolean(value) ?? value),
});

function unsaidColumns(database: Database): (view: View) => string {
  const [findTable, findView] = [finderOf(database, 'tables'), finderOf(database, 'views')];
  return ({ columns, query, dependsOn }) => {
    const isOpen = columns.length === 0 && hasStar(query.text);
    const all = isOpen
      ? dependsOn.flatMap((name) => [...((findTable(name) ?? findView(name))?.columns ?? [])])
      : columns;
    return all.map(({ name }) => name).join(', ');
  };
}

/** MySQL gives a routine back with its body as it was, and with its own wording of all between that and the parameters. */
function foreignDefinition(object: SqlObject): Property {
  const { text, dialect } = object.definition;
  const whole = simplifiedTokens(text, dialect).replace(/^(create \w+) if not exists /, '$1 ');
  const plain = dialect === 'mysql' && isRoutine(object) ? withPlainHeading(whole) : whole;
  return { text, plain, verbatim: plain };
}

export function viewEntities(database: Database): Entity[] {
  const columnsOf = unsaidColumns(database);
  return allOf(database, 'views').flatMap((view) => {
    const { materialized, query, parameters, columns, indexes } = view.item;
    const options =
      parameters && printParameters(parameters.map(withPlainBoolean).toSorted((a, b) => (a.name < b.name ? -1 : 1)));
    const own = entity('view', objectOf(view), view.item, {
      materialized: materialized && 'yes',
      query: { ...statement(query.text, query.dialect), columns: columnsOf(view.item) },
      options: options && statement(options),
    });
    return [
      own,
      ...columnComments(columns, own),
      ...indexes.map((member) => memberEntity({ kind: 'index', member }, [], own)),
    ];
  });
}

/** `relations` are the tables and views that an object can belong to. */
export function objectEntities(database: Database, relations: readonly Entity[]): Entity[] {
  const byKey = new Map(relations.map((relation) => [relation.key, relation]));
  return allOf(database, 'objects').map((object) => {
    const { kind, table, definition } = object.item;
    const owner = table === undefined ? undefined : { schema: object.schema, name: table };
    const parent = owner && (byKey.get(keyOf('table', owner)) ?? byKey.get(keyOf('view', owner)));
    if (definition.dialect !== 'pgsql') {
      return entity(kind, objectNameOf(object), object.item, { definition: foreignDefinition(object.item) }, parent);
    }
    const heading = isRoutine(object.item) && statement(routineHeading(definition.text));
    const passed = kind === 'trigger' ? triggerArguments(definition.text)?.join('\0') : undefined;
    // A database keeps the line ends of the file that it was loaded from.
    const text = withUnixLines(definition.text);
    const verbatim = heading ? routineBody(text) : passed;
    return entity(
      kind,
      objectNameOf(object),
      object.item,
      {
        heading,
        definition:
          kind === 'grant'
            ? { text: definition.text, readings: readingsOf(definition) }
            : { ...statement(text), verbatim },
      },
      parent,
    );
  });
}
