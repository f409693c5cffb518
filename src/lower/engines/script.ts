// What a script lacks beyond its engine, and what it must add where an ORM would.

import type { Database } from '../../model/database.js';
import type { Feature, Support } from '../../model/features.js';
import { patch, revise } from '../../model/lists.js';
import { impliedName, type MemberKind, type MemberKinds } from '../../sql/postgres/implied-names.js';
import { type At, partSite } from '../sites.js';
import type { Pass } from '../target.js';
import { MEMBER_KINDS, mapItems, mapMembers } from '../traverse.js';
import { freeName, namesInUse } from './names.js';
import type { Rules } from './rules.js';

export const SCRIPT_SUPPORT = {
  'client-default': 'none',
  'client-auto-update': 'none',
  'logical-key': 'none',
  'one-to-one': {
    none: 'Only a unique key makes a relation one-to-one',
    hint: 'Make the columns of the foreign key unique.',
  },
  'enum-value-comment': 'none',
  domain: 'none',
  'sticky-note': 'none',
  color: 'none',
  position: 'none',
  'dashed-line': 'none',
  'code-name': 'none',
  'code-comment': 'none',
  'code-ignored': 'none',
} as const satisfies Partial<Record<Feature, Support>>;

export const onlyInScript = (label: string): string =>
  `The comment on %s is only in the script: ${label} stores none there.`;

/** For an engine that stores no comment on a view or a routine. */
export const reportObjectComments =
  (label: string): Pass =>
  (database, losses) => {
    const note = <Item extends { readonly comment?: string }>(item: Item, at: At): Item => {
      if (item.comment) losses.approximate('comment', at, onlyInScript(label));
      return item;
    };
    return mapItems(mapItems(mapItems(database, 'objects', note), 'sequences', note), 'views', (view, at, name) =>
      patch(note(view, at), { columns: revise(view.columns, (column) => note(column, () => partSite(name, column))) }),
    );
  };

/** Names the members that need one, as PostgreSQL would. */
export const nameMembers =
  (
    { names }: Rules,
    needsName: (kind: MemberKind, member: MemberKinds[MemberKind], database: Database) => unknown,
  ): Pass =>
  (database) => {
    const taken = namesInUse(database);
    return mapMembers(database, MEMBER_KINDS, (member, _, { kind, owner }) => {
      if (member.name !== undefined || !needsName(kind, member, database)) return member;
      const wanted = impliedName(kind, member, owner);
      return { ...member, name: freeName(taken, names.reserved.member?.test(wanted) ? `_${wanted}` : wanted, names) };
    });
  };
