import { fail } from '../../model/diagnostics.js';
import { words } from '../../model/lists.js';

const UNUSABLE = words(`_ break case chan const continue default defer else fallthrough for func go goto if import
  interface map package range return select struct switch type var`);

export function checkPackageName(name: unknown): void {
  if (name === undefined) return;
  if (typeof name === 'string' && /^[A-Za-z_]\w*$/.test(name) && !UNUSABLE.includes(name)) return;
  fail('usage', `${JSON.stringify(name)} cannot be the name of a Go package.`, {
    hint: 'Use letters, digits and underscores, as in models, and no keyword.',
  });
}
