// Each writable format's own tool. `see` has it take one output, and gives the lists of contents.js, less those that
// the format has no place for. `compile` takes many outputs at once, and gives the errors.

import { createRequire } from 'node:module';
import { Parser } from '@dbml/core';
import { Validator } from '@seriousme/openapi-schema-validator';
import { buildSchema, getNamedType, isEnumType, isLeafType, isObjectType, validateSchema } from 'graphql';
import { load as loadYaml } from 'js-yaml';
import { marked } from 'marked';
import ts from 'typescript';
import { expect } from 'vitest';
import { dialectFor } from '../../src/formats/choose.ts';
import { FORMATS } from '../../src/formats/index.ts';
import { convert, read, write } from '../../src/index.ts';
import { allOf } from '../../src/model/lookup.ts';
import { contentsOf, inMysql, inPostgres, inSqlite, inTsql } from './contents.js';
import * as drizzle from './drizzle.js';
import { loadWithKit } from './drizzle-engines.js';
import { HAS_GO, inModule } from './go.js';
import * as mysql from './mysql.js';
import * as postgres from './postgres.js';
import * as prisma from './prisma.js';
import * as sqlite from './sqlite.js';
import * as typeorm from './typeorm.js';
import { scriptForSqlServer, ENGINES as TYPEORM_ENGINES } from './typeorm-engines.js';

/** What a judge takes. An ORM's migration for PostgreSQL runs after `before`, and `after` is there if it was asked for. */
export async function outputOf(model, options, label) {
  const dialect = dialectFor(options.to, options.dialect, model.dialect);
  const companion = Boolean(FORMATS[options.to].isOrm) && dialect === 'pgsql';
  const { files, companion: scripts, diagnostics } = await write(model, { ...options, companion });
  const [before, after] = scripts?.map(({ text }) => text) ?? [];
  return {
    label,
    options,
    dialect,
    files,
    text: files[0].text,
    diagnostics,
    before,
    after: options.companion && after,
  };
}

/** The files of all outputs, each in a folder of its own. */
const together = (outputs) =>
  outputs.flatMap(({ files, label }) =>
    files.map(({ path, text }) => ({ path: `out/${label.replace(/\W+/g, '_')}/${path}`, text })),
  );

async function afterCompanion(database, { after }) {
  if (after) await postgres.run(database, after);
  return inPostgres(database);
}

/** For the formats whose tool cannot run here. */
async function readBack({ files, options }) {
  const { database } = await read(files, { from: options.to });
  const tables = allOf(database, 'tables').map(({ item }) => ({
    ...item,
    columns: item.columns.map((it) => ({ ...it, default: it.default?.kind === 'string' && it.default.value })),
  }));
  const values = allOf(database, 'enums').flatMap(({ item }) => item.values.map(({ name }) => name));
  return contentsOf(tables, values);
}

const parsedBy = (parse) => ({
  see(output) {
    parse(output.text);
    return readBack(output);
  },
});

/** Code runs whatever its syntax, since the compiler mends it. A text that got out into code then calls `leak`. */
function expectTypescript(files) {
  const faults = files.flatMap(
    ({ path, text }) => ts.createSourceFile(path, text, ts.ScriptTarget.Latest).parseDiagnostics,
  );
  expect(faults.map(({ messageText }) => messageText)).toEqual([]);
}

async function seeDrizzle(output) {
  const { files, dialect, before, options } = output;
  const version = options.drizzleVersion ?? 0;
  expectTypescript(files);
  if (dialect === 'pgsql')
    return afterCompanion(await drizzle.migrated(drizzle.exportsOf(files, version), before, version), output);
  if (dialect === 'sqlite') return inSqlite(await loadWithKit(files, dialect, version));
  return mysql.MYSQL ? inMysql(await loadWithKit(files, dialect, version)) : readBack(output);
}

async function seePrisma(output) {
  const { text, dialect, before } = output;
  await prisma.datamodelOf(text);
  if (dialect === 'pgsql') return afterCompanion(await prisma.migrated(text, before), output);
  return dialect === 'sqlite' ? inSqlite(sqlite.load(await prisma.migrationOf(text, 'sqlite'))) : readBack(output);
}

async function seeTypeorm(output) {
  const { files, dialect, before } = output;
  expectTypescript(files);
  const entities = typeorm.exportsOf(files);
  if (dialect === 'pgsql') return afterCompanion((await typeorm.synchronized(entities, before)).database, output);
  if (dialect === 'mssql')
    return inTsql(await scriptForSqlServer(entities), (script) => script.split(/^GO\n(?=CREATE|ALTER|EXEC|$(?!\n))/m));
  if (dialect === 'sqlite') return inSqlite((await TYPEORM_ENGINES.SQLite.synchronized(entities)).database);
  return mysql.MYSQL ? inMysql((await TYPEORM_ENGINES.MySQL.synchronized(entities)).database) : readBack(output);
}

const GO = {
  /** `generate -n` prints the commands that comments ask for, and runs none. */
  compile: (outputs) =>
    HAS_GO
      ? inModule(
          together(outputs),
          ['gofmt', '-d', 'out'],
          ['go', 'vet', './...'],
          ['go', 'generate', '-n', './...'],
          ['go', 'list', '-f', '{{range .IgnoredGoFiles}}{{.}}{{end}}{{range .TestGoFiles}}{{.}}{{end}}', './...'],
        ).filter(Boolean)
      : [],
  async see(output) {
    const { files, options, before, after } = output;
    if (!after) return readBack(output);
    const [tables] = (await convert(files, { from: options.to, to: 'pgsql', ifNotExists: true })).files;
    return afterCompanion(await postgres.load(before + tables.text), output);
  },
};

function seeDbml({ text }) {
  const { schemas } = new Parser().parse(text, 'dbmlv2');
  const columnOf = ({ name, note, dbdefault }) => ({
    name,
    comment: note,
    default: dbdefault?.type === 'string' && dbdefault.value,
  });
  return contentsOf(
    schemas.flatMap(({ tables }) =>
      tables.map((it) => ({ ...it, comment: it.note, columns: it.fields.map(columnOf) })),
    ),
    schemas.flatMap(({ enums }) => enums.flatMap(({ values }) => values.map(({ name }) => name))),
  );
}

/** Names and values become identifiers, so only their number is known. */
function seeGraphql({ text }) {
  const schema = buildSchema(text);
  expect(validateSchema(schema)).toEqual([]);
  const own = Object.values(schema.getTypeMap()).filter((type) => type.astNode && type !== schema.getQueryType());
  const described = ({ name, description }) => ({ name, comment: description });
  const tables = own.filter(isObjectType).map((type) => ({
    ...described(type),
    columns: Object.values(type.getFields())
      .filter((field) => isLeafType(getNamedType(field.type)))
      .map(described),
  }));
  const values = own.filter(isEnumType).flatMap((type) => type.getValues().map(({ name }) => name));
  return { ...contentsOf(tables, values), identifiers: ['tables', 'columns', 'values'], hasViews: true };
}

const validator = new Validator();

async function seeOpenapi({ text, options }) {
  const document = options.openapiYaml ? loadYaml(text) : JSON.parse(text);
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  validator.resolveRefs();
  const schemas = Object.values(document.components.schemas);
  const rows = schemas.filter((schema) => 'x-table' in schema);
  const tables = rows.map(({ 'x-table': name, description, properties }) => ({
    name,
    comment: description,
    columns: Object.entries(properties).map(([name, it]) => ({ name, comment: it.description, default: it.default })),
  }));
  const values = schemas.flatMap((schema) => (schema['x-sql-type'] && schema.enum) ?? []);
  return { ...contentsOf(tables, values), isQualified: true };
}

const BLANK = '<!doctype html><meta charset="utf-8"><body></body>';

/** The text of what each selector matches, and the names of all elements and event handlers. It runs in the page. */
function survey([selectors, markup, type]) {
  const root = markup ? new DOMParser().parseFromString(markup, type) : document;
  const all = (selector) => [...root.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((it) => it.textContent.replaceAll('\u2060', ''));
  const handlers = all('*').flatMap((it) => it.getAttributeNames().filter((name) => name.startsWith('on')));
  return {
    ...Object.fromEntries(Object.entries(selectors).map(([name, selector]) => [name, texts(selector)])),
    elements: [...new Set([...all('*').map(({ localName }) => localName), ...handlers])],
  };
}

/** A picture or a document writes `schema.table`, and puts comments and values among words of its own: the `prose`. */
async function shown(page, allowed, ...what) {
  const { elements, ...contents } = await page.evaluate(survey, what);
  expect(elements.filter((name) => !allowed.split(' ').includes(name))).toEqual([]);
  return { ...contents, isQualified: true };
}

/** To a reader, one kind of space is as good as another. */
const asSpaces = (text) => text.replace(/[\s\u0085]+/g, ' ').trim();

const DRAWN = { tables: '.table > .title', columns: '.row > .name', prose: '.table title' };
const SHAPES = 'svg title desc style g rect path text tspan circle';

/** The picture has a symbol for each character that XML cannot hold. */
const asSymbols = (text) =>
  text.replace(/[^ -\ufffd]/g, (it) => (it < ' ' ? String.fromCharCode(0x2400 + it.charCodeAt(0)) : '\ufffd'));

async function seeSvg({ text }, browser) {
  return { ...(await shown(await browser.blank(), SHAPES, DRAWN, text, 'image/svg+xml')), fold: asSymbols };
}

async function seeMermaid({ text }, browser) {
  const page = await browser.blank();
  if (await page.evaluate(() => !window.mermaid)) {
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js') });
    await page.evaluate(() => mermaid.initialize({ startOnLoad: false }));
  }
  await page.evaluate(async (code) => {
    document.body.innerHTML = (await mermaid.render('picture', code)).svg;
  }, text);
  const selectors = { tables: 'g.node > .label.name', columns: '.attribute-name', prose: '.attribute-comment' };
  const allowed = `html head meta script body ${SHAPES} defs marker filter feDropShadow foreignObject div span p`;
  return { ...(await shown(page, allowed, selectors)), fold: asSpaces };
}

async function seePage({ text }, browser) {
  const page = await browser.openHtml(text);
  const { tables, columns } = await page.evaluate(survey, [DRAWN]);
  expect(await page.locator('script').count()).toBe(2);
  const { picture } = JSON.parse(await page.locator('#data').textContent());
  await page.close();
  const parts = picture.boxes.flatMap((box) => [box, ...box.rows]);
  const prose = parts.flatMap(({ comment = [], facts = [] }) => [comment, facts].flat());
  return { tables, columns, prose, isQualified: true };
}

async function seeMarkdown({ files }, browser) {
  const markup = files.map(({ text }) => marked.parse(text)).join('');
  const page = await browser.blank();
  const allowed = 'html head body h1 h2 h3 p a br strong code pre ul li table thead tbody tr th td';
  const selectors = { tables: 'h1, h3', columns: 'td:first-child', prose: 'p, td', links: 'a[href]:not([href^="#"])' };
  const { links, ...contents } = await shown(page, allowed, selectors, markup.replaceAll('<br>', '\n'), 'text/html');
  expect(links).toEqual([]);
  return { ...contents, hasMore: true, fold: asSpaces };
}

function seeZod({ files }) {
  const exported = Object.entries(drizzle.exportsOf(files));
  // A table has three schemas, and its row's is the first.
  const rows = exported.filter((_, i) => exported[i + 2]?.[0].includes('UpdateSchema'));
  const tables = rows.map(([name, { shape }]) => ({ name, columns: Object.keys(shape).map((name) => ({ name })) }));
  const values = exported.flatMap(([, schema]) => (schema.type === 'enum' ? schema.options : []));
  return {
    tables: tables.map(({ name }) => name),
    columns: contentsOf(tables).columns,
    values,
    identifiers: ['tables'],
  };
}

function seeKysely({ text }) {
  const { statements } = ts.createSourceFile('kysely.ts', text, ts.ScriptTarget.Latest);
  const interfaces = statements.filter(ts.isInterfaceDeclaration);
  const namesIn = ({ members }) => members.map(({ name }) => (name.expression ?? name).text);
  const literals = statements.filter(ts.isTypeAliasDeclaration).flatMap(({ type }) => type.types ?? type);
  return {
    tables: namesIn(interfaces.at(-1)),
    columns: interfaces.slice(0, -1).flatMap(namesIn),
    values: literals.filter(ts.isLiteralTypeNode).map(({ literal }) => literal.text),
    isQualified: true,
    hasViews: true,
  };
}

const TEMPLATES = { markdown: seeMarkdown, zod: seeZod, kysely: seeKysely };

async function seeMysql(output) {
  const servers = [mysql.MARIADB, mysql.MYSQL].filter(Boolean);
  const found = [];
  for (const server of servers) found.push(await inMysql(await mysql.load(output.text, server)));
  return found.at(-1) ?? readBack(output);
}

/**
 * Beside its lists, `see` may tell how to read them: tables are named with their schema (`isQualified`), views are among
 * them (`hasViews`), so are other headings (`hasMore`), some lists hold `identifiers`, or texts are equal after `fold`.
 */
export const JUDGES = {
  dbml: { see: seeDbml },
  drizzle: {
    compile: (outputs) =>
      [0, 1].flatMap((version) => {
        const files = together(outputs.filter(({ options }) => (options.drizzleVersion ?? 0) === version));
        return files.length > 0 ? drizzle.compilerErrors(files, version) : [];
      }),
    see: seeDrizzle,
  },
  prisma: { see: seePrisma },
  typeorm: {
    compile: (outputs) => typeorm.compiled(together(outputs), 'module', { noEmit: true }).errors,
    see: seeTypeorm,
  },
  gorm: GO,
  bun: GO,
  pgsql: { see: async ({ text }) => inPostgres(await postgres.load(text)) },
  mysql: { see: seeMysql },
  sqlite: { see: ({ text }) => inSqlite(sqlite.load(text)) },
  mssql: { see: ({ text }) => inTsql(text) },
  json: parsedBy(JSON.parse),
  yaml: parsedBy(loadYaml),
  drawdb: parsedBy(JSON.parse),
  chartdb: parsedBy(JSON.parse),
  ini: { see: readBack },
  dctx: {
    async see(output, browser) {
      const page = await browser.blank();
      const { errors } = await page.evaluate(survey, [{ errors: 'parsererror' }, output.text, 'text/xml']);
      expect(errors).toEqual([]);
      return readBack(output);
    },
  },
  graphql: { see: seeGraphql },
  openapi: { see: seeOpenapi },
  mermaid: { see: seeMermaid },
  svg: { see: seeSvg },
  html: { see: seePage },
  template: {
    compile(outputs) {
      const code = together(outputs).filter(({ path }) => path.endsWith('.ts'));
      return drizzle.compilerErrors([{ path: 'node.ts', text: 'import "node:buffer";' }, ...code]);
    },
    see: (output, browser) => TEMPLATES[output.options.template](output, browser),
  },
};

/** What the format's tool finds in an output. An error says which output it was. */
export async function see(output, browser) {
  if (!JUDGES[output.options.to]) throw new Error(`Add ${output.options.to} to JUDGES in test/support/judges.js.`);
  try {
    return await JUDGES[output.options.to].see(output, browser);
  } catch (cause) {
    throw new Error(`${output.label}: ${cause.message ?? JSON.stringify(cause.diags)}`, { cause });
  }
}

/** The browser as the judges take it, for one test: all that need no page of their own share a blank one. */
export function forJudges({ openHtml }) {
  let page;
  return { openHtml, blank: () => (page ??= openHtml(BLANK)) };
}
