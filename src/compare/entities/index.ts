// A model as a flat list of the things that can be added, removed or changed, each with its properties as text.

import { type Database, isRoutine, type SqlObject, type View } from '../../model/database.js';
import type { ObjectName } from '../../model/diagnostics.js';
import { allOf, finderOf, type Placed } from '../../model/lookup.js';
import { type CatalogName, DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type {
  Column,
  Described,
  Engined,
  EngineOption,
  Index,
  Named,
  Parameter,
  Table,
  TableStorage,
} from '../../model/table.js';
import { baseType, type ColumnType, type SqlDialect } from '../../model/types.js';
import { readingsOf } from '../../plan/grants.js';
import { hasPhrase, settingOf } from '../../plan/reword.js';
import { defaultFromSql } from '../../sql/defaults.js';
import { hasMeaning } from '../../sql/engine-options.js';
import { printCollation, printDefault, printSequenceOptions } from '../../sql/postgres/columns.js';
import {
  type Constraint,
  constraintsOf,
  printConstraint,
  printIndex,
  printParameters,
  printPart,
} from '../../sql/postgres/constraints.js';
import { impliedSequenceName } from '../../sql/postgres/implied-names.js';
import { parseBoolean } from '../../sql/postgres/literals.js';
import { clauses, quoteQualified, quoteString } from '../../sql/postgres/quote.js';
import { integerName, printType } from '../../sql/postgres/types.js';
import {
  hasStar,
  routineBody,
  routineHeading,
  signatureOf,
  simplified,
  simplifiedTokens,
  triggerArguments,
  withPlainHeading,
} from '../sql-text.js';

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

/** How an engine's models are put into words. */
export interface Wording {
  /** Gives each meaning one form. */
  canonical(database: Database): Database;
  typesOf(database: Database): TypeText;
  readonly hasEnums: boolean;
}

type TypeText = (type: ColumnType) => string;

export const POSTGRES_WORDING: Wording = {
  canonical: (database) => database,
  // PostgreSQL takes no notice of the number of an array's dimensions.
  typesOf: () => (type) => printType(type.kind === 'array' ? { kind: 'array', element: baseType(type) } : type),
  hasEnums: true,
};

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

type Given = Property | string | false | undefined;

function optionProperty(option: EngineOption): Property {
  const { value, dialect } = option;
  if (value === undefined) return { text: 'yes', isOptional: /clustered$|^null$/.test(option.name) };
  return { text: simplifiedTokens(value, dialect), isOptional: !hasMeaning(option) };
}

function entity(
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

/** These can be one's own on someone else's table. */
const SQL_PARTS = { trigger: true, policy: true, rule: true, grant: true };

const json = (value: object | undefined): string | undefined =>
  value &&
  JSON.stringify(
    Object.entries(value)
      .filter(([, field]) => field !== undefined)
      .sort(),
  );
const statement = (text: string, dialect?: SqlDialect): Property => ({ text, plain: simplifiedTokens(text, dialect) });

/** The name without a schema in which PostgreSQL looks by itself. */
function asFound<Name extends CatalogName>(name: Name | undefined): Name | undefined {
  return name?.schema === 'pg_catalog' || name?.schema === DEFAULT_SCHEMA ? { ...name, schema: undefined } : name;
}

/** Tools such as pgAdmin spell out the tablespace and the method that PostgreSQL takes anyway. */
function withoutUsual<Storage extends Pick<TableStorage, 'tablespace' | 'method'>>(
  storage: Storage | undefined,
): Storage | undefined {
  if (!storage) return undefined;
  const rest = {
    ...storage,
    tablespace: storage.tablespace === 'pg_default' ? undefined : storage.tablespace,
    method: storage.method === 'heap' ? undefined : storage.method,
  };
  return Object.values(rest).some((value) => value !== undefined) ? rest : undefined;
}

/** Old dumps cast the default of a varchar to text, which gives the same value. */
function withoutTextCast({ default: value, type }: Pick<Column, 'type' | 'default'>): Column['default'] {
  const isCandidate = value?.kind === 'expression' && type.kind === 'varchar';
  const plain = isCandidate ? defaultFromSql(value.expression, { kind: 'text' }) : undefined;
  return plain?.kind === 'string' ? plain : value;
}

function valueProperties(
  holder: Pick<Column, 'type' | 'default' | 'notNull' | 'collation'>,
  typeText: TypeText,
): Record<string, Given> {
  const value = withoutTextCast(holder);
  const text = value?.kind === 'serial' ? 'serial' : printDefault(value);
  // PostgreSQL rewrites a constant of any type but text into its own spelling.
  const isRespelled =
    (value?.kind === 'string' && !['text', 'varchar', 'char', 'enum'].includes(holder.type.kind)) ||
    (value?.kind === 'number' && /e/i.test(value.value));
  return {
    type: typeText(holder.type),
    'not null': holder.notNull && 'yes',
    default:
      text &&
      (value?.kind === 'expression' || isRespelled
        ? {
            text,
            plain: simplified({ dialect: value?.kind === 'expression' ? value.expression.dialect : 'pgsql', text }, [])
              .text,
          }
        : text),
    collation: printCollation({ collation: asFound(holder.collation) }),
  };
}

function columnEntity(column: Column, table: Table, parent: Entity, typeText: TypeText): Entity {
  const { identity, generated } = column;
  const usualName = identity && impliedSequenceName(table.name, column.name);
  const sequenceName = identity?.sequenceName ?? usualName;
  const generation = (text: string): string => clauses(text, generated?.virtual && 'VIRTUAL');
  return entity(
    'column',
    { ...parent.object, member: column.name },
    column,
    {
      ...valueProperties(column, typeText),
      'on update': column.autoUpdate === 'database' && 'CURRENT_TIMESTAMP',
      identity:
        identity &&
        clauses(
          identity.always ? 'ALWAYS' : 'BY DEFAULT',
          sequenceName !== usualName && `SEQUENCE NAME ${sequenceName}`,
          printSequenceOptions(identity),
        ),
      generated: generated && {
        text: generation(generated.expression.text),
        plain: generation(simplified(generated.expression, table.columns).text),
      },
      storage: json(column.storage),
    },
    parent,
  );
}

function memberEntity(
  own: Constraint | { kind: 'index'; member: Index },
  columns: Table['columns'],
  parent: Entity,
): Entity {
  const { kind, member } = own;
  const storage = 'storage' in member ? withoutUsual(member.storage) : undefined;
  const print = (changed: object): string => {
    const bare = { ...own, member: { ...member, name: undefined, storage, ...changed } } as typeof own;
    return bare.kind === 'index'
      ? printIndex({ schema: '', name: '' }, bare.member).replace(/^CREATE | ON ""\.""/g, '')
      : printConstraint(bare);
  };
  let plain: object | undefined;
  if ('expression' in member) plain = { expression: simplified(member.expression, columns) };
  else if (
    'parts' in member &&
    (member.where || member.parts.some((part) => part.expression || part.operatorClass || part.collation))
  ) {
    const parts = member.parts.map((part) => ({
      ...part,
      expression: part.expression && simplified(part.expression, columns),
      collation: asFound(part.collation),
      operatorClass: asFound(part.operatorClass),
    }));
    plain = { parts, where: member.where && simplified(member.where, columns) };
  }
  const definition = { text: print({}), plain: plain && print(plain) };
  const lengths = 'parts' in member ? member.parts.filter(({ length }) => length !== undefined) : [];
  const prefixes = lengths.map(({ column, length }) => `${column}(${length})`).join(', ');
  const role = clauses(storage?.clustered && 'clustered', storage?.replicaIdentity && 'replica identity');
  return {
    ...entity(
      MEMBER_NOUNS[kind],
      { ...parent.object, member: member.name },
      member,
      { definition, role, prefixes },
      parent,
    ),
    isMember: true,
  };
}

const objectOf = ({ schema, name }: QualifiedName): ObjectName => ({ schema, name });

function tableEntities(placed: Placed<Table>, typeText: TypeText): Entity[] {
  const table = placed.item;
  const { partitionBy, partitionOf, inherits, storage, columns } = table;
  const own = entity('table', objectOf(placed), table, {
    'partition key':
      partitionBy && statement(`${partitionBy.strategy} (${partitionBy.parts.map(printPart).join(', ')})`),
    'partition of': partitionOf && statement(`${quoteQualified(partitionOf)} ${partitionOf.bound.text}`),
    inherits: inherits?.map(quoteQualified).join(', '),
    'row security': table.rowSecurity,
    storage: json(withoutUsual(storage)),
  });
  const members = [...constraintsOf(table), ...table.indexes.map((member) => ({ kind: 'index', member }) as const)];
  return [
    own,
    ...columns.map((column) => columnEntity(column, table, own, typeText)),
    ...members.map((member) => memberEntity(member, columns, own)),
  ];
}

function typeEntities(database: Database, typeText: TypeText, hasEnums: boolean): Entity[] {
  return [
    ...(hasEnums ? allOf(database, 'enums') : []).map((type) =>
      entity(KINDS.enums, objectOf(type), type.item, {
        values: type.item.values.map(({ name }) => quoteString(name)).join(', '),
      }),
    ),
    ...allOf(database, 'domainTypes').flatMap((type) => {
      const own = entity(KINDS.domainTypes, objectOf(type), type.item, valueProperties(type.item, typeText));
      return [own, ...type.item.checks.map((member) => memberEntity({ kind: 'check', member }, [], own))];
    }),
    ...allOf(database, 'compositeTypes').flatMap((type) => {
      const attributes = type.item.attributes
        .map((part) => clauses(part.name, printType(part.type), printCollation(part)))
        .join(', ');
      const own = entity(KINDS.compositeTypes, objectOf(type), type.item, { attributes });
      return [own, ...columnComments(type.item.attributes, own)];
    }),
    ...allOf(database, 'sequences').map(({ schema, name, item }) =>
      entity(KINDS.sequences, { schema, name }, item, {
        options: clauses(item.bits && `AS ${integerName(item.bits)}`, printSequenceOptions(item)),
        owner: item.ownedBy && `${item.ownedBy.table}.${item.ownedBy.column}`,
      }),
    ),
  ];
}

/** The columns of a view or composite type follow from its definition, but for their comments. */
function columnComments(columns: readonly (Described & { readonly name: string })[], parent: Entity): Entity[] {
  return columns
    .filter((column) => column.comment)
    .map((column) => entity('column comment', { ...parent.object, member: column.name }, column, {}, parent));
}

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

export function entitiesOf(database: Database, wording = POSTGRES_WORDING): Entity[] {
  const [columnsOf, typeText] = [unsaidColumns(database), wording.typesOf(database)];
  const relations = [
    ...allOf(database, 'tables').flatMap((table) => tableEntities(table, typeText)),
    ...allOf(database, 'views').flatMap((view) => {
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
    }),
  ];
  const byKey = new Map(relations.map((relation) => [relation.key, relation]));
  const objects = allOf(database, 'objects').map((object) => {
    const { kind, table, definition } = object.item;
    const owner = table === undefined ? undefined : { schema: object.schema, name: table };
    const parent = owner && (byKey.get(keyOf('table', owner)) ?? byKey.get(keyOf('view', owner)));
    if (definition.dialect !== 'pgsql') {
      return entity(kind, objectNameOf(object), object.item, { definition: foreignDefinition(object.item) }, parent);
    }
    const heading = isRoutine(object.item) && statement(routineHeading(definition.text));
    const passed = kind === 'trigger' ? triggerArguments(definition.text)?.join('\0') : undefined;
    const verbatim = heading ? routineBody(definition.text) : passed;
    return entity(
      kind,
      objectNameOf(object),
      object.item,
      {
        heading,
        definition:
          kind === 'grant'
            ? { text: definition.text, readings: readingsOf(definition) }
            : { ...statement(definition.text), verbatim },
      },
      parent,
    );
  });
  return [
    ...database.schemas
      .filter(({ name, comment }) => name !== DEFAULT_SCHEMA || comment)
      .map((schema) => entity('schema', { name: schema.name }, schema, {})),
    ...database.extensions.map((extension) =>
      entity('extension', { name: extension.name }, extension, {
        schema: extension.schema !== DEFAULT_SCHEMA && extension.schema,
      }),
    ),
    ...typeEntities(database, typeText, wording.hasEnums),
    ...relations,
    ...objects,
  ];
}
