import type { Target } from '../lower/target.js';
import type { WriteOptions, Writer } from '../model/formats.js';

/** One of relspec's own writers, which can also bring limits that no feature covers. */
export interface BuiltInWriter extends Pick<Writer, 'name' | 'write'> {
  /** What to lower the model for, in order. */
  targets(options: WriteOptions): readonly Target[];
}
