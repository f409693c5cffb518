import { countOf, groupBy } from '../../model/lists.js';
import type { Fault, Place, Rule } from '../rule.js';
import { columnsOf, pathOf } from '../wording.js';
import { columnPlaces, nameAt, tablePlaces } from './names.js';

/** A name can fit several: `id` is both snake_case and camelCase. Letters without a case fit all. */
export const STYLES = {
  snake_case: /^[^\p{Lu}\s-]*$/u,
  camelCase: /^_*(?!\p{Lu})[^_\s-]*$/u,
  PascalCase: /^_*(?!\p{Ll})[^_\s-]*$/u,
  UPPER_CASE: /^[^\p{Ll}\s-]*$/u,
  Capital_Words: /^(?!.*(?:(?:^|_)\p{Ll}|\p{Ll}\p{Lu}))[^\s-]*$/u,
  'kebab-case': /^[^\p{Lu}\s_]*$/u,
};

interface Oddity {
  readonly style: string;
  readonly places: readonly Place[];
}

/** The names that do not fit the style which most do. Where none has half of them, there is no style to keep to. */
function oddityAmong(places: readonly Place[]): Oddity | undefined {
  const byName = [...groupBy(places, nameAt)];
  const [usual] = Object.entries(STYLES)
    .map(([style, form]) => ({ style, places: byName.flatMap(([name, own]) => (form.test(name) ? [] : own)) }))
    .sort((a, b) => a.places.length - b.places.length);
  return usual && usual.places.length * 2 <= places.length ? usual : undefined;
}

function* columnFaults({ style, places }: Oddity): Iterable<Fault> {
  // A name that many tables have is one decision, so it is reported at the first.
  const uses = groupBy(places, nameAt);
  const firsts = [...uses.values()].flatMap((group) => group.slice(0, 1));
  for (const [owner, group] of groupBy(firsts, (place) => place.owner)) {
    const names = group.map(nameAt);
    const others = new Set(names.flatMap((name) => uses.get(name)?.map((place) => place.owner) ?? [])).size - 1;
    const [verb, those] = names.length === 1 ? ['is', 'That name is'] : ['are', 'Such names are'];
    const rest = others > 0 ? ` ${those} in ${countOf(others, 'more table')} too.` : '';
    const message = `${columnsOf(owner, names)} ${verb} not in ${style}, as most columns are.${rest}`;
    yield { owner, member: group[0]?.member, message };
  }
}

export const nameConsistency: Rule = {
  name: 'name_consistency',
  level: 'warning',
  summary: 'A name is in another style than most',
  hint: 'With mixed styles, each name must be looked up. Rename it to match the rest.',
  parameters: { check_tables: true, check_columns: true },
  *check(scope, { check_tables, check_columns }) {
    const tables = check_tables && oddityAmong(tablePlaces(scope).filter((place) => !scope.isExcepted(place)));
    if (tables) {
      for (const { owner } of tables.places) {
        yield { owner, pattern: '', message: `${pathOf(owner)} is not in ${tables.style}, as most tables are.` };
      }
    }
    const columns = check_columns && oddityAmong(columnPlaces(scope));
    if (columns) yield* columnFaults(columns);
  },
};
