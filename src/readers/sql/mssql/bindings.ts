// Rules and defaults are objects of their own, which older scripts bind to types and columns. They become checks and defaults.
import { fail, type SourceLocation } from '../../../model/diagnostics.js';
import { columnOf } from '../replay/catalog.js';
import type { Session } from '../replay/session.js';
import { keyOf, replaced, tokensOf } from '../replay/text.js';
import type { ColumnSyntax, TableEntry, TypeEntry } from '../syntax.js';
import { partsOf, wantedOf } from './names.js';
import type { Procedure } from './procedures.js';

/** What follows AS. Undefined without a name, which stands for unbinding. */
function bodyOf({ catalog }: Session, noun: string, name: string, source: SourceLocation): string | undefined {
  if (!name) return undefined;
  const entry = catalog.find(noun, wantedOf(partsOf(name)));
  if (entry?.kind !== 'code') return fail('missing-object', `There is no ${noun} ${name}.`, { source });
  entry.isAbsorbed = true;
  return entry.text.slice(tokensOf(entry.text, 'mssql').find((token) => keyOf(token) === 'as')?.end).trim();
}

function targetOf(
  { catalog }: Session,
  name: string,
  source: SourceLocation,
): TypeEntry | { table: TableEntry; column: ColumnSyntax } {
  const parts = partsOf(name);
  const [type, table] = [catalog.find('type', wantedOf(parts)), catalog.findTable(wantedOf(parts.slice(0, -1)))];
  if (table) return { table, column: columnOf(table, { name: parts.at(-1) ?? '', source }) };
  return type?.kind === 'type' ? type : fail('missing-object', `There is no type or column ${name}.`, { source });
}

export const bindDefault: Procedure = (session, [name = '', to = ''], source) => {
  const target = targetOf(session, to, source);
  ('column' in target ? target.column : target).default = bodyOf(session, 'default', name, source);
};

export const bindRule: Procedure = (session, [name = '', to = ''], source) => {
  const [target, body] = [targetOf(session, to, source), bodyOf(session, 'rule', name, source) ?? ''];
  const variables = tokensOf(body, 'mssql').filter((token) => keyOf(token).startsWith('@'));
  const condition = replaced(body, variables, () =>
    'column' in target ? session.grammar.quoteName(target.column.name) : 'VALUE',
  );
  if (!('column' in target)) target.check = body ? { name: wantedOf(partsOf(name)).name, condition } : undefined;
  else {
    const { table, column } = target;
    table.members = table.members.filter((member) => !member.isImplied || member.owner !== column);
    if (body)
      table.members.push({ kind: 'check', source, parts: [], options: [], condition, owner: column, isImplied: true });
  }
};
