// Tells a chain of the query builder's calls from any other.
import type { Link } from '../../formats/typescript/evaluate/index.js';
import { words } from '../../model/lists.js';
import { isDrizzle, isView, type Made } from './api.js';

export const SELECTS = words('select selectDistinct selectDistinctOn');
export const SET_OPERATORS = words('union unionAll intersect intersectAll except exceptAll');

/** The calls from where the query starts, which may be a query builder or a database. */
export function callsOf(made: Made): readonly Link[] {
  const links = [{ ...made, name: made.maker }, ...made.rest];
  const start = links.findIndex(({ name, args }) => args && ['with', ...SELECTS, ...SET_OPERATORS].includes(name));
  return start < 0 ? [] : links.slice(start);
}

export const isQuery = (made: Made | undefined): made is Made =>
  made !== undefined && isDrizzle(made.value.from) && !isView(made) && callsOf(made).length > 0;
