// One thing that can be added, removed or changed, with its properties as text.
import { isRoutine, type SqlObject } from '../../model/database.js';
import type { ObjectName } from '../../model/diagnostics.js';
import type { Placed } from '../../model/lookup.js';
import type { QualifiedName } from '../../model/names.js';
import type { Described, Engined, EngineOption, Named } from '../../model/table.js';
import type { SqlDialect } from '../../model/types.js';
import { hasPhrase, settingOf } from '../../plan/reword.js';
import { hasMeaning } from '../../sql/engine-options.js';
import { signatureOf, simplifiedTokens } from '../sql-text.js';

export interface Property {
  readonly text: string;
  /** Set where the text holds SQL, which can say the same in many ways: the text with the plainest of those undone. */
  readonly plain?: string;
  /** A part of the text that PostgreSQL does not reword. Where that differs, the whole does. */
  readonly verbatim?: string;
  /** For a query: the names that its text leaves unsaid, as with `*`. */
  readonly columns?: string;
  /** What the text comes to on each kind of server, where that varies. */
  readonly readings?: readonly string[];
  /** A side that lacks it leaves it to the server, so that is no difference. */
  readonly isOptional?: boolean;
}

export interface Entity {
  /** The same on both sides for the same thing. */
  readonly key: string;
  /** `table`, `column`, `foreign key`, `trigger` and so on. */
  readonly kind: string;
  readonly object: ObjectName;
  /** The key of the table, view or type that it is a part of. */
  readonly parent?: string;
  /** A constraint or index, which may go by another name on the other side. */
  readonly isMember?: boolean;
  readonly isExternal?: boolean;
  readonly properties: Readonly<Record<string, Property | undefined>>;
}

export const MEMBER_NOUNS = {
  primaryKey: 'primary key',
  unique: 'unique key',
  check: 'check',
  foreignKey: 'foreign key',
  exclusion: 'exclusion',
  index: 'index',
} as const;

export function keyOf(kind: string, { schema = '', name, member = '' }: ObjectName): string {
  return [kind, schema, name, member].join('\0');
}

export const KINDS = {
  tables: 'table',
  views: 'view',
  enums: 'enum',
  domainTypes: 'domain type',
  compositeTypes: 'composite type',
  sequences: 'sequence',
} as const;

/** Routines and operators of one name differ in their arguments. */
export function objectNameOf({ schema, item }: Placed<SqlObject>): ObjectName {
  if (item.table !== undefined) return { schema, name: item.table, member: item.name };
  if (item.kind === 'other' && hasPhrase(item.definition, 'create', 'operator')) {
    const types = ['leftarg', 'rightarg'].flatMap((side) => settingOf(item.definition, side) ?? []);
    const member = `(${signatureOf({ ...item.definition, text: types.join(', ') })})`;
    return { schema, name: item.name, member: types.length > 0 ? member : undefined };
  }
  return { schema, name: item.name, member: isRoutine(item) ? `(${signatureOf(item.arguments)})` : undefined };
}

export type Given = Property | string | false | undefined;

function optionProperty(option: EngineOption): Property {
  const { value, dialect } = option;
  if (value === undefined) return { text: 'yes', isOptional: /clustered$|^null$/.test(option.name) };
  return { text: simplifiedTokens(value, dialect), isOptional: !hasMeaning(option) };
}

/** These can be one's own on someone else's table. */
const SQL_PARTS = { trigger: true, policy: true, rule: true, grant: true };

export function entity(
  kind: string,
  object: ObjectName,
  item: Described & Engined & Pick<Named, 'external'>,
  given: Record<string, Given>,
  parent?: Entity,
): Entity {
  const properties: Record<string, Property | undefined> = {};
  for (const [name, value] of Object.entries({ ...given, comment: item.comment })) {
    if (value) properties[name] = typeof value === 'string' ? { text: value } : value;
  }
  for (const option of item.engineOptions ?? []) properties[option.name] = optionProperty(option);
  return {
    key: keyOf(kind, object),
    kind,
    object,
    parent: parent?.key,
    isExternal: item.external ?? (kind in SQL_PARTS ? undefined : parent?.isExternal),
    properties,
  };
}

export const objectOf = ({ schema, name }: QualifiedName): ObjectName => ({ schema, name });

export const statement = (text: string, dialect?: SqlDialect): Property => ({
  text,
  plain: simplifiedTokens(text, dialect),
});

/** The columns of a view or composite type follow from its definition, but for their comments. */
export function columnComments(columns: readonly (Described & { readonly name: string })[], parent: Entity): Entity[] {
  return columns
    .filter((column) => column.comment)
    .map((column) => entity('column comment', { ...parent.object, member: column.name }, column, {}, parent));
}
