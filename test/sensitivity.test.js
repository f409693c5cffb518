// Finds silent losses: change any one field of a model, and the output or the report must show it.

import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { build } from '../src/build/index.ts';
import { RELSPEC_FILE } from '../src/formats/data/shape.ts';
import { WRITABLE_FORMATS } from '../src/formats/index.ts';
import { RelspecError, write } from '../src/index.ts';
import { fixture, modelOf, plain } from './support/relspec.js';

const model = await modelOf(fixture('everything.yaml'), 'yaml');

/** Fields that say something about others, and so have nothing of their own to show in a target's language. */
const DESCRIPTIVE = [
  // The order of creation, and the types that a view's query gives.
  /\.dependsOn\b/,
  /\.views\.\d+\.columns\.\d+\.type/,
  // Which dialect a type or a text is in. What matters is how it then reads.
  /(^|\.)dialect$/,
  /\.spelling\b/,
  // The string '1' and the number 1 are the same default for a number.
  /\.default\.kind$/,
  // What only its SQL describes is named for reports, for COMMENT ON and for --drop.
  /\.objects\.\d+\.(kind|name|table|arguments)/,
  // Someone else's objects are never written.
  /^extensions\.2\b(?!\.external)/,
  /^schemas\.0\.tables\.0\.(?!external|name|columns\.0\.name)/,
];

/** Fields that follow from others in one target. */
const IMPLIED = {
  // A child's columns are its parent's.
  pgsql: [/^schemas\.2\.tables\.5\.columns\.(0|1\.(name|type))/, /^schemas\.2\.tables\.7\.columns\.0(?!\.inherited)/],
  html: [/^schemas\.2\.tables\.5\.columns\.(0|1\.(name|type))/],
  // Without inheritance, which is reported, it makes no difference where a column came from.
  dbml: [/\.inherited$/],
  // Nor whose a schema was, once it is reported as folded into the default one.
  mysql: [/\.inherited$/, /^schemas\.\d+\.external$/],
  // Each integer of SQLite's has 64 bits. The character set shows only in how keys treat letter case.
  sqlite: [/\.inherited$/, /^schemas\.\d+\.external$/, /\.type\.bits$/, /^engineOptions\.0\.value$/],
  // That type has a spelling for SQL Server, which is what gets written.
  mssql: [/\.inherited$/, /^schemas\.2\.tables\.0\.columns\.16\.type\.kind$/],
  drizzle: [/\.inherited$/],
  // Of MySQL's character set, which is reported, only the letter case counts here.
  'drizzle sqlite': [/^engineOptions\.0\.value$/],
  // Likewise. A key that counts up is the row id, which has 64 bits.
  'typeorm sqlite': [/^engineOptions\.0\.value$/, /^schemas\.[12]\.tables\.0\.columns\.0\.type\.bits$/],
  // The index with a prefix is reported as left out, and the code has only its name.
  'typeorm mysql': [/^schemas\.2\.tables\.0\.indexes\.4\.engineOptions/],
  gorm: [/\.inherited$/],
  bun: [/\.inherited$/],
  dctx: [/\.inherited$/],
  ini: [/\.inherited$/],
  mermaid: [/\.inherited$/],
  // Only a view's columns are written, which is reported.
  graphql: [/\.inherited$/, /\.views\.\d+\.(query|parameters)/],
  openapi: [/\.inherited$/, /\.views\.\d+\.(query|parameters)/],
  // A view is drawn without its query, which is reported.
  chartdb: [/\.inherited$/, /\.views\.\d+\.query/],
  // A view block, which is reported, has only the view's columns.
  prisma: [/\.inherited$/, /\.views\.\d+\.(query|parameters)/],
  // PostgreSQL finds its own types without a schema.
  drawdb: [/^schemas\.2\.tables\.0\.columns\.18\.type\.schema$/],
  typeorm: [
    // These indexes are reported as left out. The code has only their names, so that TypeORM does not drop them.
    /^schemas\.2\.tables\.0\.indexes\.[013]\.(?!name)/,
    // The two ends of a relation name each other, and PostgreSQL finds its own collations without a schema.
    /\.relationName$/,
    /^schemas\.2\.tables\.0\.columns\.4\.collation\.schema$/,
  ],
};

/** Changes, as `path = value`, that make no difference on an engine other than PostgreSQL. */
const ON_EVERY_ENGINE = [
  // An interval, an array and a type of PostgreSQL's own are reported as replaced, whatever their details.
  /^schemas\.2\.tables\.0\.columns\.(10\.type\.(fields|precision)|12\.type\.element\.length|18\.type\.(schema|arguments))/,
  // There is one way to store JSON.
  /\.type\.binary = /,
];
const ON_ENGINE = {
  // Where schemas are folded into one, none is created.
  mysql: [/^schemas\.0\.external/],
  sqlite: [
    /^schemas\.0\.external/,
    // A moment with a zone and a string of bits are reported as replaced too, and each float has 64 bits.
    /^schemas\.2\.tables\.0\.columns\.((7|11)\.type\.precision|14\.type\.(length|varying))/,
    /^schemas\.2\.tables\.(0\.columns\.19|7\.columns\.1)\.type\.bits/,
    // INTEGER stands for both 32 and 64 bits.
    /^schemas\.1\.tables\.0\.columns\.[016]\.type\.bits = (32|64)$/,
    /^schemas\.2\.tables\.(0\.columns\.[029]|[12389]\.columns\.0|9\.columns\.1)\.type\.bits = (32|64)$/,
  ],
  mssql: [
    // The next wider integer holds these, bits are reported as text, and this column is spelt for SQL Server.
    /\.type\.bits = (8|24)$/,
    /^schemas\.2\.tables\.0\.columns\.(14\.type\.varying|16\.type\.kind)/,
  ],
};

const unwrapped = (shape) => (shape.wrapped ? unwrapped(shape.wrapped) : shape.getter ? shape.getter() : shape);

/** Other values that a field of this shape could have. */
function alternatives(shape, value) {
  const { type, options, literal } = unwrapped(shape);
  if (type === 'picklist') return options.filter((option) => option !== value);
  if (type === 'boolean') return [!value];
  if (type === 'number') return [value + 1];
  if (type !== 'string' || literal) return [];
  if (/^-?[\d.]+$/.test(value)) return [`${value}1`];
  if (value.startsWith('#') || value === 'none') return ['#123456'];
  return [/^[=&]+$/.test(value) ? '<>' : value.replace(/\b(?=\w)|$/, 'x')];
}

function caseOf(shape, value) {
  const own = unwrapped(shape);
  return own.type === 'variant'
    ? own.options.find(({ entries: { kind } }) => (kind.options ?? [kind.literal]).includes(value.kind))
    : own;
}

/** Each single change: a path, and the new value, which is undefined to take the field or item out. */
function* changesOf(shape, value, path = []) {
  if (typeof value !== 'object') {
    for (const other of alternatives(shape, value)) yield { path, value: other };
    return;
  }
  const { entries, item } = caseOf(shape, value);
  for (const [key, field] of Object.entries(value)) {
    const own = item ?? entries[key];
    const isEmpty = Array.isArray(field) && field.length === 0;
    if (item || (own.wrapped && !isEmpty)) yield { path: [...path, key] };
    yield* changesOf(own, field, [...path, key]);
  }
}

function changed({ path, value }) {
  const copy = structuredClone(model);
  const parent = path.slice(0, -1).reduce((node, key) => node[key], copy);
  if (value === undefined && Array.isArray(parent)) parent.splice(path.at(-1), 1);
  else parent[path.at(-1)] = value;
  return copy;
}

/** A template prints what it likes, so the one under test prints all that it is given. */
const OPTIONS = {
  template: { template: { path: 'all.liquid', text: '{{ database | json }}{{ database.model | json }}' } },
};

/** Undefined where the change makes the model invalid. */
async function resultOf(draft, options) {
  try {
    const { files, diagnostics } = await write(draft, { ...options, ...OPTIONS[options.to] });
    return { output: JSON.stringify(files), report: JSON.stringify(diagnostics), diagnostics };
  } catch (error) {
    if (error instanceof RelspecError) return undefined;
    throw error;
  }
}

test('the model under test sets every field of the format', () => {
  const [declared, used] = [new Map(), new Map()];
  const note = (fields, shape, key) => fields.set(shape, new Set(fields.get(shape)).add(key));
  function visit(shape, value) {
    if (typeof value !== 'object') return;
    const own = caseOf(shape, value);
    for (const key of Object.keys(own.entries ?? {})) note(declared, own.entries[key], key);
    for (const [key, field] of Object.entries(value)) {
      if (own.entries) note(used, own.entries[key], key);
      visit(own.item ?? own.entries[key], field);
    }
  }
  visit(RELSPEC_FILE, model);
  const unused = [...declared].flatMap(([shape, keys]) => [...keys].filter((key) => !used.get(shape)?.has(key)));
  expect(unused).toEqual(['$schema', 'relspec', '$comment']);
});

/** Each format, and after a space the engine that an ORM's code is for, where that is not PostgreSQL. */
const TARGETS = [
  ...WRITABLE_FORMATS,
  'drizzle mysql',
  'drizzle sqlite',
  'prisma mysql',
  'prisma sqlite',
  'prisma mssql',
  'typeorm mysql',
  'typeorm sqlite',
  'typeorm mssql',
];

describe('no change to the model goes unnoticed', () => {
  test.each(TARGETS)('%s', async (target) => {
    const [to, dialect] = target.split(' ');
    // A folder shows more of the model than one file does.
    const layout = 'folder';
    const base = await resultOf(model, { to, dialect, layout });
    const isLossless = ['json', 'yaml', 'template'].includes(to);
    const exempt = isLossless
      ? []
      : [...DESCRIPTIVE, ...[...new Set([to, target])].flatMap((name) => IMPLIED[name] ?? [])];
    const results = new Map();
    const outcome = async (change) => {
      const key = JSON.stringify(change);
      if (!results.has(key)) results.set(key, await resultOf(changed(change), { to, dialect, layout }));
      return results.get(key);
    };

    /** Whether the field is inside something that the output lacks, and that the report names. */
    async function isInsideReportedLoss(path) {
      const schema = path[0] === 'schemas' && model.schemas[path[1]];
      const { name } = schema[path[2]]?.[path[3]] ?? {};
      const isWholeObject = ({ effect, message, object }) =>
        effect === 'dropped' &&
        message.endsWith(`${name} is left out.`) &&
        !object.member &&
        object.schema === schema.name;
      if (base.diagnostics.some(isWholeObject)) return true;
      for (let length = path.length; length > 0; length--) {
        const without = await outcome({ path: path.slice(0, length) }).catch(() => undefined);
        if (without?.output === base.output && without.report !== base.report) return true;
      }
      return false;
    }

    const [silent, tried] = [[], []];
    for (const change of changesOf(RELSPEC_FILE, model)) {
      const name = change.path.join('.');
      const result = exempt.some((pattern) => pattern.test(name)) ? undefined : await outcome(change);
      if (!result) continue;
      tried.push(name);
      const isSame = result.output === base.output && result.report === base.report;
      const isNoChange = isSame && isDeepStrictEqual(plain(build(changed(change))), model);
      if (isSame && !isNoChange && !(await isInsideReportedLoss(change.path))) silent.push(`${name} = ${change.value}`);
    }
    const alike = dialect ? [...ON_EVERY_ENGINE, ...ON_ENGINE[dialect]] : [];
    const unexplained = silent.filter((change) => !alike.some((pattern) => pattern.test(change)));
    expect(unexplained, 'These changes to everything.yaml show in neither the output nor the report').toEqual([]);
    expect(tried.length).toBeGreaterThan(600);
  });
});
