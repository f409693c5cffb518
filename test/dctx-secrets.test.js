// A connection string reaches no output, model, report or terminal.
import { expect, test } from 'vitest';
import { READABLE_FORMATS } from '../src/formats/index.ts';
import { RelspecError, read } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { fixture } from './support/relspec.js';

const LIBRARY = fixture('dctx/library.dctx');
const OWNER = 'dbhost,library,sa,hunter2';
const SECRET = /dbhost|hunter2/;

/** All that a caller of the library gets, whether the reading works or not. */
async function outcomeOf(text, from = 'dctx') {
  try {
    return JSON.stringify(await read(text, { from }));
  } catch (error) {
    if (!(error instanceof RelspecError)) throw error;
    return error.message + JSON.stringify(error.diagnostics);
  }
}

test.each([
  ['the owner', LIBRARY],
  ["the driver's options", LIBRARY.replace('Owner=', 'DriverOption=')],
  ['a description that repeats it', LIBRARY.replace('As printed', `On ${OWNER}`)],
  ['the path', LIBRARY.replace('[stock].[Printed Book]', 'DSN=dbhost;PWD=hunter2')],
  ['a global variable', LIBRARY.replace('Size="81"', `Size="81" InitialValue="'${OWNER}'"`)],
  ['a call', LIBRARY.replace('NextCode()', "NextCode('hunter2')")],
])('not from %s', async (_, text) => {
  expect(text).toMatch(SECRET);
  const outcome = await outcomeOf(text);
  expect(outcome).toContain('ShelfId');
  expect(outcome).not.toMatch(SECRET);
});

test('not from a file that is damaged anywhere near it', async () => {
  const at = LIBRARY.indexOf(OWNER);
  for (let i = at - 12; i < at + OWNER.length + 3; i++) {
    const [before, after] = [LIBRARY.slice(0, i), LIBRARY.slice(i)];
    const damaged = [
      before,
      before + after.slice(1),
      ...['"', '" ', '"><', '&x;', '\n'].map((text) => before + text + after),
    ];
    for (const text of damaged) expect(await outcomeOf(text)).not.toMatch(SECRET);
  }
});

test.each(READABLE_FORMATS)('not from a dictionary that is read as %s', async (from) => {
  const oneLine = `<Dictionary><Table Owner="${OWNER}"/></Dictionary>`;
  expect((await outcomeOf(LIBRARY, from)) + (await outcomeOf(oneLine, from))).not.toMatch(SECRET);
});

test.each([
  ['a.dctx', LIBRARY.replace('Path="[', 'Name="again" Path="[')],
  ['a.dctx', LIBRARY.replace(`"${OWNER}"`, OWNER)],
  ['a.xml', LIBRARY.replace(OWNER, 'dbhost,\n"x" hunter2')],
])('not from the excerpt under an error in %s: %#', (name, text) => {
  const folder = folderWith({ [name]: text });
  const { status, stdout, stderr } = folder.run(`${name} --from dctx --to pgsql --report report.json`);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^a\.\w+:3[78]:\d+: error: This is not well-formed XML/);
  expect(stderr + folder.read('report.json')).not.toMatch(SECRET);
});
