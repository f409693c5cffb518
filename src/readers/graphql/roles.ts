// Tells the object types that stand for rows from those that only carry them to a client.
import type { FieldDefinitionNode } from 'graphql';
import type { Report } from '../../model/diagnostics.js';
import { countOf, groupBy } from '../../model/lists.js';
import { type Definition, type Definitions, dimensionsOf, namedIn } from './definitions.js';
import { directivesOf } from './directives.js';

const typeNameOf = ({ type }: FieldDefinitionNode): string => namedIn(type).name.value;

const fieldNamed = (type: Definition | undefined, ...names: string[]): FieldDefinitionNode | undefined =>
  type?.fields.find(({ name }) => names.includes(name.value));

/** The name of the type whose rows a connection or a page lists. */
export function nodeTypeOf(type: Definition, { types }: Definitions): string | undefined {
  const isNamedSo = /(?:connection|page|list|collection)$|^paginated/i.test(type.name);
  if (fieldNamed(type, 'id') || !(isNamedSo || fieldNamed(type, 'pageInfo'))) return undefined;
  const lists = type.fields.filter((field) => dimensionsOf(field.type) > 0);
  const only = /connection$/i.test(type.name) && lists.length === 1 ? lists[0] : undefined;
  const list = fieldNamed(type, 'edges', 'nodes', 'items', 'data', 'results') ?? only;
  if (!list || dimensionsOf(list.type) === 0) return undefined;
  const rows = (list.name.value === 'edges' && fieldNamed(types.get(typeNameOf(list)), 'node')) || list;
  const kind = types.get(typeNameOf(rows))?.kind;
  return kind === undefined || kind === 'scalar' || kind === 'enum' ? undefined : typeNameOf(rows);
}

function reachedFrom(starts: readonly string[], { types, roots }: Definitions): Set<string> {
  const reached = new Set(starts);
  for (const name of reached) {
    const type = types.get(name);
    const members = type?.kind === 'union' ? type.related.map((member) => member.name.value) : [];
    // A payload may lead back to the query root.
    for (const next of [...members, ...(type?.fields.map(typeNameOf) ?? [])])
      if (next !== roots.query) reached.add(next);
  }
  return reached;
}

function hasKey(type: Definition): boolean {
  const isMarked = type.fields.some((field) => directivesOf(field, 'primaryKey').length > 0);
  return isMarked || fieldNamed(type, 'id', '_id') !== undefined || directivesOf(type, 'entityKey').length > 0;
}

/** The object types that become tables. All others are reported, one line for each kind. */
export function entitiesOf(definitions: Definitions, report: Report): Definition[] {
  const { types, roots } = definitions;
  const queried = reachedFrom([roots.query], definitions);
  const listed = new Set(
    types
      .get(roots.query)
      ?.fields.filter(({ type }) => dimensionsOf(type) > 0)
      .map(typeNameOf),
  );
  const answers = new Set(types.get(roots.mutation)?.fields.map(typeNameOf));

  function roleOf(type: Definition): string | undefined {
    const { kind, name } = type;
    if (kind === 'enum' || kind === 'scalar') return undefined;
    if (kind !== 'type') return kind === 'input' ? 'input type' : kind;
    if (Object.values(roots).includes(name)) return 'root type';
    const isEdge = /edge$/i.test(name) && fieldNamed(type, 'node') && !hasKey(type) && !listed.has(name);
    const isPageInfo = /page_?info$/i.test(name) && !hasKey(type) && !listed.has(name);
    if (isEdge || isPageInfo || (nodeTypeOf(type, definitions) && !listed.has(name))) return 'connection type';
    if (/(?:payload|response)$/i.test(name) && answers.has(name) && !queried.has(name)) return 'payload';
    if (hasKey(type) || listed.has(name)) return 'table';
    const isNamedSo = /(?:payload|response|result|error|aggregate|_fields)$/i.test(name);
    return isNamedSo || (answers.has(name) && types.has(roots.query) && !queried.has(name)) ? 'payload' : 'table';
  }

  const byRole = groupBy(types.values(), roleOf);
  for (const [role, own] of byRole) {
    if (role === undefined || role === 'table') continue;
    const names =
      own
        .slice(0, 8)
        .map(({ name }) => name)
        .join(', ') + (own.length > 8 ? ' and more' : '');
    const message = `${countOf(own.length, `${role} makes`, `${role}s make`)} no table: ${names}.`;
    report({ code: 'not-table', effect: role === 'payload' ? 'assumed' : 'skipped', message, source: own[0]?.source });
  }
  return byRole.get('table') ?? [];
}
