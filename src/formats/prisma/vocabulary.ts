// Prisma's words for what the model has words of its own for.
import type { Action } from '../../model/table.js';
import type { CLIENT_GENERATORS } from '../../model/types.js';
import type { Provider } from './providers.js';

export const ACTION_NAMES: Readonly<Record<Action, string>> = {
  'no action': 'NoAction',
  restrict: 'Restrict',
  cascade: 'Cascade',
  'set null': 'SetNull',
  'set default': 'SetDefault',
};

/** What a relation does where it does not say. `isRequired` is whether any of its columns is `NOT NULL`. */
export function impliedActions(
  isRequired: boolean,
  { limitsCascades }: Provider,
): { readonly onDelete: Action; readonly onUpdate: Action } {
  const refusal = limitsCascades ? 'no action' : 'restrict';
  return { onDelete: isRequired ? refusal : 'set null', onUpdate: 'cascade' };
}

/** By the name in PostgreSQL. */
export const INDEX_TYPES: ReadonlyMap<string, string> = new Map([
  ['btree', 'BTree'],
  ['hash', 'Hash'],
  ['gin', 'Gin'],
  ['gist', 'Gist'],
  ['spgist', 'SpGist'],
  ['brin', 'Brin'],
]);

export type IdGenerator = Exclude<(typeof CLIENT_GENERATORS)[number], 'now'>;

/** The function for each id that the client makes, and its version where that is not the usual one. */
export const ID_FUNCTIONS: Readonly<Record<IdGenerator, { readonly name: string; readonly version?: number }>> = {
  cuid: { name: 'cuid' },
  cuid2: { name: 'cuid', version: 2 },
  nanoid: { name: 'nanoid' },
  ulid: { name: 'ulid' },
  uuid: { name: 'uuid' },
  uuid7: { name: 'uuid', version: 7 },
};
