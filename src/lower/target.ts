import type { Database } from '../model/database.js';
import type { Feature, Support } from '../model/features.js';
import type { Dialect } from '../model/types.js';
import type { Losses } from './sites.js';

/** `original` is the model as it was before the target's first pass. */
export type Pass = (database: Database, losses: Losses, original: Database) => Database;

/** A database dialect or a format, as lowering sees it. */
export interface Target {
  /** For messages: `PostgreSQL`. */
  readonly label: string;
  /** Set where the target is an engine's own rules. */
  readonly dialect?: Dialect;
  readonly support: Partial<Record<Feature, Support>>;
  /** What to do about a loss that has no hint of its own. */
  readonly remedy?: (code: string) => string | undefined;
  /** Run before features are dropped, so they may add some. */
  readonly rewrites?: readonly Pass[];
  /** What the target cannot hold of the features that it has. Run after the others are dropped. */
  readonly limits?: readonly Pass[];
  /** Run last, on what is left. */
  readonly names?: readonly Pass[];
  /** From what an ORM's code says to what its migration builds, where no `weaker` feature tells the difference. */
  readonly unbuilt?: readonly Pass[];
}
