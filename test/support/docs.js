import { readFileSync } from 'node:fs';

export function codeBlocks(page, language) {
  return [...readFileSync(page, 'utf8').matchAll(/^```(\w+)\n(.*?)^```$/gms)]
    .filter(([, own]) => own === language)
    .map(([, , code]) => code);
}
