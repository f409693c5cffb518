// Turns the sketches into a draft, with the names that PostgreSQL gives to what the ORM leaves unnamed.
import type { Report } from '../../../model/diagnostics.js';
import type { DatabaseDraft, Draft } from '../../../model/draft.js';
import { claim, groupBy, remembered } from '../../../model/lists.js';
import { displayName, nameKey } from '../../../model/names.js';
import type { Index, Member, Table } from '../../../model/table.js';
import { Cursor } from '../../../sql/cursor.js';
import { attempt, foldedName } from '../../../sql/lexer.js';
import { impliedName, type MemberKind, type MemberKinds } from '../../../sql/postgres/implied-names.js';
import { takeParameters } from '../../../sql/postgres/index-parts.js';
import { partsOf } from '../../index-parts.js';
import { Columns } from './columns.js';
import type { Program } from './program.js';
import { type IndexSketch, storedName, type TableSketch } from './sketch.js';

function indexOptions(text: string): Partial<Index> | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, 'pgsql');
    const name = (): string => foldedName(cursor.name());
    cursor.accept('concurrently');
    const include = cursor.accept('include', '(') ? cursor.listUntil(')', name) : undefined;
    const nullsNotDistinct = cursor.accept('nulls', 'not', 'distinct') || undefined;
    const parameters = cursor.accept('with') ? takeParameters(cursor) : undefined;
    const tablespace = cursor.accept('tablespace') ? name() : undefined;
    cursor.expectEnd();
    return { include, nullsNotDistinct, storage: parameters || tablespace ? { parameters, tablespace } : undefined };
  });
}

/** `taken` holds the names of the schema's tables and indexes. */
function tableOf(sketch: TableSketch, reader: Columns, taken: Set<string>, report: Report): Draft<Table> {
  const { name, struct, source } = sketch;
  const columns = sketch.columns.map((column) => reader.column(column, name));
  const owner = { name: name.name, columns };
  const constraints = new Set<string>();

  function named<Kind extends MemberKind>(kind: Kind, member: MemberKinds[Kind] & Member): MemberKinds[Kind] {
    const names = kind === 'check' || kind === 'foreignKey' ? constraints : taken;
    const given = member.name === undefined ? undefined : storedName(member.name);
    const isFree = given !== undefined && !names.has(given);
    const own = claim(names, (attempt) => (isFree ? given : impliedName(kind, member, owner, attempt)));
    if (given !== undefined && !isFree) {
      const message = `The name ${given} is taken, so in ${displayName(name)} it becomes ${own}.`;
      report({
        code: 'repeated-name',
        effect: 'assumed',
        message,
        object: { ...name, member: own },
        source: member.source,
      });
    }
    return { ...member, name: own };
  }

  function indexOf({ parts, options = '', where, ...index }: IndexSketch): Index {
    const extras = indexOptions(options);
    if (!extras) {
      const message = `The index ${index.name} has the option ${options}, which is left out.`;
      report({
        code: 'index-form',
        effect: 'dropped',
        message,
        object: { ...name, member: index.name },
        source: index.source,
      });
    }
    const condition = where ? reader.sql(where) : undefined;
    return {
      ...index,
      ...extras,
      unique: index.unique || undefined,
      parts: partsOf(reader.sql(parts), owner),
      where: condition,
    };
  }

  const markedInType = (clause: 'isKey' | 'isUnique'): string[] =>
    sketch.columns.filter(({ type = '' }) => reader.parse(type)?.[clause]).map((column) => column.name);
  const key = [markedInType('isKey'), sketch.key].find(({ length }) => length > 0);
  const uniques = [...sketch.uniques, ...markedInType('isUnique').map((column) => ({ columns: [column], source }))];
  return {
    ...owner,
    primaryKey: key && named('primaryKey', { columns: key.map(storedName), source }),
    uniques: uniques.map((unique) => named('unique', { ...unique, columns: unique.columns.map(storedName) })),
    checks: sketch.checks.map(({ text, ...check }) => named('check', { ...check, expression: reader.sql(text) })),
    indexes: sketch.indexes.map((index) => named('index', indexOf(index))),
    foreignKeys: sketch.foreignKeys.map((given) => {
      const references = { ...given.references, columns: given.references.columns.map(storedName) };
      const foreignKey = { ...given, columns: given.columns.map(storedName), references };
      return given.logical ? foreignKey : named('foreignKey', foreignKey);
    }),
    codeName: struct?.name,
    codeComment: struct?.comment,
    source,
  };
}

/** Of several structs for one table, the one with the most columns is the model. The others are views of it. */
export function fullestOf<Model extends Pick<TableSketch, 'name' | 'struct' | 'columns'>>(
  models: readonly Model[],
  report: Report,
): Model[] {
  return [...groupBy(models, ({ name }) => nameKey(name)).values()].map((group) => {
    const fullest = group.reduce((best, each) => (each.columns.length > best.columns.length ? each : best));
    for (const { name, struct, columns } of group.filter((each) => each !== fullest)) {
      const extra = columns.filter((column) => !fullest.columns.some((each) => each.name === column.name));
      const loss = extra.length > 0 ? `, which lacks ${extra.map((column) => column.name).join(', ')}` : '';
      const message = `${struct?.name} is for ${displayName(name)} too. The table is read from ${fullest.struct?.name}${loss}.`;
      report({
        code: 'not-model',
        effect: loss ? 'dropped' : 'skipped',
        message,
        object: name,
        source: struct?.source,
      });
    }
    return fullest;
  });
}

export function draftOf(program: Program, sketches: readonly TableSketch[]): DatabaseDraft {
  const reader = new Columns(program, sketches);
  const taken = new Map<string, Set<string>>();
  const namesIn = (schema: string): Set<string> => remembered(taken, schema, () => new Set());
  for (const { name } of sketches) namesIn(name.schema).add(name.name);
  const schemas = sketches.map((sketch) => ({
    name: sketch.name.schema,
    tables: [tableOf(sketch, reader, namesIn(sketch.name.schema), program.report)],
  }));
  return { dialect: 'pgsql', schemas: [...schemas, ...reader.implied] };
}
