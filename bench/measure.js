// Times whole processes, from start to exit.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const RELSPEC = resolve('bin/relspec.js');
export const BARE_NODE = resolve('bench/nothing.cjs');
const PEAK_MEMORY = resolve('bench/peak-memory.cjs');

/** A run counts only if `countTables` finds that many tables in what it wrote. */
export function time([program, ...args], countTables, tables, options = {}) {
  const start = performance.now();
  const { status, output, error } = spawnSync(program, args, {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    ...options,
  });
  const seconds = (performance.now() - start) / 1000;
  const [, stdout, stderr, peak] = output ?? [];
  if (status !== 0) throw new Error(`${program} failed.\n${error?.message ?? stderr}`);
  const written = countTables(stdout);
  if (written !== tables) throw new Error(`${program} wrote ${written} of ${tables} tables.\n${stderr}`);
  return { seconds, mebibytes: Number(peak) / 1024 };
}

export const timeNode = (args, ...rest) => time([process.execPath, '--require', PEAK_MEMORY, ...args], ...rest);

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The runs take turns, so that a busy moment of the machine hits them alike. */
export function measure(runs, rounds) {
  const results = Array.from({ length: rounds }, () => runs.map((run) => run()));
  return runs.map((_, i) => ({
    seconds: median(results.map((round) => round[i].seconds)),
    mebibytes: median(results.map((round) => round[i].mebibytes)),
  }));
}

export const tablesInJson = (text) => JSON.parse(text).schemas[0].tables.length;

export const cost = ({ seconds, mebibytes }) => `${seconds.toFixed(2)} s, ${mebibytes.toFixed(0)} MiB`;
export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function verdict(isMet) {
  if (!isMet) process.exitCode = 1;
  return isMet ? 'met' : 'MISSED';
}
