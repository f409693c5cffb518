import { remembered } from '../../model/lists.js';
import { allOf, membersOf } from '../../model/lookup.js';
import { foldedName, tokensIn } from '../../sql/lexer.js';
import { byteLength, cutToBytes, MAX_NAME_BYTES } from '../../sql/postgres/implied-names.js';
import type { Place, Rule, Scope } from '../rule.js';
import { pathOf, shown } from '../wording.js';
import { ownColumns } from './types.js';

export const nameAt = ({ owner, member }: Place): string => (member ?? owner).name;

export const pathAt = ({ owner, member }: Place): string => pathOf(owner, member?.name);

export function tablePlaces({ tables }: Scope): Place[] {
  return tables.flatMap((owner) => (owner.item.partitionOf ? [] : { owner }));
}

export function columnPlaces(scope: Scope): Place[] {
  return scope.tables.flatMap((owner) => ownColumns(owner, scope).map((member) => ({ owner, member })));
}

/** Views, types and sequences. */
function otherPlaces({ database, isChosen }: Scope): Place[] {
  return (['views', 'enums', 'domainTypes', 'compositeTypes', 'sequences'] as const)
    .flatMap((list) => allOf(database, list))
    .flatMap((owner) => (isChosen(owner) && !owner.item.external ? { owner } : []));
}

export const reservedKeywords: Rule = {
  name: 'reserved_keywords',
  aliases: ['reserved_words'],
  level: 'warning',
  summary: 'A name is a reserved word',
  hint: 'Each query must quote it, and one that forgets fails or means something else. Rename it.',
  parameters: { check_tables: true, check_columns: true },
  *check(scope, { check_tables, check_columns }) {
    const { engine, habits } = scope;
    const objects = check_tables ? [...tablePlaces(scope), ...otherPlaces(scope)] : [];
    for (const place of [...objects, ...(check_columns ? columnPlaces(scope) : [])]) {
      const name = nameAt(place);
      if (!engine.reservedWords.has(habits.namesAfterModels ? name : name.toLowerCase())) continue;
      yield { ...place, message: `The name of ${pathAt(place)} is a reserved word in ${engine.name}.` };
    }
  },
};

/** The names in a line of SQL or TypeScript, however they are quoted. */
function namesIn(line: string): string[] {
  const tokens = tokensIn(line, 'pgsql');
  return [
    ...tokens.filter(({ kind }) => kind === 'word' || kind === 'quoted').map(foldedName),
    ...line.split(/\P{ID_Continue}+/u),
  ];
}

/** The long names that a file spells out, by what is left of them once they are cut. */
function cutNamesIn(lines: readonly string[]): Map<string, string> {
  const isLong = (text: string): boolean => byteLength(text) > MAX_NAME_BYTES;
  // A dump's rows are no SQL, so each line is read by itself.
  const names = lines.filter(isLong).flatMap(namesIn).filter(isLong);
  return new Map(names.map((name) => [cutToBytes(name, MAX_NAME_BYTES), name]));
}

/** Returns a function that gives a name as the source has it. */
function spellerOf({ habits, linesOf }: Scope): (place: Place) => string {
  const byFile = new Map<string, Map<string, string>>();
  return (place) => {
    const [name, file] = [nameAt(place), (place.member?.source ?? place.owner.item.source)?.file];
    // The cut keeps whole characters, of up to four bytes.
    if (!habits.cutsNames || file === undefined || byteLength(name) <= MAX_NAME_BYTES - 4) return name;
    return remembered(byFile, file, () => cutNamesIn(linesOf(file))).get(name) ?? name;
  };
}

export const nameLength: Rule = {
  name: 'name_length',
  level: 'warning',
  summary: 'A name is too long for the database',
  hint: 'PostgreSQL cuts it, so tools look for a name that is not there. Other engines refuse it. Shorten it.',
  *check(scope) {
    const { name: engine, nameLimit: limit } = scope.engine;
    if (!limit) return;
    const spell = spellerOf(scope);
    const members: Place[] = scope.tables.flatMap((owner) => [
      { owner },
      ...membersOf(owner.item).flatMap(({ name, source }) => (name ? { owner, member: { name, source } } : [])),
    ]);
    for (const place of [...members, ...columnPlaces(scope), ...otherPlaces(scope)]) {
      const name = spell(place);
      const length = limit.lengthOf(name);
      if (length <= limit.most) continue;
      const subject = place.member ? `On ${pathOf(place.owner)}, ${shown(name)}` : pathOf({ ...place.owner, name });
      yield { ...place, message: `${subject} has ${length} ${limit.unit}, and ${engine} allows ${limit.most}.` };
    }
  },
};
