// What MySQL adds to a table without being asked.
import { impliedCheckName, impliedForeignKeyName, impliedIndexName } from '../../../sql/mysql/implied-names.js';
import { clearOptions, findOption, setOption } from '../parse/clauses.js';
import { isSame, named } from '../replay/catalog.js';
import { isIndexed } from '../replay/members.js';
import type { ColumnSyntax, MemberSyntax, TableEntry } from '../syntax.js';

const MYSQL = { dialect: 'mysql' } as const;

const serves = (index: MemberSyntax, { parts }: MemberSyntax): boolean =>
  isIndexed(index) &&
  !index.method &&
  parts.every(({ column }, i) => index.parts[i]?.column === column && !index.parts[i]?.length);

/** The number in a name such as `orders_ibfk_2`. */
function numberIn({ name = '' }: MemberSyntax, stem: string): number {
  return name.startsWith(stem) && /^\d+$/.test(name.slice(stem.length)) ? Number(name.slice(stem.length)) : 0;
}

const ruleFor = ({ kind }: MemberSyntax): typeof impliedCheckName =>
  kind === 'check' ? impliedCheckName : impliedForeignKeyName;
const stemOf = (member: MemberSyntax, table: string): string => ruleFor(member)(table, 0).slice(0, -1);

function freeIndexName({ members }: TableEntry, { parts }: MemberSyntax): string {
  for (let attempt = 1; ; attempt++) {
    const name = impliedIndexName(parts[0]?.column, attempt);
    if (!isSame(name, 'primary') && !named(members.filter(isIndexed), name)) return name;
  }
}

/** MariaDB's JSON is long text with a check, and that is how it shows it. */
function isJsonCheck({ owner, condition = '' }: MemberSyntax): boolean {
  return owner?.type.name === 'longtext' && condition === `json_valid(\`${owner.name}\`)`;
}

function settleColumn(table: TableEntry, column: ColumnSyntax): void {
  if (column.type.name === 'serial') {
    [column.type, column.identity] = [{ ...column.type, name: 'bigint' }, {}];
    const key: MemberSyntax = { kind: 'unique', source: column.source, parts: [{ column: column.name }], options: [] };
    table.members.push({ ...key, name: freeIndexName(table, key) });
  }
  if (!findOption(column, 'binary')) return;
  const charset = (findOption(column, 'charset') ?? findOption(table, 'charset'))?.value ?? 'utf8mb4';
  clearOptions(column, 'binary');
  if (!findOption(column, 'collate')) setOption(MYSQL, column, 'collate', `${charset}_bin`);
}

/** The index that MySQL adds for a foreign key goes again as soon as another can serve. */
function indexForeignKeys(table: TableEntry, added: readonly MemberSyntax[]): void {
  for (const key of added) {
    if (key.kind !== 'foreign' || table.members.some((index) => serves(index, key))) continue;
    const { source, parts, name = key.indexName } = key;
    const index: MemberSyntax = {
      kind: 'index',
      name,
      source,
      parts: structuredClone(parts),
      options: [],
      isImplied: true,
    };
    table.members.splice(table.members.indexOf(key), 0, index);
  }
  table.members = table.members.filter(
    (member, _, all) => !member.isImplied || !all.some((other) => other !== member && serves(other, member)),
  );
}

export function settle(table: TableEntry, added: readonly MemberSyntax[]): void {
  for (const check of added.filter(isJsonCheck)) {
    Object.assign(check.owner ?? {}, { type: { name: 'json', arguments: [] }, options: [] });
    table.members.splice(table.members.indexOf(check), 1);
  }
  for (const column of table.columns) settleColumn(table, column);
  indexForeignKeys(table, added);
  for (const member of table.members) {
    if (member.kind === 'primary') {
      member.name = undefined;
      // They stay so when the key goes.
      for (const column of table.columns)
        if (member.parts.some((part) => part.column === column.name)) column.notNull = true;
    } else if (isIndexed(member)) member.name ??= freeIndexName(table, member);
    else if (member.name === undefined) {
      const last = Math.max(...table.members.map((other) => numberIn(other, stemOf(member, table.name))));
      member.name = ruleFor(member)(table.name, last + 1);
    }
  }
}

export function afterRename(table: TableEntry, old: string): void {
  for (const member of table.members) {
    const number = isIndexed(member) ? 0 : numberIn(member, stemOf(member, old));
    if (number > 0) member.name = ruleFor(member)(table.name, number);
  }
}
