// Schemas in which every name, comment, default and enum value is text that some language has a use for.
import fc from 'fast-check';
import { build } from '../../src/build/index.ts';
import { quoteName, quoteString } from '../../src/sql/postgres/quote.ts';

/** Where one of these gets out of its string or comment, the output no longer parses, or has a table too many. */
export const TEXTS = [
  ...["it's", 'a"b', 'a`b', "''' ’ “", '""" x', 'a]b[', 'end\\', "\\'\\n\\u0041", 'a\\\nb'],
  ...['*/ leak() /*', '-- a # b // c', "');CREATE TABLE leak(a int);--", '$$ $a$ $(b) $1', '%s %I ? :a @b'],
  ...[`\${leak()}`, '{{ 1 }}{% a %}', '</script><img onerror=a>', ']]> &amp; <!-- -->', '[a](b) | *c* _d_'],
  ...['a\nCREATE TABLE leak(a int);', 'a\rleak()', 'a\u2028leak()\u0085', 'a\nGO\n:r b', 'a\n\\q\n\\! b'],
  ...['go:generate leak', '@ts-expect-error', 'a;b:c,d=(e)', '../../up', 'C:\\a', ' a\tb ', '\u0007\u001b[2J'],
  ...['--> statement-breakpoint', '"a"', '\uffff', '__proto__', 'constructor', 'null', '\u202eabc\u2066\ufeff', '😀𝒳'],
];

/** Two or three of the texts' halves in a row, so that what opens in one meets what closes in another. */
export const mixtures = fc
  .array(
    fc.constantFrom(
      ...TEXTS.map((text) => [...text]).flatMap((all) => [all.slice(0, 3), all.slice(-3), all.slice(0, 1)]),
    ),
    { minLength: 2, maxLength: 3 },
  )
  .map((parts) => parts.flat().join(''));

const ID = { name: 'id', type: { kind: 'integer', bits: 32 }, notNull: true };
const WORDS = { kind: 'varchar', length: 60 };
const sql = (text) => ({ dialect: 'pgsql', text });
const table = (name, columns, rest) => ({ name, columns: [ID, ...columns], primaryKey: { columns: ['id'] }, ...rest });

/** A table of that name, with a link, an index and a check that have the text in their names too. */
function tableNamed(text, comment) {
  const references = { schema: 'public', name: 'names', columns: ['id'] };
  return table(text, [{ ...ID, name: 'link' }], {
    comment,
    foreignKeys: [{ name: `f${text}`, columns: ['link'], references, comment }],
    indexes: [{ name: `i${text}`, parts: [{ column: 'link' }], comment }],
    checks: [{ name: `c${text}`, expression: sql('link > 0') }],
  });
}

/**
 * Each kind of text has a table of its own, so that a report on one does not cover for another. The column `c0` has
 * the text `valueAt(0)`, which lets two schemas differ in their values alone.
 */
export function schemaOf(texts, valueAt = (i) => texts[i]) {
  const columns = (rest) => texts.map((_, i) => ({ name: `c${i}`, type: WORDS, ...rest(valueAt(i), i) }));
  const all = texts.join(' ');
  const [apart, together] = [texts.filter((_, i) => i % 4 === 3), texts.filter((_, i) => i % 4 !== 3)];
  // Drizzle would lose the check and the view to this one text.
  const literals = texts
    .filter((text) => !text.startsWith('-->'))
    .map(quoteString)
    .join(', ');
  const tables = [
    table(
      'names',
      texts.map((name) => ({ name, type: WORDS })),
    ),
    table(
      'comments',
      columns((comment) => ({ comment })),
      {
        checks: [{ name: 'known', expression: sql(`c0 IN (${literals})`) }],
      },
    ),
    table(
      'defaults',
      columns((value) => ({ default: { kind: 'string', value } })),
    ),
    table(
      'choices',
      columns((_, i) => ({ type: { kind: 'enum', schema: 'public', name: `e${i}${texts[i]}` } })),
    ),
    ...together.map((text) => tableNamed(text, valueAt(texts.indexOf(text)))),
  ];
  const enums = texts.map((text, i) => ({
    name: `e${i}${text}`,
    comment: text,
    values: [{ name: valueAt(i), comment: text }],
  }));
  const query = sql(
    `SELECT id, ${quoteName(texts[0])} AS word FROM names WHERE ${quoteName(texts[1])} IN (${literals})`,
  );
  const dependsOn = [{ schema: 'public', name: 'names' }];
  const view = { name: 'known_names', comment: all, query, columns: [{ name: 'id' }, { name: 'word' }], dependsOn };
  return build({
    name: texts[0],
    comment: all,
    dialect: 'pgsql',
    schemas: [
      { name: 'public', tables, enums, views: [view] },
      ...apart.map((text, i) => ({
        name: text,
        comment: text,
        tables: [{ ...tableNamed(text, text), name: `t${i}` }],
      })),
    ],
    domains: together.slice(0, 30).map((name) => ({ name, comment: name, tables: [{ schema: 'public', name }] })),
    notes: [{ name: texts[0], text: all }],
  });
}
