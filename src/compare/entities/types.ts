// The user's own types, and sequences.

import type { Database } from '../../model/database.js';
import { allOf } from '../../model/lookup.js';
import { printCollation, printSequenceOptions } from '../../sql/postgres/columns.js';
import { clauses, quoteString } from '../../sql/postgres/quote.js';
import { integerName, printType } from '../../sql/postgres/types.js';
import { columnComments, type Entity, entity, KINDS, objectOf } from './entity.js';
import { memberEntity, valueProperties } from './tables.js';
import type { TypeText } from './wording.js';

export function typeEntities(database: Database, typeText: TypeText, hasEnums: boolean): Entity[] {
  return [
    ...(hasEnums ? allOf(database, 'enums') : []).map((type) =>
      entity(KINDS.enums, objectOf(type), type.item, {
        values: type.item.values.map(({ name }) => quoteString(name)).join(', '),
      }),
    ),
    ...allOf(database, 'domainTypes').flatMap((type) => {
      const own = entity(KINDS.domainTypes, objectOf(type), type.item, valueProperties(type.item, typeText));
      return [own, ...type.item.checks.map((member) => memberEntity({ kind: 'check', member }, [], own))];
    }),
    ...allOf(database, 'compositeTypes').flatMap((type) => {
      const attributes = type.item.attributes
        .map((part) => clauses(part.name, printType(part.type), printCollation(part)))
        .join(', ');
      const own = entity(KINDS.compositeTypes, objectOf(type), type.item, { attributes });
      return [own, ...columnComments(type.item.attributes, own)];
    }),
    ...allOf(database, 'sequences').map(({ schema, name, item }) =>
      entity(KINDS.sequences, { schema, name }, item, {
        options: clauses(item.bits && `AS ${integerName(item.bits)}`, printSequenceOptions(item)),
        owner: item.ownedBy && `${item.ownedBy.table}.${item.ownedBy.column}`,
      }),
    ),
  ];
}
