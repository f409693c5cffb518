import { Parser } from '@dbml/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { write } from '../src/index.ts';
import { lower } from '../src/lower/index.ts';
import { withMemberNames } from '../src/lower/member-names.ts';
import { mapItems } from '../src/lower/traverse.ts';
import { allOf } from '../src/model/lookup.ts';
import { sameName } from '../src/model/names.ts';
import { baseType } from '../src/model/types.ts';
import { tokenize } from '../src/sql/lexer.ts';
import { impliedIndexes } from '../src/sql/mysql/implied-indexes.ts';
import { quoteString } from '../src/sql/mysql/quote.ts';
import { impliedName } from '../src/sql/postgres/implied-names.ts';
import { WRITERS } from '../src/writers/index.ts';
import { KITS, migratedModel } from './support/drizzle-engines.js';
import { manifestOf } from './support/drizzle-reader.js';
import { models, seeded } from './support/random-models.js';
import { lowered, modelOf, plain } from './support/relspec.js';
import { loweredScript, scriptOf } from './support/typeorm-engines.js';

describe('read(write(m)) equals lower(m)', () => {
  test.each(['json', 'yaml', 'dbml', 'drawdb', 'chartdb', 'ini', 'dctx'])('%s', async (format) => {
    const property = fc.asyncProperty(models, async (model) => {
      const { files } = await write(model, { to: format });
      expect(await modelOf(files, format), files[0].text).toEqual(plain(await lowered(model, format)));
    });
    await fc.assert(property, seeded(150));
  });
});

test('@dbml/core accepts the DBML, and finds the same names and notes in it', async () => {
  const property = fc.asyncProperty(models, async (model) => {
    const [{ text }] = (await write(model, { to: 'dbml' })).files;
    let theirs;
    try {
      theirs = new Parser().parse(text, 'dbmlv2');
    } catch (error) {
      throw new Error(`${JSON.stringify(error.diags?.[0] ?? error.message)}\n${text}`);
    }
    const outline = (schemas, columnsOf, noteOf) =>
      schemas
        .flatMap((schema) =>
          schema.tables.map((table) =>
            JSON.stringify([
              schema.name,
              table.name,
              noteOf(table),
              columnsOf(table).map((column) => [column.name, noteOf(column)]),
            ]),
          ),
        )
        .sort();
    const ours = await lowered(model, 'dbml');
    expect(
      outline(
        theirs.schemas,
        (table) => table.fields,
        ({ note }) => note || '',
      ),
    ).toEqual(
      outline(
        ours.schemas,
        (table) => table.columns,
        ({ comment }) => comment ?? '',
      ),
    );
  });
  await fc.assert(property, seeded(60));
});

describe('a Prisma schema is read as the tables that it was lowered to', () => {
  /** Comments come back as documentation, and the database has no name for an enum. */
  function tablesOf({ schemas }, dialect) {
    const findEnum = ({ schema, name }) =>
      schemas.find((each) => each.name === schema).enums.find((each) => each.name === name);
    const fact = (key, value) => {
      if (/^(?:source|comment|code[A-Z]\w*|\w+CodeName|relationName)$/.test(key) || value === false) return undefined;
      if (key === 'type' && value.kind === 'enum') return findEnum(value).values.map(({ name }) => quoteString(name));
      if (key === 'type' && value.name === 'enum') return value.arguments;
      if (key === 'default' && value?.kind === 'number') return /e|\./.test(value.value) ? Number(value.value) : value;
      if (key === 'default' && (value?.kind === 'now' || value?.expression?.text === 'CURRENT_TIMESTAMP')) return 'now';
      if (key === 'primaryKey' && value && dialect !== 'mssql') return { ...value, name: undefined };
      if (['uniques', 'indexes', 'foreignKeys'].includes(key))
        return value.toSorted((a, b) => (a.name < b.name ? -1 : 1));
      return value;
    };
    const tables = schemas.flatMap(({ name, tables }) => tables.map((table) => [`${name}.${table.name}`, table]));
    return JSON.parse(JSON.stringify(Object.fromEntries(tables), fact));
  }

  test.each(['mysql', 'sqlite', 'mssql'])('%s', async (dialect) => {
    const writer = await WRITERS.prisma(dialect);
    const property = fc.asyncProperty(models, async (model) => {
      const { files } = await write(model, { to: 'prisma', dialect });
      const expected = writer.withNames(lower(model, writer.targets({}), () => {}));
      expect(tablesOf(await modelOf(files, 'prisma'), dialect), files[0].text).toEqual(tablesOf(expected, dialect));
    });
    await fc.assert(property, seeded(40));
  });
});

describe('Drizzle code is read as the tables that it was lowered to', () => {
  /** Comments come back as documentation, and SQL with other quotes around its names. */
  function tablesOf({ schemas }) {
    const byName = (a, b) => (JSON.stringify([a.name, a.columns]) < JSON.stringify([b.name, b.columns]) ? -1 : 1);
    const fact = (key, value) => {
      if (/^(?:source|comment|code[A-Z]\w*|\w+CodeName|relationName)$/.test(key) || value === false) return undefined;
      if (key === 'expression' || key === 'where')
        return value && tokenize(value.text, value.dialect).map((token) => token.value);
      if (key === 'default' && value?.kind === 'now') return 'now';
      // Relations say what follows from the keys, and createId() stands in for the older cuid.
      if (key === 'oneToOne') return undefined;
      if (key === 'generator' && value === 'cuid') return 'cuid2';
      const isList = ['tables', 'enums', 'uniques', 'indexes', 'foreignKeys'].includes(key);
      return isList ? value.filter(({ logical }) => !logical).toSorted(byName) : value;
    };
    const contents = { tables: schemas.flatMap(({ tables }) => tables), enums: schemas.flatMap(({ enums }) => enums) };
    return JSON.parse(JSON.stringify(contents, fact));
  }

  test.each(KITS)('%s, version %i', async (dialect, drizzleVersion) => {
    const options = { to: 'drizzle', dialect, drizzleVersion };
    const property = fc.asyncProperty(models, async (model) => {
      const { files } = await write(model, options);
      const expected = await migratedModel(model, options);
      fc.pre(expected.schemas.some(({ tables }) => tables.length > 0));
      const read = await modelOf([...files, manifestOf(drizzleVersion)], 'drizzle');
      // The reader also gives the indexes that MySQL adds.
      const indexed = (table) =>
        dialect === 'mysql' ? { ...table, indexes: [...table.indexes, ...impliedIndexes(table)] } : table;
      expect(tablesOf(read), files[0].text).toEqual(tablesOf(mapItems(expected, 'tables', indexed)));
    });
    await fc.assert(property, seeded(40));
  });
});

describe('TypeORM entities are read as the tables that they were lowered to', () => {
  /** The code has its own order of members, creates no schemas, names SQL Server's defaults and pads MySQL's. */
  const linesOf = (script) =>
    script
      .toLowerCase()
      .replace(/constraint \[df_\w{27}\] /g, '')
      .replace(/^create (?:schema|database) .*\n(?:go\n)?/gm, '')
      .replace(/(default -?\d+)(?:(\.\d*[1-9])0*|\.0+)\b/g, '$1$2')
      .split(/[,;]?\n/)
      .map((line) => line.trim())
      .filter(Boolean)
      .sort();

  test.each(['mysql', 'sqlite', 'mssql'])('%s', async (dialect) => {
    const property = fc.asyncProperty(models, async (model) => {
      const { files } = await write(model, { to: 'typeorm', dialect });
      fc.pre(files[0].text.includes('@Entity'));
      const back = await modelOf(files, 'typeorm');
      expect(back.dialect).toBe(dialect);
      expect(linesOf(await scriptOf(back, dialect)), files[0].text).toEqual(
        linesOf(await loweredScript(model, dialect)),
      );
    });
    await fc.assert(property, { ...seeded(30), endOnFailure: true });
  });
});

describe('Go models are read as the tables that they were lowered to', () => {
  /** The code has its own order of members. What only documents it, or follows from the keys, does not come back. */
  function tablesOf({ schemas }) {
    const byName = (a, b) => (JSON.stringify([a.name, a.columns]) < JSON.stringify([b.name, b.columns]) ? -1 : 1);
    const fact = (key, value) => {
      if (/^(?:source|code[A-Z]\w*|\w+CodeName|oneToOne)$/.test(key) || value === false) return undefined;
      if (key === 'expression' || key === 'where')
        return value && tokenize(value.text, value.dialect).map((token) => token.value);
      const isList = ['uniques', 'checks', 'indexes', 'foreignKeys'].includes(key);
      return isList ? value.filter(({ logical }) => !logical).toSorted(byName) : value;
    };
    const tables = schemas.flatMap(({ name, tables }) => tables.map((table) => [`${name}.${table.name}`, table]));
    return JSON.parse(JSON.stringify(Object.fromEntries(tables), fact));
  }

  const options = fc.record({
    types: fc.constantFrom('resolvespec', 'stdlib', 'pointers'),
    layout: fc.constantFrom('file', 'folder'),
    naming: fc.constantFrom(undefined, 'preserve'),
    resolvespec: fc.boolean(),
  });

  test.each(['gorm', 'bun'])('%s', async (to) => {
    const writer = await WRITERS[to]();
    const property = fc.asyncProperty(models, options, async (model, chosen) => {
      const { files } = await write(model, { to, ...chosen });
      const expected = withMemberNames(writer.withNames(await lowered(model, to)), impliedName);
      // An enum is known by its constants, so one without any is reported as an unknown type.
      const empty = allOf(expected, 'enums').filter(({ item }) => item.values.length === 0);
      const types = allOf(expected, 'tables').flatMap(({ item }) => item.columns.map(({ type }) => baseType(type)));
      fc.pre(!types.some((type) => type.kind === 'enum' && empty.some((each) => sameName(each, type))));
      const code = files.map(({ text }) => text).join('\n');
      expect(tablesOf(await modelOf(files, to)), code).toEqual(tablesOf(expected));
    });
    await fc.assert(property, seeded(60));
  });
});
