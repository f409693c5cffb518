import type { Dialect } from '../model/types.js';
import type { Target } from './target.js';

/** Each engine's own rules, which hold for its script and for an ORM alike. They are loaded when they are chosen. */
export const ENGINES: Readonly<Partial<Record<Dialect, () => Promise<Target>>>> = {
  pgsql: async () => (await import('./postgres/index.js')).POSTGRES_DIALECT,
};
