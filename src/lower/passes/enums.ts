import type { Database, Enum } from '../../model/database.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Losses } from '../sites.js';
import { mapItems, mapTypes } from '../traverse.js';

/** Takes out the enums that `objection` has a reason against. Their columns become text. */
export function replaceEnums(
  database: Database,
  losses: Losses,
  objection: (type: Enum, name: QualifiedName) => string | undefined,
): Database {
  const gone = new Set<string>();
  const result = mapItems(database, 'enums', (type, at, name) => {
    const reason = objection(type, name);
    if (reason === undefined) return type;
    gone.add(nameKey(name));
    return losses.drop('enum', at, `%s is left out: ${reason}.`);
  });
  if (gone.size === 0) return result;
  return mapTypes(result, (type, at) => {
    if (type.kind !== 'enum' || !gone.has(nameKey(type))) return type;
    losses.approximate('enum', at, '%s becomes text, because its enum is left out.');
    return { kind: 'text' };
  });
}
