// What diagrams and ORM code add to a schema. The database is the same without it, so it is counted and no loss.
import type { Database } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import type { At } from '../sites.js';
import { mapCoded, mapColumns, mapItems, mapMembers } from '../traverse.js';
import { clearing, type Entry, type Found, LEFT_OUT, leaveOut, mapUses, ofMemberField } from './entry.js';

const nowhere: At = () => ({ label: '' });

function hint(title: string, remove: Entry['remove']): Entry {
  return { title, effect: 'skipped', remove };
}

function clearDrawn(database: Database, field: 'color' | 'position', found: Found): Database {
  const clear = clearing(field, found, LEFT_OUT);
  return patch(mapItems(database, 'tables', clear), {
    domains: revise(database.domains, (domain) => clear(domain, nowhere)),
    notes: revise(database.notes, (note) => clear(note, nowhere)),
  });
}

function removeCodeNames(database: Database, found: Found): Database {
  return (['codeName', 'backCodeName', 'acrossCodeName', 'relationName'] as const).reduce(
    (state, field) => {
      const clear = clearing(field, found, LEFT_OUT);
      return mapUses(state, ['foreignKey'], (key) => key[field], clear);
    },
    mapCoded(database, clearing('codeName', found, LEFT_OUT)),
  );
}

function removeIgnored(database: Database, found: Found): Database {
  const clear = clearing('codeIgnored', found, LEFT_OUT);
  return mapColumns(mapItems(database, 'tables', clear), clear);
}

export const HINT_FEATURES = {
  domain: hint('table groups', (database, found) =>
    patch(database, { domains: revise(database.domains, () => leaveOut(nowhere, found)) }),
  ),
  'sticky-note': hint('sticky notes', (database, found) =>
    patch(database, { notes: revise(database.notes, () => leaveOut(nowhere, found)) }),
  ),
  color: hint('colours', (database, found) =>
    mapMembers(clearDrawn(database, 'color', found), ['foreignKey'], clearing('color', found, LEFT_OUT)),
  ),
  position: hint('positions', (database, found) => clearDrawn(database, 'position', found)),
  'dashed-line': ofMemberField('dashed lines', ['foreignKey'], 'dashed', LEFT_OUT, 'skipped'),
  'code-name': hint('names for ORM code', removeCodeNames),
  'code-comment': hint('comments for code alone', (database, found) =>
    mapCoded(database, clearing('codeComment', found, LEFT_OUT)),
  ),
  'code-ignored': hint('marks that hide a table or column from the client', removeIgnored),
} satisfies Record<string, Entry>;
