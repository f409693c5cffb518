import { definedTwice } from '../../../build/duplicates.js';
import { fail } from '../../../model/diagnostics.js';
import { displayName } from '../../../model/names.js';
import { clearOptions, findOption } from '../parse/clauses.js';
import type { ColumnSyntax, MemberChoice, MemberSyntax, TableEntry } from '../syntax.js';
import { columnOf, isSame, named } from './catalog.js';
import type { Session } from './session.js';

export const isIndexed = ({ kind }: MemberSyntax): boolean => kind !== 'check' && kind !== 'foreign';

export const namesOf = ({ parts }: MemberSyntax): string[] => parts.flatMap(({ column }) => column ?? []);

/** The member that leaves no room for this one. SQLite lets constraints share a name. */
function rivalOf({ grammar }: Session, table: TableEntry, member: MemberSyntax): MemberSyntax | undefined {
  const isFree = member.name === undefined || (grammar.dialect === 'sqlite' && member.kind !== 'index');
  return table.members.find((other) => {
    if (other.kind === 'primary' && member.kind === 'primary') return true;
    const isOfOneKind =
      other.kind === member.kind || (grammar.dialect !== 'sqlite' && isIndexed(other) && isIndexed(member));
    return !isFree && isOfOneKind && !other.isImplied && isSame(other.name, member.name);
  });
}

/** False where it exists already, and the statement allows for that. */
export function addMember(session: Session, table: TableEntry, member: MemberSyntax, guarded?: boolean): boolean {
  const { source, owner, references } = member;
  // ADD COLUMN IF NOT EXISTS found the column there.
  if (owner && !table.columns.includes(owner)) return false;
  const rival = rivalOf(session, table, member);
  if (rival && guarded) return false;
  if (rival) {
    const what = `${member.kind === 'primary' ? 'The primary key' : member.name} of ${displayName(table)}`;
    fail('duplicate', definedTwice(what, rival.source, source), { source });
  }
  const spelled = (name: string): string => columnOf(table, { name, source }).name;
  for (const part of member.parts) part.column &&= spelled(part.column);
  member.include &&= member.include.map(spelled);
  if (references) {
    // The table may come later, so only its schema is settled now.
    const usual = session.grammar.dialect === 'mysql' ? table.schema : undefined;
    member.references = { ...references, schema: session.catalog.schemaName(references.schema ?? usual) };
  }
  table.members.push(member);
  return true;
}

type Choice = MemberChoice & { readonly guarded?: boolean };

function findMembers(table: TableEntry, { among, name }: MemberChoice): MemberSyntax[] {
  const nameOf = (member: MemberSyntax): string | undefined =>
    member.name ?? (member.kind === 'primary' ? 'primary' : undefined);
  return table.members.filter((member) => among.includes(member.kind) && (!name || isSame(nameOf(member), name.name)));
}

export function chosenMembers(table: TableEntry, choice: Choice): MemberSyntax[] {
  const found = findMembers(table, choice);
  if (found.length > 0 || choice.guarded || !choice.name) return found;
  const { name, source } = choice.name;
  return fail('missing-object', `${displayName(table)} has no constraint or index ${name}.`, { source });
}

/** SQL Server makes up a name such as `DF__Orders__Total__3A81B327`, which a later script may use. */
const MADE_UP = /^(PK|UQ|FK|CK|DF)__.*__[\dA-F]{8,16}$/;

function isDefaultOf(table: TableEntry, column: ColumnSyntax, name: string): boolean {
  const own = findOption(column, 'default name')?.value;
  if (own !== undefined || column.default === undefined) return isSame(own, name);
  // Such a name holds the starts of the table's and the column's.
  const [, ofTable, ofColumn] = /^DF__(.+?)__(.+)__[\dA-F]{8}$/.exec(name) ?? [];
  return (
    ofTable !== undefined &&
    ofColumn !== undefined &&
    table.name.startsWith(ofTable) &&
    (column.name === ofColumn || (!named(table.columns, ofColumn) && column.name.startsWith(ofColumn)))
  );
}

export function dropMembers(session: Session, table: TableEntry, choice: Choice): void {
  const { name } = choice;
  const column = name && table.columns.find((each) => isDefaultOf(table, each, name.name));
  if (column) {
    column.default = undefined;
    clearOptions(column, 'default name');
    return;
  }
  const madeUp = name && findMembers(table, choice).length === 0 && MADE_UP.exec(name.name)?.[1];
  if (madeUp === 'PK') dropMembers(session, table, { among: ['primary'] });
  else if (madeUp) session.unknownEffect(`the drop of ${name.name}, a name that the server made up,`, name.source);
  else {
    const dropped = chosenMembers(table, choice);
    table.members = table.members.filter((member) => !dropped.includes(member));
  }
}
