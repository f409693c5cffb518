import type { Extension } from '../../model/database.js';
import type { Engine } from './engine.js';
import type { FieldTyper } from './field-types.js';
import type { Names } from './names.js';

/** What every block of one schema file is written with. */
export interface Context {
  readonly engine: Engine;
  readonly names: Names;
  readonly typeOf: FieldTyper;
  readonly extensions: readonly Extension[];
  /** Each block names its schema, as all must once any is outside the default one. */
  readonly hasSchemas: boolean;
}
