import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { expect, onTestFinished } from 'vitest';
import { BIN, folderWith } from './cli.js';

export const table = (name, more = '') => `Table ${name} {\n  id int [pk]\n${more}}\n`;
export const soon = (value) => expect.poll(value, { timeout: 15_000, interval: 100 });

/** Starts `relspec view` in a folder with these files. It ends with the test. */
export async function viewOf(files, args = Object.keys(files)[0], input = undefined) {
  const folder = folderWith(files);
  const child = spawn(process.execPath, [BIN, 'view', ...args.split(' ')], { cwd: folder.cwd });
  child.stdin.end(input);
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  const ended = once(child, 'close').then(([code]) => code);
  const stop = () => {
    child.kill('SIGINT');
    return ended;
  };
  onTestFinished(stop);
  const [line] = await Promise.race([once(child.stdout, 'data'), ended.then(() => Promise.reject(new Error(stderr)))]);
  const url = new URL(String(line).trim());

  /** `path` goes out as it is, and is taken from the page's address unless it starts with a slash. */
  async function ask(path, { body, ...options } = {}) {
    const sent = request(url, { path: path.startsWith('/') ? path : url.pathname + path, ...options }).end(body);
    const [response] = await once(sent, 'response');
    const text = Buffer.concat(await response.toArray()).toString();
    return { status: response.statusCode, headers: response.headers, text };
  }

  async function call(name, fields) {
    const body = JSON.stringify({ previewsLinks: false, rejected: [], positions: [], ...fields });
    return JSON.parse(
      (await ask(name, { method: 'POST', headers: { 'content-type': 'application/json' }, body })).text,
    );
  }

  const data = async () => JSON.parse(/id="data">(.*?)<\/script>/s.exec((await ask('')).text)[1]);
  return { folder, url, ask, call, data, stop, stderr: () => stderr };
}
