// The time to a page beside the start of bare Node, and the page's frames in Chromium. Exits with 1 where a goal is missed.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../scripts/chromium.js';
import { BARE_NODE, cost, measure, RELSPEC, row, timeNode, verdict } from './measure.js';
import { dbmlOf } from './schema.js';

const PAGES = [
  { tables: 100, rounds: 9, goal: 15 },
  { tables: 1000, rounds: 3, goal: 100 },
];
const TABLES_TO_DRAG = 500;
const FRAMES = 120;
/** Nine frames in ten take at most two refreshes of a 60 Hz screen. */
const FRAME_GOAL = 35;

const folder = mkdtempSync(join(tmpdir(), 'relspec-bench-'));

function sourceOf(tables) {
  const path = join(folder, `${tables}.dbml`);
  writeFileSync(path, dbmlOf(tables));
  return path;
}

const tablesInPage = (html) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(html)[1]).picture.boxes.length;

function timePages() {
  console.log();
  row('Tables', 'relspec to a page', 'Bare Node', 'Times as long', 'Goal');
  row(...Array(5).fill('---'));
  for (const { tables, rounds, goal } of PAGES) {
    const source = sourceOf(tables);
    const write = () => timeNode([RELSPEC, source, '--to', 'html'], tablesInPage, tables);
    const [ours, bare] = measure([write, () => timeNode([BARE_NODE], () => 0, 0)], rounds);
    const ratio = ours.seconds / bare.seconds;
    row(tables, cost(ours), cost(bare), ratio.toFixed(1), `under ${goal}: ${verdict(ratio < goal)}`);
  }
}

/** Runs in the page, until the pointer is released. */
function recordFrames() {
  const times = [];
  const record = () => {
    times.push(performance.now());
    frame = requestAnimationFrame(record);
  };
  let frame = requestAnimationFrame(record);
  window.frameTimes = new Promise((resolve) => {
    const stop = () => {
      cancelAnimationFrame(frame);
      resolve(times.slice(1).map((time, i) => time - times[i]));
    };
    addEventListener('pointerup', stop, { once: true, capture: true });
  });
}

/** Drags a table's header in a circle, or with the middle button the whole picture. */
async function timeDrag(page, name, table, button) {
  await page.waitForSelector('.links[aria-busy=false]', { state: 'attached' });
  const header = page.locator(`[aria-label="Table ${table}"] .header`);
  const { x, y, width, height } = await header.boundingBox();
  const [startX, startY] = [x + width / 2, y + height / 2];
  await page.mouse.move(startX, startY);
  await page.mouse.down({ button });
  await page.evaluate(recordFrames);
  for (let frame = 1; frame <= FRAMES; frame++) {
    const angle = (frame / FRAMES) * 3 * Math.PI;
    await page.mouse.move(startX + 100 * Math.sin(angle), startY + 50 * (1 - Math.cos(angle)));
  }
  await page.mouse.up({ button });
  if ((await header.boundingBox()).y < y + 50) throw new Error(`${table} did not follow the pointer.`);
  const times = (await page.evaluate(() => window.frameTimes)).toSorted((a, b) => a - b);
  const [median, ninth] = [0.5, 0.9].map((share) => times[Math.floor(share * times.length)]);
  const cells = [median, ninth, times.at(-1)].map((time) => `${time.toFixed(0)} ms`);
  row(name, ...cells, `under ${FRAME_GOAL} ms: ${verdict(ninth < FRAME_GOAL)}`);
  await page.keyboard.press('Control+z');
}

async function timeFrames() {
  const path = join(folder, 'page.html');
  execFileSync(process.execPath, [RELSPEC, sourceOf(TABLES_TO_DRAG), '--to', 'html', '-o', path, '--quiet']);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, reducedMotion: 'reduce' });
    await page.goto(pathToFileURL(path).href);
    console.log();
    row(`Frames at ${TABLES_TO_DRAG} tables`, 'Median', '9 in 10', 'Longest', 'Goal for 9 in 10');
    row(...Array(5).fill('---'));
    for (const distance of ['near', 'all in view']) {
      for (const [name, table, button] of [
        ['Drag a table', 'entity_250', 'left'],
        ['Drag the table with the most links', 'entity_1', 'left'],
        ['Pan', 'entity_250', 'middle'],
      ]) {
        await page.getByRole('combobox').fill(table);
        for (const key of ['Enter', 'Escape', 'Escape', distance === 'near' ? '1' : '0'])
          await page.keyboard.press(key);
        await timeDrag(page, `${name}, ${distance}`, table, button);
      }
    }
  } finally {
    await browser.close();
  }
}

try {
  timePages();
  await timeFrames();
} finally {
  rmSync(folder, { recursive: true });
}
