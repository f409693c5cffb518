// What the model keeps as SQL alone, such as an operator, a collation or a publication.
import type { Node, ObjectType } from 'libpg-query';
import { displayName } from '../../../../model/names.js';
import { foldedName } from '../../../../sql/lexer.js';
import { quoteName } from '../../../../sql/postgres/quote.js';
import { Binder, scopeOf } from '../catalog/bind.js';
import { type Item, named, type SqlEntry } from '../catalog/entries.js';
import { duplicate } from '../catalog/errors.js';
import { byOwnName } from '../catalog/references.js';
import { type Context, create } from '../context.js';
import { as, each, nameFrom, nameOf, partsOf, relationName, stringsOf, walk } from '../source/tree.js';
import { cutClauses } from './clauses.js';
import { otherName } from './lookup.js';

/** The settings of an aggregate, an operator or a type whose value is a function. The parser takes each for a type. */
const NAMES_FUNCTION = /func$|^(?:function|procedure|restrict|join|canonical|subtype_diff|input|output|receive|send)$/;

export function bindDefinition({ statement }: Context, binder: Binder, definition: Node[] | undefined): void {
  for (const { defname = '', arg } of each(definition, 'DefElem')) {
    const name = as(arg, 'TypeName');
    if (name && NAMES_FUNCTION.test(defname))
      binder.referToRoutine(statement.indexAt(name.location), nameOf(name.names));
    else binder.visit(arg);
  }
}

interface Identity {
  readonly type?: ObjectType;
  readonly parts: readonly string[];
  readonly isInSchema?: boolean;
}

function identityOf(node: Node): Identity | undefined {
  const inSchema = (type: ObjectType | undefined, names: Node[] | undefined): Identity | undefined =>
    names && { type, parts: stringsOf(names), isInSchema: true };
  const global = (type: ObjectType, name = ''): Identity => ({ type, parts: [name] });
  if ('DefineStmt' in node) return inSchema(node.DefineStmt.kind, node.DefineStmt.defnames);
  if ('CreateRangeStmt' in node) return inSchema('OBJECT_TYPE', node.CreateRangeStmt.typeName);
  if ('CreateStatsStmt' in node) return inSchema('OBJECT_STATISTIC_EXT', node.CreateStatsStmt.defnames);
  if ('CreateOpClassStmt' in node) return inSchema('OBJECT_OPCLASS', node.CreateOpClassStmt.opclassname);
  if ('CreateOpFamilyStmt' in node) return inSchema('OBJECT_OPFAMILY', node.CreateOpFamilyStmt.opfamilyname);
  if ('CreateConversionStmt' in node) return inSchema('OBJECT_CONVERSION', node.CreateConversionStmt.conversion_name);
  if ('CreateEventTrigStmt' in node) return global('OBJECT_EVENT_TRIGGER', node.CreateEventTrigStmt.trigname);
  if ('CreatePublicationStmt' in node) return global('OBJECT_PUBLICATION', node.CreatePublicationStmt.pubname);
  if ('CreateFdwStmt' in node) return global('OBJECT_FDW', node.CreateFdwStmt.fdwname);
  if ('CreateForeignServerStmt' in node)
    return global('OBJECT_FOREIGN_SERVER', node.CreateForeignServerStmt.servername);
  if ('CreateForeignTableStmt' in node) {
    const parts = partsOf({ RangeVar: node.CreateForeignTableStmt.base?.relation ?? {} });
    return { type: 'OBJECT_FOREIGN_TABLE', parts, isInSchema: true };
  }
  const { sourcetype, targettype } = as(node, 'CreateCastStmt') ?? {};
  return (
    sourcetype && { type: 'OBJECT_CAST', parts: [...stringsOf(sourcetype.names), ...stringsOf(targettype?.names)] }
  );
}

/** The first token after CREATE that starts this dotted name. The tree has no location for it. */
function indexOfName({ statement }: Context, parts: readonly string[], from = 2): number {
  const { tokens } = statement;
  const isAt = (index: number, part: string): boolean =>
    tokens[index] !== undefined && foldedName(tokens[index]) === part;
  return tokens.findIndex((_, index) => index >= from && parts.every((part, i) => isAt(index + 2 * i, part)));
}

function bindContents(context: Context, binder: Binder): void {
  const { catalog, statement } = context;
  const { node } = statement;
  const definition = as(node, 'DefineStmt')?.definition ?? as(node, 'CreateRangeStmt')?.params;
  const statistics = as(node, 'CreateStatsStmt');
  if (definition) bindDefinition(context, binder, definition);
  else if (statistics) {
    const table = catalog.relation(relationName(as(statistics.relations?.[0], 'RangeVar')));
    binder.visit(statistics, scopeOf(table));
    for (const { name } of each(statistics.exprs, 'StatsElem')) {
      const column = named<Item>(table.columns, name);
      const index = column ? indexOfName(context, [column.name], statement.find(0, 'on')) : -1;
      if (column && index >= 0) binder.refer([index, index + 1], byOwnName(column));
    }
  } else binder.visit(node);
  walk(node, (fields) => {
    const isCall = 'location' in fields;
    const { objname, funcname } = fields as { objname?: Node[]; funcname?: Node[] };
    const parts = isCall ? [] : stringsOf(objname ?? funcname);
    const index = parts.length > 0 ? indexOfName(context, parts) : -1;
    if (index >= 0) binder.referToRoutine(index, nameFrom(parts));
  });
}

export function createOther(context: Context): void {
  const { catalog, statement } = context;
  const { type, parts, isInSchema } = identityOf(statement.node) ?? { parts: [statement.opening] };
  const name = catalog.place(otherName(type, parts));
  const existing = catalog.all(name).find((entry) => entry.kind === 'other' && entry.objectType === type);
  // Operators and their classes can share a name, and a type can be declared before it is defined.
  const canRepeat = type === undefined || type.startsWith('OBJECT_OP');
  if (existing && type === 'OBJECT_TYPE') catalog.remove(existing);
  else if (existing && !canRepeat) {
    if (statement.is(statement.find(0, 'if') + 1, 'not')) return;
    duplicate(displayName(name));
  }
  const binder = new Binder(context);
  bindContents(context, binder);
  const entry = create<SqlEntry>(context, { kind: 'other', ...name, objectType: type, clauses: new Map() });
  const index = indexOfName(context, parts);
  if (index >= 0 && type === 'OBJECT_OPERATOR') {
    const print = ({ schema = '' }: { schema?: string }): string => `${quoteName(schema)}.${name.name}`;
    binder.refer(statement.dottedName(index), (written) => ({ target: entry, written, print }));
  } else if (index >= 0 && isInSchema) binder.referByName(index, entry);
  else if (index >= 0 && parts.length === 1) binder.refer([index, index + 1], byOwnName(entry));
  entry.clauses = cutClauses(statement, binder, [['head', 0]]);
}
