// Finds and changes names in the SQL that is kept as text.

import type { Dialect } from '../../../model/types.js';
import { isName } from '../../../sql/cursor.js';
import { type Token, tokensIn } from '../../../sql/lexer.js';
import { isSame } from './catalog.js';

export const tokensOf = (text: string, dialect: Dialect): Token[] =>
  tokensIn(text, dialect).filter(({ kind }) => kind !== 'comment');

export const keyOf = (token: Token | undefined): string =>
  !token || token.kind === 'string' || token.kind === 'quoted' ? '' : token.value.toLowerCase();

/** The text with each of these stretches, which are in order, replaced. */
export function replaced<Span extends Pick<Token, 'start' | 'end'>>(
  text: string,
  spans: readonly Span[],
  replacement: (span: Span) => string,
): string {
  return spans.reduceRight(
    (result, span) => result.slice(0, span.start) + replacement(span) + result.slice(span.end),
    text,
  );
}

/** Where this name stands, and is neither a function's nor a qualifier. */
export function columnTokens(text: string, dialect: Dialect, name: string): Token[] {
  return tokensOf(text, dialect).filter(
    (token, i, all) => isName(token) && isSame(token.value, name) && !['(', '.'].includes(keyOf(all[i + 1])),
  );
}

export const mentionsColumn = (text: string, dialect: Dialect, name: string): boolean =>
  columnTokens(text, dialect, name).length > 0;

export interface Mention {
  /** A `relation` stands where only a table can. A `qualifier` is before a dot. */
  readonly role: 'relation' | 'routine' | 'qualifier';
  readonly schema?: Token;
  readonly name: Token;
}

const BEFORE_RELATION = [
  'from',
  'join',
  'straight_join',
  'update',
  'into',
  'table',
  'using',
  'insert',
  'delete',
  'merge',
];
const AFTER_FROM = ['where', 'group', 'order', 'having', 'select', 'set', 'union', 'limit', 'window', 'values', ';'];

/** The names in a query or a routine that may be those of tables, views or routines. */
export function mentionsIn(text: string, dialect: Dialect): Mention[] {
  const tokens = tokensOf(text, dialect);
  const mentions: Mention[] = [];
  // For each open bracket: whether a list of tables is being read.
  const inFrom = [false];
  let isTriggerHead = keyOf(tokens[1]) === 'trigger';
  for (let i = 0; i < tokens.length; i++) {
    const [before, key] = [keyOf(tokens[i - 1]), keyOf(tokens[i])];
    const isOwner: boolean = isTriggerHead && before === 'on';
    const isRelation =
      isOwner || BEFORE_RELATION.includes(before) || (inFrom.at(-1) === true && [',', '('].includes(before));
    isTriggerHead &&= !isOwner;
    if (key === '(') inFrom.push(isRelation);
    else if (key === ')') inFrom.pop();
    else if (key === 'from' || AFTER_FROM.includes(key)) inFrom.splice(-1, 1, key === 'from');
    else if (isName(tokens[i])) {
      const parts = tokens.slice(i, i + 1);
      for (; keyOf(tokens[i + 1]) === '.' && isName(tokens[i + 2]); i += 2) parts.push(...tokens.slice(i + 2, i + 3));
      const isCalled = keyOf(tokens[i + 1]) === '(' || ['call', 'exec', 'execute', 'for'].includes(before);
      const add = (role: Mention['role'], place: number): void => {
        const name = parts.at(place);
        if (name) mentions.push({ role, schema: parts.at(place - 1), name });
      };
      if (isRelation) add('relation', -1);
      if (isCalled) add('routine', -1);
      if (!isRelation && !isCalled) add('qualifier', -2);
    }
  }
  return mentions;
}

const MAY_CHANGE_SCHEMA = ['create', 'alter', 'drop', 'rename', 'execute', 'exec', 'call'];

/** Whether a routine may change more than rows and temporary tables. */
export function changesSchema(definition: string, dialect: Dialect): boolean {
  return tokensOf(definition, dialect).some(
    (token, i, all) =>
      i > 0 &&
      MAY_CHANGE_SCHEMA.includes(keyOf(token)) &&
      keyOf(all[i + 1]) !== 'temporary' &&
      !all[i + 2]?.value.startsWith('#'),
  );
}
