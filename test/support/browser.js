import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';

/**
 * Call it at the top of a test file, whose tests then share one Chromium.
 * The tests fail on an error in the page, and on a request for anything but the page's own file or server.
 */
export function useBrowser() {
  let launched;
  afterAll(async () => (await launched)?.close());

  /** `options` are those of a Playwright context. `expectedErrors` matches console errors that the test brings about. */
  async function openUrl(url, { expectedErrors, ...options } = {}) {
    launched ??= launchChromium();
    const context = await (await launched).newContext({ viewport: { width: 1280, height: 800 }, ...options });
    context.setDefaultTimeout(15_000);
    const faults = [];
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const { protocol, origin } = new URL(url);
    const isOwn = (asked) =>
      /^(?:blob|data):$/.test(asked.protocol) || (protocol === 'file:' ? asked.href === url : asked.origin === origin);
    await context.route(
      (asked) => !isOwn(asked),
      (route) => {
        faults.push(`The page asked for ${route.request().url()}`);
        return route.abort();
      },
    );
    const page = await context.newPage();
    page.on('pageerror', (error) => faults.push(error.stack));
    // What the page's policy blocks shows up here.
    page.on('console', (message) => {
      if (message.type() === 'error' && !expectedErrors?.test(message.text())) faults.push(message.text());
    });
    await page.goto(url);
    return page;
  }

  function openHtml(html, options) {
    const folder = mkdtempSync(join(tmpdir(), 'relspec-page-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'page.html'), html);
    return openUrl(pathToFileURL(join(folder, 'page.html')).href, options);
  }

  return { openUrl, openHtml };
}
