import { posix } from 'node:path';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import {
  baseOf,
  chainOf,
  documentationOf,
  jsonOf,
  locate,
  Project,
  pathOf,
  ts,
} from '../src/formats/typescript/evaluate/index.js';

/** The exports of the first file. */
async function open(texts) {
  const files = Object.entries(texts).map(([path, text]) => ({ path, text }));
  const loadImport = async (path, from) =>
    files.find((file) => file.path === posix.join(posix.dirname(from.path), path));
  const [module] = (await Project.open([files[0]], { loadImport })).entries;
  return { module, get: (name) => module.exports.properties.get(name).value };
}

async function resultOf(texts) {
  const json = jsonOf((await open(typeof texts === 'string' ? { 'a.ts': texts } : texts)).get('result'));
  return typeof json === 'string' ? JSON.parse(json) : { reason: json.reason, line: locate(json.node).line };
}

describe('gives what running the code gives', () => {
  test.each([
    'const a = "x"; export const result = [`<$' + '{a}>`, a + 1, 2 ** 10 - 1, -5, !a, typeof a, 1 < 2, null ?? 3];',
    'const base = { b: 1, 2: 0, a: 2 }; export const result = Object.keys({ ...base, c: 3, b: 4, 1: 0 });',
    'const { a, b: [c, , ...d], e = 5, ...f } = { a: 1, b: [2, 3, 4], g: 6 }; export const result = [a, c, d, e, f];',
    'enum A { X, Y = 5, Z } enum B { P = "p", Q = P } export const result = [Object.values(A), B, A[6]];',
    'const f = (a, { b = 2 } = {}, ...c) => [a, b, c]; export const result = [f(1), f(1, { b: 3 }, 4, 5)];',
    'function f(n) { if (n < 2) return 1; return n * f(n - 1); } export const result = f(5);',
    'const o = {}; for (const k of ["a", "b"]) o[k] = k.toUpperCase(); export const result = o;',
    'const o = []; function f() { for (let i = 0; i < 5; i++) { if (i % 2) continue; o.push(() => i); } return o; } export const result = f().map((g) => g());',
    'function f(k) { switch (k) { case 1: case 2: return "a"; case 3: break; default: return "c"; } return "b"; } export const result = [1, 3, 4].map(f);',
    'export const result = "someLongName".replace(/[A-Z]/g, (c) => "_" + c.toLowerCase()).split("_").join("-");',
    'export const result = Object.fromEntries(Object.entries({ a: 1, b: 0 }).filter(([, v]) => v).map(([k, v]) => [k + k, v]));',
    'export const result = [[3, 1, 2].sort(), Array.from({ length: 2 }, (_, i) => i), [1, 2].reduce((a, b) => a + b, 1), [0, 1].filter(Boolean)];',
    'const o = { a: 1, get b() { return this.a + 1; }, c() { return this.b; } }; export const result = [o.c(), o.x?.y.z, o.x?.()];',
    'namespace N { const a = 1; export const b = a + 1; } export const result = N;',
    'class A { static s = 1; x = 2; constructor(public y) {} m() { return this.x + this.y; } } class B extends A { constructor() { super(3); } } export const result = [B.s, new B().m(), B.name];',
    'var R; (function (R) { R["A"] = "a"; })(R || (R = {})); export const result = R;',
    'const o = { a: 1, b: 2 }; delete o.a; Object.assign(o, { c: 3 }); export const result = o as const satisfies object;',
  ])('%s', async (code) => {
    const exports = {};
    runInNewContext(ts.transpile(code, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 }), {
      exports,
    });
    expect(await resultOf(code)).toEqual(JSON.parse(JSON.stringify(exports.result)));
  });
});

describe('says what it cannot know', () => {
  test.each([
    ['export const result =\nprocess.env.A;', 'process.env.A is known only when the code runs', 2],
    ['import { f } from "pkg";\nexport const result = { ...f("secret") };', 'f() comes from pkg', 2],
    ['import { a } from "./gone";\nexport const result = a;', 'the file ./gone is not found or not readable', 1],
    [
      'const o = {};\nif (Math.random()) o.a = 1;\nexport const result = o;',
      'Math.random() is known only when the code runs',
      2,
    ],
    [
      'const o = [];\nlist.forEach((x) => o.push(x));\nexport const result = o;',
      'list.forEach() is known only when the code runs',
      2,
    ],
    ['const a = b;\nconst b = a;\nexport const result = a;', 'it is defined in terms of itself', 1],
    ['const f = () => [f(), f()];\nexport const result = f();', 'working it out does not come to an end', 2],
    ['function f() { while (true) {} }\nexport const result = f();', 'working it out does not come to an end', 2],
    [
      'function f() { let s = "a"; for (let i = 0; i < 40; i++) s += s; return s; }\nexport const result = f();',
      'the text is too long',
      1,
    ],
  ])('%s', async (code, reason, line) => {
    expect(await resultOf(code)).toEqual({ reason, line });
  });

  test('a guard that only throws changes nothing', async () => {
    expect(await resultOf('function f() { if (x) throw 1; return 2; } export const result = f();')).toBe(2);
  });

  test('a syntax error has its place', async () => {
    await expect(resultOf('\nexport const result = (1;')).rejects.toThrow("a.ts:2:25: ')' expected.");
  });
});

describe('imports', () => {
  test('re-exports, aliases, namespaces, index files and JSON', async () => {
    expect(
      await resultOf({
        'a.ts':
          'import d, { b as c, ns } from "./lib"; import * as all from "./lib/index.js"; import j from "./j.json"; export const result = [c, d, ns.b, all.b, j.k];',
        'lib/index.ts': 'export * from "./b.js"; export * as ns from "./b"; export { default } from "./b";',
        'lib/b.ts': 'export * from "."; export const b = 1; export default 2;',
        'j.json': '{ "k": 3 }',
      }),
    ).toEqual([1, 2, 1, 1, 3]);
  });

  test('paths and baseUrl from an extended tsconfig.json, and the imports of package.json', async () => {
    expect(
      await resultOf({
        'app/src/db/a.ts':
          'import { b } from "@/b"; import { c } from "src/c"; import { d } from "#d"; export const result = [b, c, d];',
        'app/tsconfig.json': '{ "extends": "../base", /* note */ "compilerOptions": { "baseUrl": ".", } }',
        'base.json': '{ "compilerOptions": { "paths": { "@/*": ["none/*", "src/*"] } } }',
        'app/package.json': '{ "imports": { "#*": { "default": "./src/*.js" } } }',
        'app/src/b.ts': 'export const b = 1;',
        'app/src/c.ts': 'export const c = 2;',
        'app/src/d.ts': 'export const d = 3;',
      }),
    ).toEqual([1, 2, 3]);
  });

  test('CommonJS, with a cycle', async () => {
    expect(
      await resultOf({
        'a.js': 'const { b } = require("./b"); exports.one = 1; exports.result = [b(), require("./c.cjs")];',
        'b.js': 'const a = require("./a"); module.exports = { b: () => a.one };',
        'c.cjs': 'module.exports = 2;',
      }),
    ).toEqual([1, 2]);
  });

  test('a file that is not needed is not parsed', async () => {
    expect(
      await resultOf({
        'a.ts': 'import { b, broken } from "./all"; const unused = broken; export const result = b;',
        'all.ts': 'export * from "./broken"; export * from "./b";',
        'broken.ts': 'not ( valid',
        'b.ts': 'export const b = 1;',
      }),
    ).toBe(1);
  });
});

test("a package's values keep what was done with them", async () => {
  const { get } = await open({
    'a.ts': `import { text as t } from 'pkg'; import * as p from 'pkg'; import crypto from 'node:crypto';
      export const a = t('x').notNull(), b = p.text('x').notNull(), c = crypto.randomUUID(), d = new Date().getTime();`,
  });
  expect(['a', 'b', 'c', 'd'].map((name) => [get(name).from, pathOf(get(name))])).toEqual([
    ['pkg', 'text().notNull()'],
    ['pkg', 'text().notNull()'],
    ['crypto', 'randomUUID()'],
    ['<global>', 'new Date().getTime()'],
  ]);
  expect(chainOf(get('a')).links[0].args[0].value).toBe('x');
});

test('classes have their base, their documentation and the types that they name', async () => {
  const { get } = await open({
    'a.ts': `import type { Id } from './b'; import { Base } from './b'; import * as b from './b';
      const mixin = (Parent) => class extends Parent {};
      /**
       * Two
       * lines.
       */
      export class A extends mixin(Base) { id: Id; other: b.Id; at: Date }`,
    'b.ts': 'export const Id = 1; export type Id = string; export class Base {}',
  });
  const { node, scope } = get('A');
  expect(baseOf(baseOf(get('A'))).node.name.text).toBe('Base');
  expect(documentationOf(node)).toBe('Two\nlines.');
  expect(node.members.map(({ type }) => scope.resolveType(type.typeName).kind)).toEqual(['type', 'type', 'opaque']);
});
