// Go's own tools judge the GORM and Bun writers.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { write } from '../src/index.ts';
import { HAS_GO, inModule } from './support/go.js';
import { models, seeded } from './support/random-models.js';
import { fixture, modelOf } from './support/relspec.js';

const OPTIONS = [
  { layout: 'folder', resolvespec: true },
  { types: 'stdlib', naming: 'preserve' },
  { types: 'pointers', package: 'db' },
];

const COMBINATIONS = ['resolvespec', 'stdlib', 'pointers'].flatMap((types) =>
  ['file', 'folder'].flatMap((layout) => [false, true].map((resolvespec) => ({ types, layout, resolvespec }))),
);

const NOTE = "a; \"b\" `c` \\\" \\; \ufeff\u202e\t*/\n+build x\n\n  - item\n\nHeading\n\n''x''\n\n[a]: https://a.b\\";
const NAMES = [
  '名前',
  'größe',
  '𝒳y',
  'e\u0301',
  '1st',
  '-',
  'a,b',
  'a`b',
  'table_name',
  'base_model',
  'UserID',
  'user_id',
];
const text = (name) => ({ name, type: { kind: 'text' } });

const HOSTILE = {
  comment: NOTE,
  schemas: [
    {
      name: 'public',
      enums: [
        {
          name: 'mood',
          comment: NOTE,
          values: ['', '+', '日本', 'a"`', 'A'].map((name, i) => ({ name, comment: i === 2 ? NOTE : undefined })),
        },
      ],
      tables: [
        { name: 'notes', comment: NOTE, columns: [...NAMES.map(text), { ...text('body'), comment: NOTE }] },
        ...['ab_test', 'on_linux', 'x_amd64', 'AB_test', '../up', 'all_models', 'moods'].map((name) => ({
          name,
          columns: [text('a')],
        })),
      ],
    },
  ],
};

async function packagesOf(databases, optionsFor) {
  const jobs = databases.flatMap((database, i) =>
    ['gorm', 'bun'].flatMap((to) => optionsFor(i).map((options) => write(database, { to, ...options }))),
  );
  const results = await Promise.all(jobs);
  return results.flatMap(({ files }, i) => files.map(({ path, text }) => ({ path: `out/p${i}/${path}`, text })));
}

const LEFT_OUT = [
  'go',
  'list',
  '-f',
  '{{range .IgnoredGoFiles}}{{.}}{{end}}{{range .TestGoFiles}}{{.}}{{end}}',
  './...',
];

describe.skipIf(!HAS_GO)('with Go', () => {
  test('gofmt changes nothing, go vet finds nothing, and each file is a part of its package', async () => {
    const everything = await modelOf(fixture('everything.yaml'), 'yaml');
    const fixed = [everything, HOSTILE, { schemas: [] }, await modelOf(fixture('awkward.sql'), 'pgsql')];
    const files = [
      ...(await packagesOf(fixed, (i) => (i === 0 ? COMBINATIONS : OPTIONS))),
      ...(await packagesOf(fc.sample(models, seeded(15)), (i) => [OPTIONS[i % OPTIONS.length]])).map((file) => ({
        ...file,
        path: file.path.replace('/p', '/r'),
      })),
    ];
    expect(inModule(files, ['gofmt', '-d', 'out'], ['go', 'vet', './...'], LEFT_OUT)).toEqual(['', '', '']);
  });

  test('the tools do object to bad code', () => {
    const file = { path: 'out/a.go', text: 'package a\ntype A struct { B int `json:b` }\n' };
    const reports = inModule(
      [file, { path: 'out/a_plan9.go', text: 'package a\n' }],
      ['gofmt', '-l', 'out'],
      ['go', 'vet', './...'],
      LEFT_OUT,
    );
    expect(reports).toEqual([
      expect.stringContaining('a.go'),
      expect.stringContaining('struct field tag'),
      expect.stringContaining('a_plan9.go'),
    ]);
  });

  test('a program gets the registered models, their JSON keys, and the tags as they were meant', async () => {
    const table = { name: 'notes', columns: [{ ...text('-'), notNull: true, comment: 'a`b"\n\\' }] };
    const options = { to: 'gorm', package: 'main', resolvespec: true };
    const { files } = await write({ schemas: [{ name: 'app', tables: [table] }] }, options);
    const main = `package main
      import ("encoding/json"; "fmt"; "reflect")
      type registry struct{}
      func (registry) RegisterModel(name string, model interface{}) error {
        row, err := json.Marshal(model)
        fmt.Print(name, "|", model.(interface{ SchemaName() string }).SchemaName(), "|", string(row), "|")
        fmt.Print(reflect.TypeOf(model).Field(0).Tag.Get("gorm"))
        return err
      }
      func main() { RegisterModels(registry{}) }`;
    expect(inModule([...files, { path: 'main.go', text: main }], ['go', 'run', '.'])).toEqual([
      'app.notes|app|{"-":""}|column:-;type:text;not null;comment:a`b"\n\\',
    ]);
  });
});
