import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { write } from '../src/index.ts';
import { allOf, finderOf } from '../src/model/lookup.ts';
import { SYNTAX_OF } from '../src/sql/engines/syntax.ts';
import { models, seeded } from './support/random-models.js';
import { lowered, modelOf } from './support/relspec.js';

describe("read(write(m)) equals lower(m), in an engine's script", () => {
  const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();

  /** A reader keeps these as their SQL. */
  const WELL_KNOWN = [
    [{ kind: 'now' }, /^(?:CURRENT_DATE|CURRENT_TIMESTAMP|SYSDATETIME(?:OFFSET)?\(\))$/],
    [{ kind: 'randomUuid' }, /^UUID\(\)$|^lower\(hex\(randomblob/],
  ];

  /** The tables, less what a script does not say: their order, and which of two names for one thing the model had. */
  function tablesOf(model, dialect) {
    const findEnum = finderOf(model, 'enums');
    const fact = (key, value) => {
      // SQLite stores no comments, and MySQL none on a constraint.
      if (key === 'source' || (key === 'comment' && dialect === 'sqlite')) return undefined;
      if (key === 'default' && value)
        return WELL_KNOWN.find(([, pattern]) => pattern.test(value.expression?.text))?.[0] ?? value;
      if (key === 'type') return SYNTAX_OF[dialect].printType(value, findEnum);
      return key === 'text' ? value.replace(/^\((.*)\)$/s, '$1') : value;
    };
    const constraint = (member) => {
      if (dialect !== 'mysql') return member;
      return { ...member, comment: undefined, name: /_(ibfk|chk)_\d$/.test(member.name) ? undefined : member.name };
    };
    const canonical = (value) =>
      JSON.parse(JSON.stringify(value, fact), (_, part) =>
        part?.constructor === Object
          ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
          : part,
      );
    // A plain unique index is a unique key in MySQL, and only SQL Server's allow one null, where a column can have any.
    const keysOf = ({ uniques, indexes }) =>
      [
        ...uniques.map(({ columns, ...key }) => ({
          ...key,
          unique: true,
          parts: columns.map((column) => ({ column })),
        })),
        ...indexes,
      ].map((key) => ({ ...key, nullsNotDistinct: undefined }));
    return Object.fromEntries(
      allOf(model, 'tables').map(({ schema, name, item }) => [
        JSON.stringify([schema, name]),
        {
          ...canonical({ ...item, uniques: undefined }),
          indexes: sorted(canonical(keysOf(item))),
          foreignKeys: sorted(canonical(item.foreignKeys.map(constraint))),
          checks: sorted(canonical(item.checks.map(constraint))),
        },
      ]),
    );
  }

  test.each(['mysql', 'sqlite', 'mssql'])('%s', async (format) => {
    const property = fc.asyncProperty(models, async (model) => {
      const { files } = await write(model, { to: format });
      expect(tablesOf(await modelOf(files, format), format), files[0].text).toEqual(
        tablesOf(await lowered(model, format), format),
      );
    });
    await fc.assert(property, seeded(60));
  });
});
