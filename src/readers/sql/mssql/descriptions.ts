// The extended property MS_Description is SQL Server's comment.
import { fail } from '../../../model/diagnostics.js';
import { type Catalog, isSame, named } from '../replay/catalog.js';
import type { Entry } from '../syntax.js';
import { defaultNamed, findEntry } from './names.js';
import type { Procedure } from './procedures.js';

interface Described {
  comment?: string;
}

/** Undefined where the model has no comment for such a part. */
function partOf(catalog: Catalog, entry: Entry, kind: string, name: string): Described | undefined {
  if (isSame(kind, 'trigger')) return catalog.find('trigger', { schema: entry.schema, name });
  if (entry.kind === 'view' && isSame(kind, 'column')) return named(entry.columns, name);
  if (entry.kind !== 'table') return undefined;
  return isSame(kind, 'column') ? named(entry.columns, name) : named(entry.members, name);
}

export const describe: Procedure = (
  session,
  [property = '', value, outer = '', schema, middle, name, kind = '', part],
  source,
) => {
  const { catalog } = session;
  if (!/^(?:MS_)?Description$/i.test(property)) {
    if (/^(?:MS_|microsoft_database_tools)/i.test(property)) session.skip('designer', source);
    else if (value) session.leaveOut(`The extended property ${property}`, source);
    return;
  }
  const isInSchema = /^(?:schema|user)$/i.test(outer);
  const wanted = { schema, name: name ?? '' };
  const entry =
    isInSchema && name
      ? isSame(middle, 'type')
        ? catalog.find('type', wanted)
        : findEntry(catalog, wanted)
      : undefined;
  let target: Described | undefined = entry && part ? partOf(catalog, entry, kind, part) : entry;
  if (!outer) target = session.database;
  else if (isInSchema && !name) target = catalog.schema(schema);
  if (target) {
    target.comment = value;
    return;
  }
  const shown = [schema, name, part].filter(Boolean).join('.');
  const isMissing =
    isSame(middle, 'table') &&
    (!entry || (entry.kind === 'table' && isSame(kind, 'column') && !defaultNamed(entry, part ?? '')));
  if (isMissing) fail('missing-object', `There is no ${shown} to describe.`, { source });
  const object = entry && { schema: entry.schema, name: entry.name, member: part || undefined };
  session.report({
    code: 'unread-comment',
    effect: 'dropped',
    message: `The description of ${shown} is left out.`,
    object,
    source,
  });
};
