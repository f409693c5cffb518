// The functions that make a client's default values in JavaScript.
import type { CLIENT_GENERATORS } from '../../model/types.js';

export interface Generator {
  readonly from: string;
  /** The export to call. */
  readonly name: string;
  /** What the code calls it, where the export's own name says too little. */
  readonly alias?: string;
}

/** `now` is `new Date()`, which needs no import. */
export const GENERATORS: Readonly<Record<Exclude<(typeof CLIENT_GENERATORS)[number], 'now'>, Generator>> = {
  // The package of the first version is deprecated. Ids of both versions can share a column.
  cuid: { from: '@paralleldrive/cuid2', name: 'createId' },
  cuid2: { from: '@paralleldrive/cuid2', name: 'createId' },
  nanoid: { from: 'nanoid', name: 'nanoid' },
  ulid: { from: 'ulid', name: 'ulid' },
  uuid: { from: 'node:crypto', name: 'randomUUID' },
  uuid7: { from: 'uuid', name: 'v7', alias: 'uuidv7' },
};
