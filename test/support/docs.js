import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];

const FENCED = /^```(\w+)\n(.*?)^```$/gms;

export const textOf = (path) => readFileSync(path, 'utf8');

export const proseOf = (page) => textOf(page).replace(FENCED, '');

export const headingsOf = (page) => proseOf(page).match(/(?<=^#+ ).+/gm);

export function codeBlocks(page, language) {
  return [...textOf(page).matchAll(FENCED)].filter(([, own]) => own === language).map(([, , code]) => code);
}
