import { DCTX_SUPPORT } from '../../../formats/dctx/support.js';
import { dropEmptySchemas, dropImpliedNames, fitLogicalKeys, noteCodeComments } from '../../../lower/passes/loose.js';
import type { Pass, Target } from '../../../lower/target.js';
import { groupBy } from '../../../model/lists.js';
import { allOf, finderOf } from '../../../model/lookup.js';
import { fitActions, fitIndexes, fitUniqueIndexes } from './keys.js';
import { fitComments, fitDictionary, fitMemberNames, fitObjectNames } from './text.js';
import { fitTypes } from './types.js';
import { fitChecks, fitCounters, fitDefaults, fitEnums } from './values.js';

const LABEL = 'Clarion';

/** A dictionary has an enum, and a schema without tables, only where a column first uses it. */
const orderByUse: Pass = (database) => {
  const findEnum = finderOf(database, 'enums');
  const types = allOf(database, 'tables').flatMap(({ item }) =>
    item.columns.flatMap(({ type }) => (type.kind === 'enum' ? type : [])),
  );
  const used = groupBy(types, ({ schema }) => schema);
  const places = new Map([...used.keys()].map((name, place) => [name, place]));
  const schemas = database.schemas.map((schema) => ({
    ...schema,
    enums: [...new Set(used.get(schema.name)?.flatMap((type) => findEnum(type) ?? []))],
  }));
  const placeOf = ({ name, tables }: (typeof schemas)[number]): number =>
    tables.length > 0 ? -1 : (places.get(name) ?? 0);
  return { ...database, schemas: schemas.sort((a, b) => placeOf(a) - placeOf(b)) };
};

export const CLARION: Target = {
  label: LABEL,
  support: DCTX_SUPPORT,
  rewrites: [noteCodeComments],
  limits: [
    fitIndexes,
    fitUniqueIndexes,
    fitLogicalKeys('relation'),
    fitActions,
    fitEnums,
    fitTypes,
    fitCounters,
    fitDefaults,
    fitChecks,
    fitComments,
  ],
  // A new name for a column rewords its check, so the checks are fitted once more.
  names: [
    dropEmptySchemas(LABEL),
    fitMemberNames,
    fitObjectNames,
    fitChecks,
    dropImpliedNames,
    fitDictionary,
    orderByUse,
  ],
};
