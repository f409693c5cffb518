// Creates and drops whole objects.
import { definedTwice } from '../../../build/duplicates.js';
import { fail } from '../../../model/diagnostics.js';
import { displayName } from '../../../model/names.js';
import type { Entry, Name, ViewEntry } from '../syntax.js';
import { namespaceOf, nounOf } from './catalog.js';
import type { Session } from './session.js';

export interface Creation {
  /** IF NOT EXISTS. */
  readonly guarded?: boolean;
  /** OR REPLACE, or ALTER. */
  readonly replaces?: boolean;
  readonly isTemporary?: boolean;
}

/** What every entry starts from. */
export function placed(
  { catalog }: Session,
  { schema, name, source }: Name,
): Pick<Entry, 'schema' | 'name' | 'source' | 'options'> {
  return { schema: catalog.schema(schema).name, name, source, options: [] };
}

export function failAsDuplicate(existing: Entry, source: Name['source']): never {
  const what = `The ${nounOf(existing)} ${displayName(existing)}`;
  return fail('duplicate', definedTwice(what, existing.source, source), { source });
}

/** False where it exists already, and the statement allows for that. */
export function create(session: Session, entry: Entry, { guarded, replaces, isTemporary }: Creation): boolean {
  const { catalog } = session;
  const existing = catalog.occupant(nounOf(entry), entry);
  // A temporary object hides a lasting one.
  if (existing && (existing.isTemporary || !isTemporary)) {
    if (guarded) return false;
    if (!replaces && !isTemporary) failAsDuplicate(existing, entry.source);
    if (entry.kind === 'view') for (const code of catalog.all('code')) if (code.owner === existing) code.owner = entry;
    if (entry.kind !== 'table') entry.comment ??= existing.comment;
    catalog.remove(existing);
  }
  entry.isTemporary = isTemporary;
  catalog.add(entry);
  if (!isTemporary) session.changes++;
  return true;
}

export function createView(
  session: Session,
  name: Name,
  view: Pick<ViewEntry, 'text' | 'columns' | 'options'>,
  creation: Creation,
): void {
  create(session, { kind: 'view', ...placed(session, name), ...view }, creation);
}

export function createCode(
  session: Session,
  name: Name,
  { noun, text, owner: ownerName }: { noun: string; text: string; owner?: Name },
  creation: Creation,
): void {
  const { catalog } = session;
  const wanted = ownerName && { ...ownerName, schema: ownerName.schema ?? name.schema };
  const owner = wanted && (catalog.findRelation(wanted) ?? catalog.missingTable(wanted));
  const place = placed(session, { ...name, schema: owner?.schema ?? name.schema });
  const isTemporary = creation.isTemporary || owner?.isTemporary || name.name.startsWith('#');
  create(session, { kind: 'code', ...place, noun, text, owner }, { ...creation, isTemporary });
}

/** Many scripts start by dropping what an earlier run has made, and count on the client to go on after an error. */
export function dropObject(session: Session, noun: string, name: Name, guarded: boolean): void {
  const { catalog } = session;
  const find = (kind: string): Entry | undefined => (guarded ? catalog.occupant(kind, name) : catalog.find(kind, name));
  const entry = find(noun) ?? (noun === 'table' ? find('virtual table') : undefined);
  // A dump drops a view's stand-in both as a table and as a view.
  if (entry && (nounOf(entry) === noun || namespaceOf(nounOf(entry)) !== 'table')) {
    catalog.remove(entry);
    if (!entry.isTemporary) session.changes++;
  } else if (!guarded) session.skip('earlyDrops', name.source);
}

export function createSchema(session: Session, { name, source }: Name): void {
  session.catalog.schema(name).source ??= source;
}

export function dropSchema({ catalog }: Session, { name }: Name): void {
  const schema = catalog.schemaName(name);
  for (const entry of catalog.entries) if (entry.schema === schema) catalog.remove(entry);
  catalog.schemas.delete(schema.toLowerCase());
}
