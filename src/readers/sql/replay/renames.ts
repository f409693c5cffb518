// A new name must reach all that the engine would carry it to.
import { definedTwice } from '../../../build/duplicates.js';
import { fail } from '../../../model/diagnostics.js';
import { ofKind } from '../../../model/lists.js';
import { displayName } from '../../../model/names.js';
import type { CodeEntry, ColumnSyntax, Entry, MemberSyntax, Name, TableEntry, ViewEntry } from '../syntax.js';
import { isSame, named, nounOf } from './catalog.js';
import { failAsDuplicate } from './objects.js';
import type { Session } from './session.js';
import { columnTokens, keyOf, type Mention, mentionsIn, replaced, tokensOf } from './text.js';

function keysTo({ catalog }: Session, table: Entry): MemberSyntax[] {
  const isTo = ({ references }: MemberSyntax): boolean =>
    references !== undefined && isSame(references.name, table.name) && catalog.findTable(references) === table;
  return ofKind(catalog.naming(table.name), 'table').flatMap(({ members }) => members.filter(isTo));
}

const withSql = ({ catalog }: Session): (ViewEntry | CodeEntry)[] => [...catalog.all('view'), ...catalog.all('code')];

const isOn = (session: Session, pragma: string): boolean =>
  /^(?:1|on|true|yes)$/i.test(session.variables.get(pragma) ?? '');

/** SQLite rewrites views and triggers. In the others, only a trigger's own table follows. */
function renameInSql(session: Session, relation: Entry, name: string): void {
  const { dialect } = session.grammar;
  const isEverywhere = dialect === 'sqlite' && !isOn(session, 'legacy_alter_table');
  for (const entry of withSql(session)) {
    if (!isEverywhere && (entry.kind === 'view' || entry.owner !== relation)) continue;
    const spans = mentionsIn(entry.text, dialect)
      .filter((mention) => mention.role !== 'routine' && isSame(mention.name.value, relation.name))
      .map((mention) => mention.name);
    entry.text = replaced(entry.text, isEverywhere ? spans : spans.slice(0, 1), () => session.grammar.quoteName(name));
  }
}

/** The statement that creates it holds its name, after words that are no names. */
function renameInOwnSql(
  { grammar: { dialect, quoteName } }: Session,
  entry: CodeEntry,
  schema: string | undefined,
  name: string,
): void {
  const tokens = tokensOf(entry.text, dialect);
  const first = entry.noun.split(' ').length + 1;
  const [start, end] = [tokens[first]?.start, tokens[keyOf(tokens[first + 1]) === '.' ? first + 2 : first]?.end];
  const full = [...(schema === undefined ? [] : [schema]), name].map(quoteName).join('.');
  if (start !== undefined && end !== undefined) entry.text = replaced(entry.text, [{ start, end }], () => full);
}

function mapExpressions({ members, columns }: TableEntry, change: (text: string) => string): void {
  for (const member of members) {
    member.condition &&= change(member.condition);
    for (const part of member.parts) part.expression &&= change(part.expression);
  }
  for (const { generated } of columns) if (generated) generated.expression = change(generated.expression);
}

export function renameRelation(session: Session, entry: Entry, to: Name): void {
  const { catalog, grammar } = session;
  const schema = to.schema === undefined && grammar.dialect !== 'mysql' ? entry.schema : catalog.schema(to.schema).name;
  const existing = catalog.occupant(nounOf(entry), { schema, name: to.name });
  if (existing && existing !== entry) failAsDuplicate(existing, to.source);
  const keysStay = isOn(session, 'legacy_alter_table') && !isOn(session, 'foreign_keys');
  for (const key of keysStay ? [] : keysTo(session, entry))
    key.references = { schema, name: to.name, source: key.source };
  if (entry.kind === 'code') renameInOwnSql(session, entry, schema === catalog.current ? undefined : schema, to.name);
  renameInSql(session, entry, to.name);
  for (const code of catalog.all('code')) if (code.owner === entry) catalog.move(code, schema, code.name);
  const old = entry.name;
  catalog.move(entry, schema, to.name);
  if (entry.kind !== 'table') return;
  const isOld = ({ role, name }: Mention): boolean => role === 'qualifier' && isSame(name.value, old);
  mapExpressions(entry, (text) => {
    const spans = mentionsIn(text, grammar.dialect)
      .filter(isOld)
      .map(({ name }) => name);
    return replaced(text, spans, () => grammar.quoteName(to.name));
  });
  grammar.afterRename?.(entry, old);
}

/** Without resolving each name of a query, a column can be followed only where no other table has its name. */
function renameColumnInSql(session: Session, table: TableEntry, column: ColumnSyntax, quoted: string): void {
  const { catalog, grammar } = session;
  for (const entry of withSql(session)) {
    const spans = columnTokens(entry.text, grammar.dialect, column.name);
    if (spans.length === 0) continue;
    const tables = mentionsIn(entry.text, grammar.dialect).flatMap(({ role, schema, name }) =>
      role === 'relation' ? (catalog.findTable({ schema: schema?.value, name: name.value }) ?? []) : [],
    );
    if (!tables.includes(table)) continue;
    const isPlain = tables.every((other) => other === table || !named(other.columns, column.name));
    if (grammar.dialect === 'sqlite' && isPlain) entry.text = replaced(entry.text, spans, () => quoted);
    else entry.staleName = `${displayName(table)}.${column.name}`;
  }
}

export function renameColumn(session: Session, table: TableEntry, column: ColumnSyntax, name: string): void {
  const { dialect } = session.grammar;
  const existing = named(table.columns, name);
  if (existing && existing !== column) {
    const { source } = column;
    fail('duplicate', definedTwice(`The column ${displayName(table)}.${name}`, existing.source, source), { source });
  }
  const quoted = session.grammar.quoteName(name);
  const inList = (each: string): string => (isSame(each, column.name) ? name : each);
  mapExpressions(table, (text) => replaced(text, columnTokens(text, dialect, column.name), () => quoted));
  for (const member of table.members) {
    member.include &&= member.include.map(inList);
    for (const part of member.parts) part.column &&= inList(part.column);
  }
  for (const key of keysTo(session, table)) key.referencedColumns &&= key.referencedColumns.map(inList);
  if (!existing) renameColumnInSql(session, table, column, quoted);
  column.name = name;
}
