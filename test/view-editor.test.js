import { readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useBrowser } from './support/browser.js';
import { centreOf, drag, placeOf, tableOf } from './support/page.js';
import { asPlainUser, databaseWith, execute, SERVER } from './support/server.js';
import { soon, table, viewOf } from './support/view.js';

const { openUrl } = useBrowser();

const BLOG = `// blog\n${table('users')}${table('posts', '  user_id int\n')}`;

async function open(files, args, options) {
  const view = await viewOf(files, args);
  const page = await openUrl(view.url.href, { reducedMotion: 'reduce', ...options });
  return {
    ...view,
    page,
    editor: page.getByLabel(/^The text of/),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    showTab: (name) => page.getByRole('tab', { name }).click(),
    titles: async () => (await page.locator('.table .title').allTextContents()).sort(),
  };
}

async function dragUp(page, name) {
  const [x, y] = await placeOf(page, name);
  await drag(page, await centreOf(tableOf(page, name).locator('.header')), [0, -156]);
  expect(await placeOf(page, name)).toEqual([x, y - 156]);
  return [x, y - 156];
}

test('the picture follows the typing, outlasts an error, and the file changes only on Save', async () => {
  const { page, editor, titles, folder } = await open({ 'blog.dbml': BLOG.replaceAll('\n', '\r\n') });
  const dragged = await dragUp(page, 'users');

  const name = '</script><img src=x onerror=alert(1)>';
  await editor.press('Control+End');
  await page.keyboard.insertText(`Table "${name}" {`);
  for (const key of ['Enter', 'Tab', ...'a int', 'Enter', '}']) await page.keyboard.press(key);
  const typed = `${BLOG}Table "${name}" {\n  a int\n  }`;
  expect(await editor.inputValue()).toBe(typed);
  await soon(titles).toEqual([name, 'posts', 'users']);
  expect(await placeOf(page, 'users')).toEqual(dragged);
  expect(await page.locator('img').count()).toBe(0);

  await editor.fill(`${typed}\nRef: posts.user_id > nobody.id`);
  await page.getByRole('button', { name: 'Line 12' }).click();
  expect(await editor.evaluate(({ value, selectionStart }) => value.slice(0, selectionStart).split('\n').length)).toBe(
    12,
  );
  expect([await page.locator('.marker').first().isVisible(), await titles()]).toEqual([true, [name, 'posts', 'users']]);
  expect(folder.read('blog.dbml')).not.toContain(name);

  await editor.fill(typed);
  await page.keyboard.press('Control+s');
  await soon(() => folder.read('blog.dbml')).toBe(typed.replaceAll('\n', '\r\n'));
  await page.getByRole('button', { name: 'Saved' }).waitFor();
});

test('a change on disk is followed, but never replaces typing, nor is replaced by it, unless the user says so', async () => {
  const { page, editor, titles, folder, press } = await open({ 'a.dbml': table('a') });
  folder.write('a.dbml', table('b'));
  await soon(titles).toEqual(['b']);
  expect(await editor.inputValue()).toBe(table('b'));

  await editor.fill(table('mine'));
  folder.write('a.dbml', table('theirs'));
  await page.keyboard.press('Control+s');
  await page.getByText('has changed on disk').waitFor();
  expect([await editor.inputValue(), folder.read('a.dbml')]).toEqual([table('mine'), table('theirs')]);
  await press('Load the file');
  await soon(titles).toEqual(['theirs']);
  await page.keyboard.press('Control+z');
  expect(await editor.inputValue()).toBe(table('mine'));

  folder.write('a.dbml', table('later'));
  await press('Save mine over it');
  await soon(() => folder.read('a.dbml')).toBe(table('mine'));
  rmSync(folder.path('a.dbml'));
  await press('Write it again');
  await soon(folder.list).toEqual(['a.dbml']);
});

test('a late answer to Save does not hide what has happened on disk since', async () => {
  const { page, editor, titles, folder, press } = await open({ 'a.dbml': table('a') });
  await page.route('**/save', async (route) => {
    const response = await route.fetch();
    folder.write('a.dbml', table('theirs'));
    await page.getByText('has changed on disk').or(tableOf(page, 'theirs')).waitFor();
    await route.fulfill({ response });
  });
  await editor.fill(table('mine'));
  await Promise.all([page.waitForResponse('**/save'), press('Save')]);
  await soon(titles).toEqual(['theirs']);
  await page.getByRole('button', { name: 'Saved' }).waitFor();
  expect(await editor.inputValue()).toBe(table('theirs'));
});

test('a drag outlasts typing and can still be undone, but gives way to Arrange and to the layout file', async () => {
  const layout = (x) => JSON.stringify({ relspecLayout: 1, tables: [{ schema: 'public', name: 'users', x, y: 0 }] });
  const { page, editor, titles, folder, press } = await open(
    { 'a.dbml': BLOG, 'l.json': layout(0) },
    'a.dbml --layout l.json',
  );
  const place = () => placeOf(page, 'users');
  const dragged = await dragUp(page, 'users');
  await editor.fill(BLOG + table('tags'));
  await soon(titles).toContain('tags');
  await press('Undo');
  expect(await place()).toEqual([0, 0]);
  await press('Redo');
  await press('Arrange');
  await soon(place).toEqual([0, 0]);
  await press('Undo');
  expect(await place()).toEqual(dragged);
  folder.write('l.json', layout(2400));
  await soon(place).toEqual([2400, 0]);
});

test('what is typed stays in sight: new tables in the picture, and the line above its error', async () => {
  const { page, editor, titles } = await open({ 'a.dbml': BLOG });
  const many = Array.from({ length: 30 }, (_, i) => table(`t${i}`)).join('');
  await editor.fill(BLOG + many);
  await soon(titles).toHaveLength(32);
  const [stage, tables] = await Promise.all(['.stage', '.tables'].map((part) => page.locator(part).boundingBox()));
  for (const [axis, length] of [
    ['x', 'width'],
    ['y', 'height'],
  ]) {
    expect(tables[axis]).toBeGreaterThan(stage[axis]);
    expect(tables[axis] + tables[length]).toBeLessThan(stage[axis] + stage[length]);
  }
  await editor.press('Control+End');
  await page.keyboard.insertText('Ref: t1.id > nobody.id');
  await page.getByText('There is no table nobody').waitFor();
  const bottomOf = (part) => part.evaluate((element) => element.getBoundingClientRect().bottom);
  await soon(async () => (await bottomOf(editor)) - (await bottomOf(page.locator('.marker').first()))).toBeGreaterThan(
    0,
  );
});

test('links are previewed, chosen and applied, and the schema is converted with its losses', async () => {
  const text = `${BLOG}${table('likes', '  post_id int\n  mood mystery\n')}`;
  const permissions = ['clipboard-read', 'clipboard-write'];
  const { page, editor, folder, press, showTab } = await open({ 'blog.dbml': text }, undefined, { permissions });
  const lines = async () => [await page.locator('.stage .link').count(), await page.locator('.stage .dashed').count()];
  expect(await lines()).toEqual([0, 0]);
  await showTab('Missing links');
  await page.getByLabel('Preview').check();
  await soon(lines).toEqual([2, 2]);
  await page.getByRole('checkbox', { name: 'likes.post_id' }).uncheck();
  await soon(lines).toEqual([1, 1]);
  await press('Apply 1 link');
  await soon(lines).toEqual([1, 0]);
  expect(await editor.inputValue()).toBe(`${text}\nRef: posts.user_id > users.id\n`);
  expect(folder.read('blog.dbml')).toBe(text);

  await showTab('Convert');
  await page.getByLabel('Format').selectOption('prisma');
  const output = page.getByLabel('The converted schema');
  await soon(() => output.inputValue()).toContain('@relation(fields: [userId]');
  expect(await page.getByRole('tabpanel').locator('.notices').textContent()).toContain('mystery');
  await press('Copy');
  await soon(() => page.evaluate(() => navigator.clipboard.readText())).toBe(await output.inputValue());
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
  expect(download.suggestedFilename()).toBe('blog.prisma');
  expect(readFileSync(await download.path(), 'utf8')).toBe(await output.inputValue());
});

test('the divider moves by mouse and by key, and the page says when the server has stopped', async () => {
  const { page, stop } = await open({ 'a.dbml': BLOG }, undefined, { expectedErrors: /net::ERR/ });
  const divider = page.getByRole('separator', { name: 'Width' });
  await divider.hover();
  await page.mouse.down();
  await page.mouse.move(700, 300);
  await page.mouse.up();
  await divider.press('ArrowLeft');
  expect((await page.locator('.side').boundingBox()).width).toBe(676);
  expect(await stop()).toBe(0);
  await page.getByText('no longer running').waitFor();
});

test.skipIf(!SERVER)('a live database is followed, with inferred links and without its password', async () => {
  const url = await databaseWith('CREATE TABLE users (id int PRIMARY KEY)');
  const { page, titles, ask, stderr } = await open(
    {},
    `--from-conn ${await asPlainUser(url, 'hunter2')} --infer-relations`,
  );
  await execute(url, 'CREATE TABLE posts (user_id int)');
  await soon(titles).toEqual(['posts', 'users']);
  await page.locator('.stage .dashed').waitFor({ state: 'attached' });
  expect((await ask('')).text + stderr()).not.toContain('hunter2');
});
