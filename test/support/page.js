import { readFileSync } from 'node:fs';

const ID = { name: 'id', type: 'integer', primary: true, notNull: true };
const foreign = (name) => ({ name, type: 'integer', foreign: true });

export const boxOf = (name, x, y, rows = [], rest = {}) => ({
  schema: 'public',
  name,
  title: name,
  x,
  y,
  rows: [ID, ...rows],
  ...rest,
});

export const linkOf = (from, column, to, rest = {}) => ({
  from: { box: from, columns: [column] },
  to: { box: to, columns: ['id'] },
  label: column,
  ...rest,
});

/** It fits the window at 100%, so a pixel on the screen is one in the picture. */
export const SHOP = {
  title: 'Shop',
  boxes: [
    boxOf('users', 0, 0, [{ name: 'email', type: 'text', comment: 'For receipts' }], {
      comment: 'People who buy',
      sections: [{ heading: 'Indexes', items: ['users_by_email'] }],
      sql: 'CREATE TABLE users ();',
    }),
    boxOf('orders', 300, 24, [foreign('user_id'), { name: 'total', type: 'numeric' }]),
    boxOf('items', 600, 48, [foreign('order_id'), foreign('product_id')]),
    boxOf('products', 324, 300, [{ name: 'reorder_level', type: 'integer' }]),
  ],
  links: [linkOf(1, 'user_id', 0), linkOf(2, 'order_id', 1), linkOf(2, 'product_id', 3, { dashed: true })],
  areas: [{ name: 'Sales', boxes: [1, 2] }],
  notes: [],
};

export const tableOf = (page, name) => page.locator(`.table[aria-label^="Table ${name}"]`);
export const buttonOf = (page, name) => page.getByRole('button', { name, exact: true });
export const textsOf = (page, selector) => page.locator(selector).allTextContents();
export const selectedOn = (page) => textsOf(page, '.table[aria-pressed=true] .title');

export async function placeOf(page, name) {
  const transform = await tableOf(page, name).getAttribute('transform');
  return transform.match(/-?[\d.]+/g).map(Number);
}

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** `meanwhile` runs before the button is released. */
export async function drag(page, [x, y], [dx, dy], meanwhile) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 2 });
  await meanwhile?.();
  await page.mouse.up();
}

/** Gives the page's next message, however soon that fades. Call it before what brings the message about. */
export async function nextMessage(page) {
  const watch = await page.locator('.toast').evaluateHandle((toast) => ({
    message: new Promise((resolve) => {
      new MutationObserver(() => toast.textContent && resolve(toast.textContent)).observe(toast, { childList: true });
    }),
  }));
  return () => watch.evaluate(({ message }) => message);
}

export async function downloadBy(page, label) {
  const [download] = await Promise.all([page.waitForEvent('download'), buttonOf(page, label).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}
