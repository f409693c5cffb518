// The names that PostgreSQL gives to what a statement leaves unnamed.
import type { Check, Exclusion, ForeignKey, Index, IndexPart, PrimaryKey, Table, Unique } from '../../model/table.js';
import { columnsIn, leadingName } from '../expression/mentions.js';

export const MAX_NAME_BYTES = 63;

export function byteLength(text: string): number {
  return Buffer.byteLength(text);
}

/** The longest start of the text that fits, cut at a whole character. */
export function cutToBytes(text: string, limit: number): string {
  if (byteLength(text) <= limit) return text;
  let cut = '';
  for (const char of text) {
    if (byteLength(cut + char) > limit) break;
    cut += char;
  }
  return cut;
}

/** Joins the parts, and shortens the longer of the first two until the whole fits. */
function joinName(table: string, columns: readonly string[], label: string): string {
  const middle = columns.join('_');
  const whole = middle ? `${table}_${middle}_${label}` : `${table}_${label}`;
  if (byteLength(whole) <= MAX_NAME_BYTES) return whole;
  const room = MAX_NAME_BYTES - byteLength(label) - (middle ? 2 : 1);
  let [tableBytes, middleBytes] = [byteLength(table), byteLength(middle)];
  while (tableBytes + middleBytes > room) {
    if (tableBytes > middleBytes) tableBytes--;
    else middleBytes--;
  }
  return [cutToBytes(table, tableBytes), ...(middle ? [cutToBytes(middle, middleBytes)] : []), label].join('_');
}

export interface MemberKinds {
  readonly primaryKey: PrimaryKey;
  readonly unique: Unique;
  readonly check: Check;
  readonly foreignKey: ForeignKey;
  readonly exclusion: Exclusion;
  readonly index: Index;
}
export type MemberKind = keyof MemberKinds;

/** What has columns and members: a table, or a view with its indexes. */
export type MemberOwner = Pick<Table, 'name'> & { readonly columns: readonly { readonly name: string }[] };

function indexColumnNames(parts: readonly IndexPart[], include: readonly string[] = []): string[] {
  const names: string[] = [];
  const wanted = parts.map(({ column, expression }) => column ?? (expression && leadingName(expression)) ?? 'expr');
  for (const name of [...wanted, ...include]) {
    let free = name;
    for (let n = 1; names.includes(free); n++) free = name + n;
    names.push(free);
  }
  return names;
}

function checkColumn({ expression }: Check, owner: MemberOwner): string[] {
  const columns = columnsIn(expression, owner);
  return columns.length === 1 ? columns : [];
}

const NAME_PARTS: {
  [Kind in MemberKind]: (member: MemberKinds[Kind], owner: MemberOwner) => [columns: readonly string[], label: string];
} = {
  primaryKey: () => [[], 'pkey'],
  unique: (key) => [[...key.columns, ...(key.include ?? [])], 'key'],
  check: (check, owner) => [checkColumn(check, owner), 'check'],
  foreignKey: (key) => [key.columns, 'fkey'],
  exclusion: ({ parts, include }) => [indexColumnNames(parts, include), 'excl'],
  index: ({ parts, include }) => [indexColumnNames(parts, include), 'idx'],
};

/** Where a name is taken, PostgreSQL tries again with a number after the label. */
export function impliedName<Kind extends MemberKind>(
  kind: Kind,
  member: MemberKinds[Kind],
  owner: MemberOwner,
  attempt = 1,
): string {
  const [columns, label] = NAME_PARTS[kind](member, owner);
  return joinName(owner.name, columns, attempt === 1 ? label : label + (attempt - 1));
}

export function impliedSequenceName(table: string, column: string, attempt = 1): string {
  return joinName(table, [column], attempt === 1 ? 'seq' : `seq${attempt - 1}`);
}

/** A domain type's has no column. */
export function impliedNotNullName(owner: string, columns: readonly string[]): string {
  return joinName(owner, columns, 'not_null');
}
