import type { Diagnostic, Effect, ObjectName, Report, SourceLocation } from '../model/diagnostics.js';
import { displayName, type QualifiedName } from '../model/names.js';
import type { Described, IndexPart } from '../model/table.js';
import { impliedName, type MemberKind, type MemberKinds, type MemberOwner } from '../sql/postgres/implied-names.js';

/** A place in the model, as a diagnostic names it. */
export interface Site {
  readonly object?: ObjectName;
  /** For the middle of a sentence: `users.email`, `the index on users (email)`. */
  readonly label: string;
  readonly source?: SourceLocation;
}

/** A site is worked out only when there is something to report. */
export type At = () => Site;

export function objectSite(name: QualifiedName, { source }: Described): Site {
  return { object: { schema: name.schema, name: name.name }, label: displayName(name), source };
}

export function partSite(owner: QualifiedName, part: Described & { readonly name: string }): Site {
  const object = { schema: owner.schema, name: owner.name, member: part.name };
  return { object, label: `${displayName(owner)}.${part.name}`, source: part.source };
}

export const defaultSite = (column: Site): Site => ({ ...column, label: `the default of ${column.label}` });

/** An extension or a schema, which is in no schema. */
export function globalSite(noun: string, { name, source }: Described & { readonly name: string }): Site {
  return { object: { name }, label: `the ${noun} ${name}`, source };
}

const NOUNS: Record<MemberKind, string> = {
  primaryKey: 'primary key',
  unique: 'unique key',
  check: 'check',
  foreignKey: 'foreign key',
  exclusion: 'exclusion constraint',
  index: 'index',
};

function contentOf(member: MemberKinds[MemberKind]): string {
  if ('expression' in member) return member.expression.text.replace(/\s+/g, ' ');
  const partText = (part: IndexPart): string | undefined => part.column ?? part.expression?.text;
  return ('parts' in member ? member.parts.map(partText) : member.columns).join(', ');
}

/** In a report, a member without a name goes by the one that PostgreSQL would give it. */
export function memberSite<Kind extends MemberKind>(
  schema: string,
  owner: MemberOwner & Described,
  kind: Kind,
  member: MemberKinds[Kind],
): Site {
  const table = displayName({ schema, name: owner.name });
  return {
    object: { schema, name: owner.name, member: member.name ?? impliedName(kind, member, owner) },
    label: `the ${NOUNS[kind]} ${member.name ? `${member.name} on ${table}` : `on ${table} (${contentOf(member)})`}`,
    source: member.source ?? owner.source,
  };
}

/** Reports what lowering does at a site. In a message, `%s` stands for the site. */
export class Losses {
  constructor(readonly report: Report) {}

  add(effect: Effect, code: string, at: At, message: string, extra: Pick<Diagnostic, 'hint' | 'renamedTo'> = {}): void {
    const { object, label, source } = at();
    const opening = label.startsWith('the ') ? `T${label.slice(1)}` : label;
    const text = message.replace('%s', (_, offset) => (offset === 0 ? opening : label));
    this.report({ code, effect, message: text, ...extra, object, source });
  }

  /** Returns undefined, which is how a pass takes something out. */
  drop(code: string, at: At, message: string, hint?: string): undefined {
    this.add('dropped', code, at, message, { hint });
    return undefined;
  }

  rename(at: At, name: string, reason: string, renamedTo?: ObjectName): void {
    this.add('approximated', 'renamed', at, `%s is renamed to ${name}: ${reason}.`, { renamedTo });
  }

  approximate(code: string, at: At, message: string, hint?: string): void {
    this.add('approximated', code, at, message, { hint });
  }
}
