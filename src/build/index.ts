import type { Database } from '../model/database.js';
import { type Diagnostic, RelspecError, type SourceLocation } from '../model/diagnostics.js';
import type { DatabaseDraft } from '../model/draft.js';
import { assemble } from './assemble.js';
import { checkDuplicates } from './duplicates.js';
import type { Complain } from './errors.js';
import { normalize } from './normalize.js';
import { checkReferences } from './references.js';
import { checkAndPrune } from './values.js';

/**
 * Makes a valid model, in its one canonical form, from what any reader says. Throws all that is wrong with it.
 * `start` is the place of what has none of its own, such as the name of the database.
 */
export function build(draft: DatabaseDraft, start?: SourceLocation): Database {
  const errors: Diagnostic[] = [];
  const complain: Complain = (code, message, source, hint) => {
    errors.push({ code, effect: 'error', message, hint, source });
  };
  const database = normalize(assemble(checkAndPrune(draft, complain, start)));
  checkDuplicates(database, complain);
  // A name that means two things would only bring false errors about what refers to it.
  if (errors.length === 0) checkReferences(database, complain);
  if (errors.length > 0) throw new RelspecError(errors);
  return database;
}
