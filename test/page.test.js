import { expect, test } from 'vitest';
import { hasMark } from '../src/formats/banner.ts';
import { printPage } from '../src/formats/html/document.ts';
import { useBrowser } from './support/browser.js';

const { openHtml } = useBrowser();

test('a name stays text', async () => {
  const name = '</script><img onerror=alert(1) src=x>';
  const box = { schema: 'public', name, title: name, x: 0, y: 0, rows: [] };
  const html = printPage({ picture: { title: name, boxes: [box], links: [], areas: [], notes: [] } });
  expect(hasMark(html)).toBe(true);
  const page = await openHtml(html);
  expect(await page.title()).toBe(name);
  expect(await page.locator('.table .title').textContent()).toBe(name);
  expect(await page.locator('img').count()).toBe(0);
});
