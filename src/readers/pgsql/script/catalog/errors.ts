// How a statement fails when it does not fit what exists.
import { fail, RelspecError } from '../../../../model/diagnostics.js';
import { type CatalogName, displayName, type QualifiedName } from '../../../../model/names.js';
import { didYouMean } from '../../../../model/suggest.js';
import { type Item, named } from './entries.js';

export class MissingError extends RelspecError {
  constructor(
    readonly what: string,
    readonly wanted: CatalogName,
    hint?: string,
  ) {
    const code = what === 'table' ? 'missing-table' : 'missing-object';
    super([{ code, effect: 'error', message: `There is no ${what} ${displayName(wanted)}.`, hint }]);
  }
}

export function missing(what: string, name: CatalogName, hint?: string): never {
  throw new MissingError(what, name, hint);
}

export function duplicate(name: string): never {
  return fail('duplicate', `${name} exists already.`);
}

export function columnOf<Found extends Item>(owner: QualifiedName & { columns: Found[] }, name = ''): Found {
  const column = named(owner.columns, name);
  if (column) return column;
  const names = owner.columns.map((other) => other.name);
  return fail('missing-column', `${displayName(owner)} has no column ${name}.`, { hint: didYouMean(name, names) });
}
