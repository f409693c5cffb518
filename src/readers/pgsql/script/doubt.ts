// A statement that does not fit the catalog is an error only where the catalog is sure to be complete.
import { isToolTable } from '../../../formats/pgsql/history-tables.js';
import { displayLocation, type ObjectName, RelspecError } from '../../../model/diagnostics.js';
import { words } from '../../../model/lists.js';
import { type CatalogName, DEFAULT_SCHEMA } from '../../../model/names.js';
import { type Catalog, TEMPORARY_SCHEMA } from './catalog/catalog.js';
import { MissingError } from './catalog/errors.js';
import type { Context } from './context.js';

/** The errors that depend on what exists, and not on the statement alone. */
const ABOUT_STATE = words(
  'missing-object missing-table missing-column duplicate still-needed invalid-key invalid-column',
);

function reportDoubt({ session, statement }: Context, message: string, object?: ObjectName): void {
  const hint = 'Run the script, and read the database with --from-conn.';
  session.report({ code: 'unknown-object', effect: 'dropped', message, hint, object, source: statement.source() });
}

function causeOf({ session: { firstUnknown } }: Context): string | undefined {
  return (
    firstUnknown && `A statement of unknown effect may explain that (the first is at ${displayLocation(firstUnknown)}).`
  );
}

/** Whether something that stands in a statement's way may be gone already. If so, that is reported. */
export function excuse(context: Context, problem: string): boolean {
  const cause = context.session.expectsDuplicates ? undefined : causeOf(context);
  if (cause) reportDoubt(context, `${problem} ${cause} What stands in the way is taken to be gone.`);
  return cause !== undefined;
}

/** A schema such as Supabase's `auth`, which the script neither creates nor fills with tables. */
function isOthersSchema(catalog: Catalog, schema = DEFAULT_SCHEMA): boolean {
  if (schema === DEFAULT_SCHEMA || catalog.schemas.get(schema)?.isCreated) return false;
  return ![...catalog.entries].some((entry) => entry.schema === schema && entry.kind === 'table' && !entry.unknown);
}

/** Why an object that the script has not created may exist all the same. */
function originOf({ catalog }: Context, what: string, name: CatalogName): string | undefined {
  if (what === 'table' && isToolTable(name.name)) return 'It may be that of a migration tool.';
  if (isOthersSchema(catalog, name.schema)) return `The schema ${name.schema} may be someone else's.`;
  if (catalog.wasUsed({ schema: TEMPORARY_SCHEMA, name: name.name })) return 'It may be a temporary one.';
  const isInExtension = what === 'function' && catalog.extensions.size > 0;
  return isInExtension && !catalog.wasUsed(catalog.place(name)) ? 'It may be that of an extension.' : undefined;
}

/** Runs a statement, or a part that stands by itself. False where it does not fit, for a reason that is reported. */
export function unlessUnknown(context: Context, run: () => void, object?: ObjectName): boolean {
  try {
    run();
    return true;
  } catch (error) {
    const [first] = error instanceof RelspecError ? error.diagnostics : [];
    if (!first || !ABOUT_STATE.includes(first.code)) throw error;
    if (first.code === 'duplicate' && context.session.expectsDuplicates) throw error;
    const missing = error instanceof MissingError ? error : undefined;
    const cause = (missing && originOf(context, missing.what, missing.wanted)) ?? causeOf(context);
    if (!cause) throw error;
    const name = object ?? (missing && context.catalog.place(missing.wanted));
    const message = `${first.message} ${cause} What needs it is left out: ${context.statement.opening}`;
    reportDoubt(context, message, name && { schema: name.schema, name: name.name });
    return false;
  }
}
