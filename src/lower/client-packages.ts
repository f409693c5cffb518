import { GENERATORS } from '../formats/typescript/generators.js';
import type { Pass } from './target.js';
import { mapColumns } from './traverse.js';

/** Names each package that JavaScript code imports for the defaults that its client makes. */
export const reportClientPackages: Pass = (database, losses) => {
  const reported = new Set<string>();
  return mapColumns(database, (column, at, table) => {
    const generator = column.default?.kind === 'client' && !table.external ? column.default.generator : undefined;
    if (!generator || generator === 'now' || reported.has(generator)) return column;
    reported.add(generator);
    const { from } = GENERATORS[generator];
    const newer = generator === 'cuid' ? ' Its ids are of version 2, and can share a column with the old ones.' : '';
    const message = `The code imports ${from} for ${generator}(), as in %s.${newer}`;
    if (!from.startsWith('node:'))
      losses.add('assumed', 'client-package', at, message, { hint: `Run npm install ${from}.` });
    return column;
  });
};
