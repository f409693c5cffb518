import { tidy } from '../../formats/pgsql/tidy.js';
import type { Enum } from '../../model/database.js';
import type { DatabaseDraft, Draft } from '../../model/draft.js';
import type { ReadContext, Reader, TextFile } from '../../model/formats.js';
import { groupBy } from '../../model/lists.js';
import { isUnique, type Placed } from '../../model/lookup.js';
import type { Table } from '../../model/table.js';
import { columnsOf } from './columns.js';
import { datasourceOf } from './datasource.js';
import { validate } from './engine.js';
import { joinTableOf } from './join-tables.js';
import { keysOf } from './keys.js';
import { parse } from './parser.js';
import { foreignKeyOf, isImplicit, type Relation, relationsOf } from './relations.js';
import { Scope } from './scope.js';
import { impliedSequences } from './sequences.js';
import { attributeOf, type Block, mappedName } from './syntax.js';
import { isBeforePrisma6 } from './version.js';
import { viewsOf } from './views.js';

function placed<Rest>(block: Block, rest: Rest, scope: Scope) {
  const { schema, name } = scope.nameOf(block);
  const { documentation: codeComment, source } = block;
  return { schema, name, item: { name, ...rest, codeName: block.name, codeComment, source } };
}

function tableOf(model: Block, relations: readonly Relation[], scope: Scope): Placed<Draft<Table>> {
  const columns = columnsOf(model, scope);
  for (const part of [model, ...model.fields]) {
    const shardKey = attributeOf(part, 'shardKey');
    if (shardKey) scope.passOver('shard keys', shardKey.source);
  }
  const keys = keysOf(model, columns, scope);
  const foreignKeys = relations.map((relation) => {
    const [key, { field }] = [foreignKeyOf(relation, scope), relation.ends[1]];
    if (field.arity === 'list' && isUnique(keys, key.columns)) {
      scope.passOver('that a relation field is a list, although a unique key allows it one row', field.source);
    }
    return key;
  });
  const codeIgnored = attributeOf(model, 'ignore') !== undefined;
  return placed(
    model,
    { columns, ...keys, foreignKeys, engineOptions: scope.provider.tableOptions, codeIgnored },
    scope,
  );
}

function enumOf(block: Block, scope: Scope): Placed<Enum> {
  if (scope.provider.enums === 'client') {
    const [object, { source }] = [scope.nameOf(block), block];
    const message = `${object.name} is read as an enum, although only the client keeps to it: its columns take any text.`;
    scope.report({ code: 'prisma-client', effect: 'assumed', message, object, source });
  }
  const values = block.values.map((value) => {
    const name = mappedName(value);
    return {
      name,
      codeName: name === value.name ? undefined : value.name,
      codeComment: value.documentation,
      source: value.source,
    };
  });
  return placed(block, { values }, scope);
}

async function read(files: readonly TextFile[], context: ReadContext): Promise<DatabaseDraft> {
  const { report, loadImport } = context;
  const blocks = files.flatMap(parse);
  const datasource = datasourceOf(blocks, report);
  validate(files, blocks, datasource.standIn);

  const scope = new Scope(blocks, datasource, report);
  const byKind = groupBy(relationsOf(scope), isImplicit);
  const owned = groupBy(byKind.get(false) ?? [], ({ ends }) => ends[0].model);
  const implicit = byKind.get(true) ?? [];
  const home = (scope.all('datasource')[0] ?? blocks[0])?.file;
  const hasPrimaryKeys =
    scope.provider.keysJoinTables === true && !(home && implicit.length > 0 && (await isBeforePrisma6(home, context)));
  const tables = [
    ...scope.all('model').map((model) => tableOf(model, owned.get(model) ?? [], scope)),
    ...implicit.map((relation) => joinTableOf(relation, hasPrimaryKeys, scope)),
  ];
  const [views, enums] = [await viewsOf(scope, loadImport), scope.all('enum').map((block) => enumOf(block, scope))];
  const sequences = impliedSequences(tables, report);
  scope.reportPassedOver();

  function bySchema<Item>(all: readonly Placed<Item>[]): (schema: string) => Item[] | undefined {
    const groups = groupBy(all, ({ schema }) => schema);
    return (schema) => groups.get(schema)?.map(({ item }) => item);
  }
  const [tablesIn, viewsIn, enumsIn, sequencesIn] = [
    bySchema(tables),
    bySchema(views),
    bySchema(enums),
    bySchema(sequences),
  ];
  const names = new Set([...tables, ...views, ...enums, ...sequences].map(({ schema }) => schema));
  const { dialect } = scope.provider;
  const draft = {
    dialect,
    extensions: datasource.extensions,
    schemas: [...names].map((name) => ({
      name,
      tables: tablesIn(name),
      views: viewsIn(name),
      enums: enumsIn(name),
      sequences: sequencesIn(name),
    })),
  };
  return dialect === 'pgsql' ? tidy(draft) : draft;
}

export const prismaReader: Reader = { name: 'prisma', read };
