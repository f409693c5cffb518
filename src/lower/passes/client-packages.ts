import { GENERATORS } from '../../formats/typescript/generators.js';
import type { At } from '../sites.js';
import type { Pass } from '../target.js';
import { mapColumns } from '../traverse.js';

/** Names each package that JavaScript code imports for the defaults that its client makes. */
export const reportClientPackages: Pass = (database, losses) => {
  const firstUses = new Map<keyof typeof GENERATORS, At>();
  mapColumns(database, (column, at, table) => {
    const generator = column.default?.kind === 'client' && !table.external ? column.default.generator : undefined;
    const needsPackage = generator && generator !== 'now' && !GENERATORS[generator].from.startsWith('node:');
    if (needsPackage && !firstUses.has(generator)) firstUses.set(generator, at);
    return column;
  });
  const packages = new Set([...firstUses.keys()].map((generator) => GENERATORS[generator].from));
  const hint = `Run npm install ${[...packages].join(' ')}.`;
  for (const [generator, at] of firstUses) {
    const newer = generator === 'cuid' ? ' Its ids are of version 2, and can share a column with the old ones.' : '';
    const message = `The code imports ${GENERATORS[generator].from} for ${generator}(), as in %s.${newer}`;
    losses.add('assumed', 'client-package', at, message, { hint });
  }
  return database;
};
