// Adds the links that names imply to a schema, as dashed foreign keys.
import type { Database } from '../../model/database.js';
import type { Report } from '../../model/diagnostics.js';
import { groupBy, patch, revise } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import type { ForeignKey } from '../../model/table.js';
import { displayEnd, type Findings, findLinks, type Link, type LinkEnd } from './find.js';

function keyOf({ from, to }: Link): ForeignKey {
  const references = { schema: to.table.schema, name: to.table.name, columns: [to.column.name] };
  const { name, source } = from.column;
  return { columns: [name], references, dashed: true, ...(source && { source }) };
}

function withLinks(database: Database, links: readonly Link[]): Database {
  const byTable = groupBy(links, ({ from }) => nameKey(from.table));
  const schemas = revise(database.schemas, (schema) => {
    const tables = revise(schema.tables, (table) => {
      const own = byTable.get(nameKey({ schema: schema.name, name: table.name }));
      return own ? { ...table, foreignKeys: [...table.foreignKeys, ...own.map(keyOf)] } : table;
    });
    return patch(schema, { tables });
  });
  return patch(database, { schemas });
}

/** The links within a part of a schema. The whole decides them, so that leaving out a table settles no doubt. */
function linksWithin(part: Database, whole: Database): Findings {
  const { links, doubts } = findLinks(whole);
  const tables = new Map(allOf(part, 'tables').map((table) => [nameKey(table), table.item]));
  const isOwn = ({ table }: LinkEnd): boolean => {
    const kept = tables.get(nameKey(table));
    return kept !== undefined && !kept.external;
  };
  return {
    links: links.filter(({ from, to }) => isOwn(from) && tables.has(nameKey(to.table))),
    doubts: doubts.filter(({ from }) => isOwn(from)),
  };
}

export function inferRelations(part: Database, whole: Database, report: Report): Database {
  const { links, doubts } = linksWithin(part, whole);
  const about = ({ table: { schema, name }, column }: LinkEnd) => ({
    object: { schema, name, member: column.name },
    source: column.source,
  });
  for (const { from, to } of links) {
    const message = `${displayEnd(from)} is taken to point to ${displayEnd(to)}.`;
    report({ code: 'inferred-relation', effect: 'assumed', message, ...about(from) });
  }
  for (const { from, reason } of doubts) {
    const message = `${displayEnd(from)} gets no link: ${reason}.`;
    report({ code: 'unclear-relation', effect: 'skipped', message, ...about(from) });
  }
  return withLinks(part, links);
}
