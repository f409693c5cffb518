// A view block has no query. `prisma db pull` leaves that in a file of its own.
import type { View, ViewColumn } from '../../model/database.js';
import { fail } from '../../model/diagnostics.js';
import type { Draft } from '../../model/draft.js';
import type { ReadContext, TextFile } from '../../model/formats.js';
import { type Placed, sameSet } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, nameKey } from '../../model/names.js';
import type { Dialect, Sql } from '../../model/types.js';
import { isSelfContained } from '../../sql/fragments.js';
import { attempt, type Token, tokenize } from '../../sql/lexer.js';
import { quoteName } from '../../sql/postgres/quote.js';
import type { Scope } from './scope.js';
import { type Block, mappedName } from './syntax.js';
import { columnType } from './types.js';
import { outputNamesOf, possibleTablesIn } from './view-queries.js';

type LoadImport = ReadContext['loadImport'];

function folderOf(view: Block, scope: Scope): string {
  const { schema } = scope.nameOf(view);
  return schema === DEFAULT_SCHEMA ? scope.provider.defaultSchema : schema;
}

/** The folder is beside the file with the data source, which is often the view's own. */
async function queryFileOf(view: Block, scope: Scope, loadImport: LoadImport): Promise<TextFile | undefined> {
  const [schema, name] = [folderOf(view, scope), mappedName(view)];
  const isFileName = (part: string): boolean => !/[\\/]|^\.\.$/.test(part);
  const stems = isFileName(schema) ? [...new Set([view.name, name])].filter(isFileName) : [];
  for (const { file } of [...scope.all('datasource'), view]) {
    for (const stem of stems) {
      const found = await loadImport(`views/${schema}/${stem}.sql`, file);
      if (found) return found;
    }
  }
  return undefined;
}

function queryIn({ path, text }: TextFile, dialect: Dialect): { query: Sql; tokens: Token[] } {
  const all = attempt(() => tokenize(text, dialect))?.filter(({ kind }) => kind !== 'comment') ?? [];
  const tokens = all.at(-1)?.value === ';' ? all.slice(0, -1) : all;
  const query = { dialect, text: text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0) };
  if (!/^(?:select|with|values|table|\()$/i.test(tokens[0]?.value ?? '') || !isSelfContained(query)) {
    fail('invalid-sql', "This file must hold the view's query, and nothing else.", {
      source: { file: path, line: 1, column: 1 },
    });
  }
  return { query, tokens };
}

function columnsOf(view: Block, scope: Scope): ViewColumn[] {
  const fields = view.fields.filter((field) => !scope.isRelation(field));
  const marks = [view, ...fields].flatMap(({ attributes }) => attributes);
  if (fields.some(({ arity }) => arity === 'required') || marks.some(({ name }) => !/^(?:map|schema)$|\./.test(name))) {
    scope.passOver('the keys, defaults and required or ignored fields of views', view.source);
  }
  return fields.map((field) => ({
    name: mappedName(field),
    type: columnType(field, scope),
    codeName: field.name,
    codeComment: field.documentation,
    source: field.source,
  }));
}

export async function viewsOf(scope: Scope, loadImport: LoadImport): Promise<Placed<Draft<View>>[]> {
  const relations = new Set([...scope.all('model'), ...scope.all('view')].map((block) => nameKey(scope.nameOf(block))));

  async function contentOf(view: Block): Promise<Pick<Draft<View>, 'query' | 'columns' | 'dependsOn' | 'external'>> {
    const [object, columns, { source }] = [scope.nameOf(view), columnsOf(view, scope), view];
    const names = columns.map(({ name }) => name);
    const file = await queryFileOf(view, scope, loadImport);
    if (!file) {
      const message = `The view ${displayName(object)} is taken as someone else's, and never created: Prisma does not give its query.`;
      const hint = `Put the query into views/${folderOf(view, scope)}/${view.name}.sql, as prisma db pull does.`;
      scope.report({ code: 'view-query', effect: 'dropped', message, hint, object, source });
      const text = `SELECT ${names.map((name) => `NULL AS ${quoteName(name)}`).join(', ')}`;
      return { columns, query: { dialect: 'pgsql', text }, external: true };
    }
    const { query, tokens } = queryIn(file, scope.provider.dialect);
    const used = possibleTablesIn(tokens, scope.provider).filter(
      (name) => relations.has(nameKey(name)) && nameKey(name) !== nameKey(object),
    );
    const dependsOn = [...new Map(used.map((name) => [nameKey(name), name])).values()];
    // SQL matches a view's columns to its query by their place, and Prisma by their names.
    const given = outputNamesOf(tokens, scope.provider);
    if (sameSet(names, given)) {
      return { query, dependsOn, columns: columns.toSorted((a, b) => given.indexOf(a.name) - given.indexOf(b.name)) };
    }
    const message = `The view ${displayName(object)} gets only the columns of its block, which are picked from its query by name.`;
    scope.report({ code: 'view-query', effect: 'assumed', message, object, source });
    const text = `SELECT ${names.map((name) => scope.quote(name)).join(', ')} FROM (\n${query.text}\n) AS source`;
    return { query: { ...query, text }, dependsOn, columns };
  }

  const views: Placed<Draft<View>>[] = [];
  for (const view of scope.all('view')) {
    const { schema, name } = scope.nameOf(view);
    const item = {
      name,
      ...(await contentOf(view)),
      codeName: view.name,
      codeComment: view.documentation,
      source: view.source,
    };
    views.push({ schema, name, item });
  }
  return views;
}
