import type { Target } from '../lower/target.js';
import type { Database } from '../model/database.js';
import type { WriteOptions, Writer } from '../model/formats.js';

/** One of relspec's own writers, which can also bring limits that no feature covers. */
export interface BuiltInWriter extends Pick<Writer, 'name' | 'write'> {
  /** What to lower the model for, in order. */
  targets(options: WriteOptions): readonly Target[];
  /**
   * Only an ORM has this. It names each constraint and index of the lowered model as the ORM's migration will. That
   * migration must build the lowered model exactly, less what is external or `weaker`.
   */
  withNames?(lowered: Database, options: WriteOptions): Database;
}
