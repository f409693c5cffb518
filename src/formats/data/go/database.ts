// The JSON and YAML of RelSpec for Go, which have no version.
import type { Domain, Sequence, View } from '../../../model/database.js';
import type { Report } from '../../../model/diagnostics.js';
import type { DatabaseDraft, Draft, SchemaDraft } from '../../../model/draft.js';
import { countOf } from '../../../model/lists.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../../model/names.js';
import type { SqlDialect } from '../../../model/types.js';
import { Cursor, isName } from '../../../sql/cursor.js';
import { attempt, foldedName } from '../../../sql/lexer.js';
import { LooseColumns } from '../../loose/columns.js';
import { dialectNamed } from '../../loose/types.js';
import type { Container, DataDocument } from '../document.js';
import { GoRecord } from './record.js';
import { readGoTable } from './tables.js';

const schemaName = (schema: GoRecord): string => schema.optionalName ?? DEFAULT_SCHEMA;

function sequenceOf(sequence: GoRecord): Sequence {
  const [table, column] = [sequence.text('owned_by_table'), sequence.text('owned_by_column')];
  const unless = (key: string, usual: string): string | undefined =>
    sequence.digits(key) === usual ? undefined : sequence.digits(key);
  const increment = unless('increment_by', '1');
  const isUsual = increment === undefined && unless('min_value', '1') === undefined;
  return {
    name: sequence.name,
    start: isUsual ? unless('start_value', '1') : sequence.digits('start_value'),
    increment,
    min: isUsual ? undefined : sequence.digits('min_value'),
    max: isUsual ? unless('max_value', '9223372036854775807') : sequence.digits('max_value'),
    cache: unless('cache_size', '1'),
    cycle: sequence.flag('cycle'),
    ownedBy: table && column ? { table, column } : undefined,
    comment: sequence.comment,
    source: sequence.source,
  };
}

/** The file does not say what a view reads, so any table or view that its query names counts. */
function viewOf(view: GoRecord, dialect: SqlDialect, relations: readonly QualifiedName[]): Draft<View> {
  const text = (view.text('definition') ?? view.fail('definition', 'The key "definition" is missing.'))
    .trim()
    .replace(/;$/, '');
  const mentioned = new Set<string>();
  attempt(() => {
    for (const cursor = new Cursor(text, dialect); cursor.peek(); ) {
      const token = cursor.next();
      if (isName(token)) mentioned.add(foldedName(token));
    }
  });
  mentioned.delete(view.name);
  const columns = view.records('columns');
  return {
    name: view.name,
    query: { dialect, text },
    // Without their order, the names would land on the wrong columns.
    columns: columns.every((column) => column.digits('sequence'))
      ? columns.map(({ name, comment, source }) => ({ name, comment, source }))
      : [],
    dependsOn: relations.filter(({ name }) => mentioned.has(name)),
    comment: view.comment,
    source: view.source,
  };
}

function domainOf(domain: GoRecord): Domain {
  const tables = domain.records('tables').map((table) => ({
    schema: table.text('schema_name') ?? DEFAULT_SCHEMA,
    name: table.text('table_name') ?? table.fail('table_name', 'The key "table_name" is missing.'),
  }));
  return { name: domain.name, tables, comment: domain.comment, source: domain.source };
}

function reportLeftOut(schemas: readonly GoRecord[], report: Report): void {
  for (const schema of schemas) {
    for (const script of schema.records('scripts')) {
      const object = { schema: schemaName(schema), name: script.optionalName ?? 'script' };
      report({
        code: 'script',
        effect: 'dropped',
        message: `The script ${object.name} is left out.`,
        object,
        source: script.source,
      });
    }
  }
  const owned = schemas.filter(
    (schema) => schema.raw('owner') || Object.keys(schema.raw('permissions') ?? {}).length > 0,
  );
  if (owned.length > 0) {
    report({
      code: 'owner',
      effect: 'skipped',
      message: `Left out: the owner and permissions of ${countOf(owned.length, 'schema')}.`,
      source: owned[0]?.source,
    });
  }
}

export function readGoDatabase(document: DataDocument, report: Report): DatabaseDraft {
  const root = new GoRecord(document, document.root as Container);
  const schemas = root.records('schemas');
  const namesOf = (...lists: string[]): QualifiedName[] =>
    schemas.flatMap((schema) =>
      lists.flatMap((list) => schema.records(list)).map(({ name }) => ({ schema: schemaName(schema), name })),
    );
  const dialect = dialectNamed(root.text('database_type'), root.source, report);
  const loose = new LooseColumns(
    dialect,
    new Set(namesOf('tables', 'views', 'enums').map(nameKey)),
    report,
    new Set(namesOf('sequences').map(nameKey)),
  );
  const context = { loose, enums: new Set(namesOf('enums').map(nameKey)) };
  const relations = namesOf('tables', 'views');
  reportLeftOut(schemas, report);

  const drafts = schemas.map(
    (schema): SchemaDraft => ({
      name: schemaName(schema),
      tables: schema
        .records('tables')
        .map((table) => readGoTable(table, { schema: schemaName(schema), name: table.name }, context)),
      views: schema.records('views').map((view) => viewOf(view, dialect ?? 'generic', relations)),
      enums: schema.records('enums').map((type) => ({
        name: type.name,
        values: type.texts('values').map((name) => ({ name })),
        comment: type.comment,
        source: type.source,
      })),
      sequences: schema.records('sequences').map(sequenceOf),
      comment: schema.comment,
      source: schema.source,
    }),
  );
  return {
    name: root.optionalName,
    comment: root.comment,
    dialect,
    schemas: [...drafts, ...loose.implied],
    domains: root.records('domains').map(domainOf),
  };
}
