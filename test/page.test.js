import { XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { hasMark } from '../src/formats/banner.ts';
import { printPage } from '../src/formats/html/document.ts';
import { printPicture } from '../src/picture/draw.ts';
import { routeLinks } from '../src/picture/routing/index.ts';
import { useBrowser } from './support/browser.js';
import {
  boxOf,
  buttonOf,
  centreOf,
  downloadBy,
  drag,
  linkOf,
  nextMessage,
  placeOf,
  press,
  SHOP,
  selectedOn,
  tableOf,
  textsOf,
} from './support/page.js';
import { fromDbml } from './support/relspec.js';
import { soon } from './support/view.js';
import host from './support/viewer-host.js?bundle';

const { openHtml } = useBrowser();

const open = (data = {}, options = {}) =>
  openHtml(printPage({ picture: SHOP, ...data }), { reducedMotion: 'reduce', ...options });
const headerOf = (page, name) => centreOf(tableOf(page, name).locator('.header'));
const zoomOf = (page) => page.locator('.zoom-level').textContent();
const pngSize = (bytes) => [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
const BACKGROUND = [60, 150];

describe('looking', () => {
  test('pan, zoom at the pointer, and fit', async () => {
    const page = await open();
    const [x, y] = await headerOf(page, 'users');
    await drag(page, BACKGROUND, [40, 30]);
    expect(await headerOf(page, 'users')).toEqual([x + 40, y + 30]);
    await page.mouse.move(x + 40, y + 30);
    await page.mouse.wheel(0, -400);
    await soon(() => zoomOf(page)).toBe('200%');
    const [zoomedX, zoomedY] = await headerOf(page, 'users');
    expect(Math.hypot(zoomedX - x - 40, zoomedY - y - 30)).toBeLessThan(2);
    await buttonOf(page, 'Zoom out').click();
    expect(await zoomOf(page)).toBe('143%');
    await buttonOf(page, 'Fit to the window').click();
    expect(await headerOf(page, 'users')).toEqual([x, y]);
  });

  test('hovering lights the lines of a table or a row, and the rows that they join', async () => {
    const page = await open();
    await page.mouse.move(...(await headerOf(page, 'orders')));
    expect(await page.locator('.lit-links .link').count()).toBe(2);
    expect(await textsOf(page, '.joined .name')).toEqual(['id', 'id', 'user_id', 'order_id']);
    await tableOf(page, 'items').locator('.row').nth(2).hover();
    expect(await textsOf(page, '.joined .name')).toEqual(['product_id', 'id']);
    await page.mouse.move(...BACKGROUND);
    expect(await page.locator('.joined, .lit-links .link').count()).toBe(0);
  });

  test('search finds tables before columns, and goes there', async () => {
    const page = await open();
    await press(page, '/');
    await page.keyboard.type('ORDER');
    expect(await textsOf(page, '[role=option] > span')).toEqual(['orders', 'items.order_id', 'products.reorder_level']);
    await press(page, 'ArrowUp', 'Enter');
    expect(await selectedOn(page)).toEqual(['products']);
    expect(await textsOf(page, '.row.found .name, .panel .found b')).toEqual(['reorder_level', 'reorder_level']);
    await page.getByRole('combobox').fill('nothing');
    expect(await page.locator('.matches').innerText()).toBe('No table or column has that name.');
    await page.getByRole('combobox').fill('users.em');
    await page.getByRole('option').click();
    expect(await selectedOn(page)).toEqual(['users']);
  });

  test('the panel has comments, indexes, SQL to copy and links to follow; the overview has the rest', async () => {
    const sections = [{ heading: 'Views', items: ['CREATE VIEW buyers'] }];
    const page = await open({ sections }, { permissions: ['clipboard-read', 'clipboard-write'] });
    const panel = page.locator('.panel');
    await tableOf(page, 'users').click();
    expect(await panel.textContent()).toMatch(/People who buy.*For receipts.*users_by_email.*CREATE TABLE users/);
    const message = await nextMessage(page);
    await buttonOf(page, 'Copy SQL').click();
    expect(await message()).toBe('The SQL is copied.');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('CREATE TABLE users ();');
    await panel.getByRole('button', { name: 'orders' }).click();
    expect(await selectedOn(page)).toEqual(['orders']);
    await buttonOf(page, 'Overview of the schema').click();
    expect(await panel.textContent()).toContain('CREATE VIEW buyers');
    await buttonOf(page, 'Close the panel').click();
    expect(await panel.isVisible()).toBe(false);
  });

  test('keys only, and a focus that leaves the layout as it was', async () => {
    const page = await open();
    await buttonOf(page, 'Keys only').click();
    expect(await tableOf(page, 'orders').locator('.name, .more').allTextContents()).toEqual([
      '1 more',
      'id',
      'user_id',
    ]);
    await page.mouse.dblclick(...(await headerOf(page, 'users')));
    expect(await textsOf(page, '.table .title')).toEqual(['users', 'orders']);
    await drag(page, await headerOf(page, 'orders'), [0, 96]);
    await page.getByRole('combobox').fill('products');
    await press(page, 'Enter');
    expect(await textsOf(page, '.table .title')).toEqual(['products', 'items']);
    await buttonOf(page, 'Show all').click();
    expect(await placeOf(page, 'orders')).toEqual([300, 24]);
  });

  test('the theme follows the system until it is switched', async () => {
    const page = await open({}, { colorScheme: 'dark' });
    const fillOf = () => page.evaluate(() => getComputedStyle(document.querySelector('.frame')).fill);
    const dark = await fillOf();
    await page.emulateMedia({ colorScheme: 'light' });
    await soon(fillOf).toBe('rgb(255, 255, 255)');
    await buttonOf(page, 'Switch theme').click();
    expect(await fillOf()).toBe(dark);
  });

  test('a diff lists its changes, and each goes to its place', async () => {
    const boxes = [
      boxOf('users', 0, 0, [{ name: 'fax', type: 'text', change: 'removed' }], { change: 'changed' }),
      boxOf('same', 0, 300),
      boxOf('posts', 3000, 0, [{ name: 'user_id', type: 'integer', change: 'added' }], { change: 'added' }),
    ];
    const picture = { ...SHOP, boxes, links: [linkOf(2, 'user_id', 0, { change: 'added' })], areas: [] };
    const page = await open({ picture, sections: [{ heading: 'Summary', items: ['3 differences'] }], isDiff: true });
    expect(await textsOf(page, '.changes .fact, .changes button')).toEqual([
      '3 differences',
      '~users',
      '−fax',
      '+posts',
    ]);
    expect(await page.getByRole('list', { name: 'Legend' }).textContent()).toContain('+added−removed~changed');
    await buttonOf(page, 'fax, removed').click();
    expect(await textsOf(page, '.row.found .name')).toEqual(['fax']);
    await buttonOf(page, 'posts, added').click();
    const [x] = await headerOf(page, 'posts');
    expect(Math.abs(x - 600)).toBeLessThan(20);
  });

  test('on a phone, every control is in reach, a finger pans and two pinch', async () => {
    const page = await open({}, { viewport: { width: 360, height: 640 }, hasTouch: true });
    const edges = await page
      .locator('.toolbar button, input')
      .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().right));
    expect(Math.max(...edges)).toBeLessThanOrEqual(360);
    const session = await page.context().newCDPSession(page);
    const touch = async (from, to) => {
      for (const [type, points] of [
        ['touchStart', from],
        ['touchMove', to],
        ['touchEnd', []],
      ]) {
        await session.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: points.map(([x, y], id) => ({ x, y, id })),
        });
      }
    };
    const [x, y] = await headerOf(page, 'orders');
    await touch([[x, y]], [[x, y + 50]]);
    expect((await headerOf(page, 'orders'))[1]).toBeCloseTo(y + 50, -0.5);
    expect(await placeOf(page, 'orders')).toEqual([300, 24]);
    const before = Number.parseInt(await zoomOf(page), 10);
    await touch(
      [
        [130, y],
        [230, y],
      ],
      [
        [80, y],
        [280, y],
      ],
    );
    expect(Number.parseInt(await zoomOf(page), 10) / before).toBeCloseTo(2, 1);
    await page.touchscreen.tap(...(await headerOf(page, 'orders')));
    const [table, panel] = [await tableOf(page, 'orders').boundingBox(), await page.locator('.panel').boundingBox()];
    expect(table.y + table.height).toBeLessThan(panel.y);
  });

  test('an empty schema says so, and its commands do no harm', async () => {
    const page = await openHtml((await fromDbml('Project empty {}', 'html')).text);
    expect(await page.getByText('This schema has no tables.').isVisible()).toBe(true);
    await press(page, 'k', 'f', '0', 'Control+a', 'Shift+L', 'Control+z', 'o', '/', 'ArrowDown', 'Enter');
    expect(pngSize((await downloadBy(page, 'Export PNG')).bytes)[0]).toBeGreaterThan(0);
  });
});

describe('arranging', () => {
  test('a drag snaps to the grid, takes lines and areas along, and can be undone or given up', async () => {
    const page = await open();
    const drawing = async () => [
      await page.locator('.region').getAttribute('height'),
      await page.locator('.links [data-link="0"] .line').getAttribute('d'),
    ];
    const before = await drawing();
    await drag(page, await headerOf(page, 'orders'), [-22, -50], async () => {
      expect(await placeOf(page, 'orders')).toEqual([276, -24]);
      expect(await page.locator('.lit-links .link').count()).toBe(2);
    });
    const after = await drawing();
    expect(after[0] - before[0]).toBe(48);
    expect(after[1]).toMatch(/^M276 48|L276 48$/);
    await buttonOf(page, 'Undo').click();
    expect(await drawing()).toEqual(before);
    await drag(page, await headerOf(page, 'orders'), [96, 0], () => press(page, 'Escape'));
    expect(await drawing()).toEqual(before);
    await buttonOf(page, 'Redo').click();
    expect(await drawing()).toEqual(after);
    expect(await textsOf(page, '.tables .title')).toEqual(['users', 'orders', 'items', 'products']);
  });

  test("an area's name moves its tables", async () => {
    const page = await open();
    await drag(page, await centreOf(page.locator('.area-name')), [24, -48]);
    const places = await Promise.all(['users', 'orders', 'items'].map((name) => placeOf(page, name)));
    expect(places).toEqual([
      [0, 0],
      [324, -24],
      [624, 0],
    ]);
  });

  test('several tables are selected by a band or by clicks, then moved and aligned', async () => {
    const page = await open();
    const [x, y] = await headerOf(page, 'orders');
    await page.keyboard.down('Shift');
    await drag(page, BACKGROUND, [x - BACKGROUND[0], y - BACKGROUND[1]]);
    expect(await selectedOn(page)).toEqual(['users', 'orders']);
    await tableOf(page, 'items').click();
    await page.keyboard.up('Shift');
    await buttonOf(page, 'Align bottom').click();
    expect([await placeOf(page, 'users'), await placeOf(page, 'orders')]).toEqual([
      [0, 72],
      [300, 48],
    ]);
    await tableOf(page, 'users').click({ modifiers: ['ControlOrMeta'] });
    await drag(page, await headerOf(page, 'items'), [120, 0]);
    expect([await placeOf(page, 'users'), await placeOf(page, 'orders')]).toEqual([
      [0, 72],
      [420, 48],
    ]);
    await tableOf(page, 'users').click({ modifiers: ['Shift'] });
    await buttonOf(page, 'Space evenly across').click();
    expect(await placeOf(page, 'orders')).toEqual([360, 48]);
  });

  test('the keyboard alone selects, moves, aligns, focuses and finds help', async () => {
    const page = await open();
    const focused = () => page.evaluate(() => document.activeElement.getAttribute('aria-label'));
    const reached = [];
    while (reached.at(-1) !== 'Table users' && reached.length < 30) {
      await press(page, 'Tab');
      reached.push(await focused());
    }
    expect(reached).not.toContain(null);
    expect(await page.evaluate(() => getComputedStyle(document.querySelector('.ring')).stroke)).not.toBe('none');
    await press(page, 'Space', 'ArrowLeft', 'Shift+ArrowUp', 'Tab', 'Space', 'Shift+T');
    expect([await placeOf(page, 'users'), await placeOf(page, 'orders')]).toEqual([
      [-12, -60],
      [300, -60],
    ]);
    await press(page, 'Control+z', 'Enter');
    expect([await placeOf(page, 'orders'), await focused()]).toEqual([[300, 24], 'Details']);
    await press(page, 'Escape', 'f');
    expect([await focused(), await page.locator('.table').count()]).toEqual(['Table orders', 3]);
    await press(page, 'Escape', 'Escape', '?');
    expect(await page.locator('.table').count()).toBe(4);
    expect(await page.getByRole('dialog').innerText()).toContain('Align top');
    await press(page, 'Escape');
    const [x, y] = await headerOf(page, 'users');
    await press(page, 'ArrowRight');
    expect(await headerOf(page, 'users')).toEqual([x - 60, y]);
  });

  test('a saved layout, given back, puts each table where it was', async () => {
    const dbml = 'Table users {\n id int [pk]\n}\nTable posts {\n user_id int [ref: > users.id]\n}\n';
    const page = await openHtml((await fromDbml(dbml, 'html')).text);
    await drag(page, await headerOf(page, 'posts'), [48, 204]);
    const message = await nextMessage(page);
    const { name, bytes } = await downloadBy(page, 'Save layout');
    expect(await message()).toContain(`--layout ${name}`);
    const again = await openHtml((await fromDbml(dbml, 'html', { positions: { path: name, text: `${bytes}` } })).text);
    for (const table of ['users', 'posts']) expect(await placeOf(again, table)).toEqual(await placeOf(page, table));
  });
});

test('a new picture keeps the camera, the selection and the dragged tables', async () => {
  const page = await openHtml(printPage({ picture: SHOP }, { bundle: host }));
  await drag(page, BACKGROUND, [40, 30]);
  await drag(page, await headerOf(page, 'products'), [0, 48]);
  const onScreen = await headerOf(page, 'products');
  const next = { ...SHOP, boxes: [boxOf('new', 0, 0), boxOf('products', 900, 900)], links: [], areas: [] };
  await page.evaluate((picture) => window.viewer.show({ picture, sections: [], moved: [] }), next);
  expect(await selectedOn(page)).toEqual(['products']);
  expect((await headerOf(page, 'products'))[1]).toBe(onScreen[1]);
  expect(await page.evaluate(() => window.viewer.positions())).toEqual([
    { schema: 'public', name: 'new', x: 0, y: 0 },
    { schema: 'public', name: 'products', x: 324, y: 348 },
  ]);
});

describe('files', () => {
  test('the exports are the picture as it is shown', async () => {
    const page = await open({}, { colorScheme: 'dark' });
    await drag(page, await headerOf(page, 'products'), [0, 48]);
    const moved = { ...SHOP, boxes: SHOP.boxes.with(3, { ...SHOP.boxes[3], y: 348 }) };
    const svg = await downloadBy(page, 'Export SVG');
    expect([svg.name, `${svg.bytes}`]).toEqual(['Shop.svg', printPicture(moved, routeLinks(moved), 'dark')]);
    const { bytes } = await downloadBy(page, 'Export PNG');
    const [, width, height] = /width="(\d+)" height="(\d+)"/.exec(svg.bytes);
    expect(pngSize(bytes)).toEqual([2 * width, 2 * height]);
    const corner = await page.evaluate(async (base64) => {
      const image = new Image();
      image.src = `data:image/png;base64,${base64}`;
      await image.decode();
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(image, 0, 0);
      return [...context.getImageData(0, 0, 1, 1).data];
    }, bytes.toString('base64'));
    expect(corner).toEqual([0x10, 0x15, 0x1c, 0xff]);
  });

  test('a large picture draws rows as they come near, routes in a worker, and exports within canvas limits', async () => {
    const rows = Array.from({ length: 12 }, (_, i) => ({ name: `c${i}`, type: 'integer' }));
    const boxes = Array.from({ length: 130 }, (_, i) => boxOf(`t${i}_`, 300 * i, 0, rows));
    const picture = { ...SHOP, boxes, links: [linkOf(2, 'c0', 0)], areas: [] };
    const page = await open({ picture });
    expect([await page.locator('.table').count(), await page.locator('.row').count()]).toEqual([130, 0]);
    await page.getByRole('combobox').fill('t77_');
    await press(page, 'Enter');
    expect(await tableOf(page, 't77_').locator('.row').count()).toBe(13);
    expect(await tableOf(page, 't0_').locator('.row').count()).toBe(0);
    expect(`${(await downloadBy(page, 'Export SVG')).bytes}`).toBe(printPicture(picture, routeLinks(picture), 'light'));
    const message = await nextMessage(page);
    expect(pngSize((await downloadBy(page, 'Export PNG')).bytes)[0]).toBeGreaterThan(16_380);
    expect(await message()).toMatch(/The PNG is at 4\d% of the full size/);
  });

  test('names, comments and the title stay text', async () => {
    const text = '</script><img src=x onerror=alert(1)><!--';
    const dbml = `Project "${text}" {\n note: '${text}'\n}
      Table "${text}" {\n "${text}" int [pk, note: '${text}']\n note: '${text}'\n}
      Table __proto__ {\n constructor int [ref: > "${text}"."${text}"]\n}
      TableGroup "${text}" {\n "${text}"\n}
      Note "${text}" {\n '${text}'\n}`;
    const html = (await fromDbml(dbml, 'html')).text;
    expect(hasMark(html)).toBe(true);
    const page = await openHtml(html);
    expect([await page.title(), await page.locator('h1').textContent()]).toEqual([text, text]);
    await page.getByRole('combobox').fill('<img');
    expect(await textsOf(page, '[role=option] > span')).toEqual([text, `${text}.${text}`]);
    await press(page, 'Enter', 'f');
    expect(await textsOf(page, '.pill b, .panel h2, .panel .comment, .column b')).toEqual(Array(4).fill(text));
    const svg = await downloadBy(page, 'Export SVG');
    expect(svg.name).toBe('script-img-src-x-onerror-alert-1.svg');
    expect(XMLValidator.validate(`${svg.bytes}`)).toBe(true);
    expect(`${svg.bytes}`).not.toContain('<img');
    expect(await page.locator('img').count()).toBe(0);
  });

  test("the page's policy lets no other script run", async () => {
    const html = printPage({ picture: SHOP }).replace('</body>', '<script>document.title = "ran"</script></body>');
    const page = await openHtml(html, { expectedErrors: /Content Security Policy/ });
    expect(await page.title()).toBe('Shop');
  });
});
