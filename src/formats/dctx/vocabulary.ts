import type { Action } from '../../model/table.js';

/** Clarion keeps options that it does not know. These say what the server has, where a dictionary has no word for it. */
export const OPTIONS = {
  type: 'SqlType',
  enum: 'SqlEnum',
  notNull: 'SqlNotNull',
  /** The field's validity is a check constraint. The value, if any, is its name. */
  check: 'SqlCheck',
  /** Clarion's own templates know this one. */
  identity: 'IsIdentity',
  /** On a table: the labels of the keys that only a relation needs, and that are no index. */
  relationKeys: 'RelationKeys',
} as const;

export const RELATION_ACTIONS: ReadonlyMap<Action | undefined, string> = new Map([
  ['restrict', 'RESTRICT'],
  ['cascade', 'CASCADE'],
  ['set null', 'CLEAR'],
]);

/** Between the items of a list, and between an external name and its options. */
export const SEPARATOR = '|';
