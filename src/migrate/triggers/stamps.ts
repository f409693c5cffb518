// `audit` keeps each updated_at current, with the trigger that stands in for ON UPDATE.

import { routineBody, simplifiedTokens } from '../../compare/sql-text.js';
import { wordsOf } from '../../derive/words.js';
import { addStampTriggers } from '../../lower/postgres/script.js';
import type { Database } from '../../model/database.js';
import { groupBy } from '../../model/lists.js';
import { allOf, domainResolver } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { hasPhrase } from '../../plan/reword.js';
import { quoteName } from '../../sql/postgres/quote.js';
import { markOf } from './marks.js';
import type { Watched } from './watched.js';

const isUpdatedAt = ({ name }: Column): boolean => wordsOf(name).join('_').toLowerCase() === 'updated_at';

export function withStamps(database: Database, watched: readonly Watched[]): Database {
  const [resolve, objects] = [domainResolver(database), allOf(database, 'objects')];
  const byName = groupBy(objects, nameKey);
  const triggers = groupBy(
    objects.filter(({ item }) => item.kind === 'trigger' && item.definition.dialect === 'pgsql'),
    ({ schema, item }) => nameKey({ schema, name: item.table ?? '' }),
  );

  function staleColumnsOf({ table }: Watched): Column[] {
    const bodies = (triggers.get(nameKey(table)) ?? [])
      .filter(({ item }) => hasPhrase(item.definition, 'before') && hasPhrase(item.definition, 'update', 'on'))
      .flatMap(({ item }) => item.dependsOn.flatMap((name) => byName.get(nameKey(name)) ?? []))
      .map(({ item }) => simplifiedTokens(routineBody(item.definition.text) ?? '').replaceAll(/: ?=/g, '='));
    const isSetAlready = ({ name }: Column): boolean =>
      ['begin', 'then', ';'].some((start) =>
        bodies.some((body) => body.includes(`${start} new . ${quoteName(name)} =`)),
      );
    return table.item.columns.filter(
      (column) =>
        isUpdatedAt(column) && resolve(column.type).kind === 'timestamp' && !column.generated && !isSetAlready(column),
    );
  }
  const columns = new Map(watched.map((each) => [each.table.item, staleColumnsOf(each)]));
  return addStampTriggers(database, (table) => columns.get(table) ?? [], markOf('audit'));
}
