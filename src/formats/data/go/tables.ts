import type { Draft } from '../../../model/draft.js';
import { sameList } from '../../../model/lookup.js';
import type { QualifiedName } from '../../../model/names.js';
import {
  ACTIONS,
  type Action,
  type Check,
  type Deferral,
  type ForeignKey,
  type Index,
  type IndexPart,
  type PrimaryKey,
  type Table,
} from '../../../model/table.js';
import type { Sql, SqlDialect } from '../../../model/types.js';
import { looseDialect } from '../../loose/types.js';
import { type GoContext, readGoColumn } from './columns.js';
import type { GoRecord } from './record.js';

const KINDS = ['primary key', 'foreign key', 'unique', 'check', 'not null'];

const phrase = (text: string | undefined): string | undefined => text?.toLowerCase().replaceAll('_', ' ');

function kindOf(constraint: GoRecord): string {
  const kind = phrase(constraint.text('type')) ?? '';
  return KINDS.includes(kind) ? kind : constraint.fail('type', `"type" must be one of: ${KINDS.join(', ')}.`);
}

function actionOf(constraint: GoRecord, key: string): Action | undefined {
  const written = phrase(constraint.text(key));
  return written === undefined
    ? undefined
    : (ACTIONS.find((action) => action === written) ??
        constraint.fail(key, `"${key}" must be one of: ${ACTIONS.join(', ')}.`));
}

function deferralOf(constraint: GoRecord): Deferral | undefined {
  if (constraint.flag('initially_deferred')) return 'deferred';
  return constraint.flag('deferrable') ? 'immediate' : undefined;
}

function keyOf(constraint: GoRecord): PrimaryKey {
  const { optionalName: name, comment, source } = constraint;
  return { name, columns: constraint.texts('columns'), deferrable: deferralOf(constraint), comment, source };
}

function foreignKeyOf(constraint: GoRecord, schema: string): ForeignKey {
  const name =
    constraint.text('referenced_table') ??
    constraint.fail('referenced_table', 'The key "referenced_table" is missing.');
  const references = {
    schema: constraint.text('referenced_schema') ?? schema,
    name,
    columns: constraint.texts('referenced_columns'),
  };
  return {
    ...keyOf(constraint),
    references,
    onDelete: actionOf(constraint, 'on_delete'),
    onUpdate: actionOf(constraint, 'on_update'),
  };
}

function checkOf(constraint: GoRecord, dialect: SqlDialect): Check {
  const written = constraint.text('expression') ?? constraint.fail('expression', 'The key "expression" is missing.');
  const { optionalName: name, comment, source } = constraint;
  return { name, expression: { dialect, text: written.replace(/^check\s*(?=\()/i, '') }, comment, source };
}

/** A relationship counts only where no constraint says the same. */
function keysOfRelationships(table: GoRecord, name: QualifiedName, known: readonly ForeignKey[]): ForeignKey[] {
  return table.records('relationships').flatMap((link): ForeignKey[] => {
    const [columns, target] = [link.texts('from_columns'), link.text('to_table')];
    const isOwn =
      (link.text('from_table') ?? name.name) === name.name &&
      !link.text('through_table') &&
      link.text('type') !== 'many_to_many';
    if (!isOwn || !target || columns.length === 0 || known.some((key) => sameList(key.columns, columns))) return [];
    const references = {
      schema: link.text('to_schema') ?? name.schema,
      name: target,
      columns: link.texts('to_columns'),
    };
    return [
      {
        name: link.text('foreign_key'),
        columns,
        references,
        oneToOne: link.text('type') === 'one_to_one',
        source: link.source,
      },
    ];
  });
}

function indexOf(index: GoRecord, columns: ReadonlySet<string>, dialect: SqlDialect): Index {
  const sql = (text: string | undefined): Sql | undefined => (text === undefined ? undefined : { dialect, text });
  const partOf = (written: string): IndexPart => {
    const order = columns.has(written) ? undefined : / (asc|desc)$/i.exec(written);
    const text = order ? written.slice(0, order.index) : written;
    const descending = order?.[1]?.toLowerCase() === 'desc';
    return columns.has(text) || /^\w+$/.test(text)
      ? { column: text, descending }
      : { expression: sql(text), descending };
  };
  const { optionalName: name, comment, source } = index;
  const method = index.text('type')?.toLowerCase();
  return {
    name,
    parts: index.texts('columns').map(partOf),
    unique: index.flag('unique'),
    method,
    where: sql(index.text('where')),
    include: index.texts('include'),
    comment,
    source,
  };
}

export function readGoTable(table: GoRecord, name: QualifiedName, context: GoContext): Draft<Table> {
  const dialect = looseDialect(context.loose.dialect);
  const [columns, constraints] = [table.records('columns'), table.records('constraints')];
  const ofKind = (kind: string): GoRecord[] => constraints.filter((constraint) => kindOf(constraint) === kind);

  const marked = columns.filter((column) => column.flag('is_primary_key')).map((column) => column.name);
  const [stated, another] = ofKind('primary key');
  another?.fail('type', `${name.name} has two primary keys.`);
  const key = stated && keyOf(stated);
  const keyColumns = [...new Set([...(key?.columns ?? []), ...marked])];
  const primaryKey = keyColumns.length > 0 ? { ...key, columns: keyColumns } : undefined;
  const uniques = ofKind('unique').map(keyOf);
  const foreignKeys = ofKind('foreign key').map((constraint) => foreignKeyOf(constraint, name.schema));
  const required = ofKind('not null').flatMap((constraint) => constraint.texts('columns'));
  const tablespace = table.text('tablespace');
  const columnNames = new Set(columns.map((column) => column.name));
  return {
    name: name.name,
    columns: columns
      .map((record) => readGoColumn(record, name, context))
      .map((column) => (required.includes(column.name) ? { ...column, notNull: true } : column)),
    primaryKey,
    uniques,
    checks: ofKind('check').map((constraint) => checkOf(constraint, dialect)),
    foreignKeys: [...foreignKeys, ...keysOfRelationships(table, name, foreignKeys)],
    // A file that was read from a database lists the index of each key as well.
    indexes: table
      .records('indexes')
      .map((index) => indexOf(index, columnNames, dialect))
      .filter(
        (index) =>
          !index.unique ||
          index.name === undefined ||
          ![primaryKey, ...uniques].some((own) => own?.name === index.name),
      ),
    storage: { tablespace },
    comment: table.comment,
    source: table.source,
  };
}
