import { words } from '../../model/lists.js';
import { isDrizzle, type Made } from './api.js';

/** In each, a digit stands for that argument. */
export const OPERATORS = new Map(
  Object.entries({
    eq: '0 = 1',
    ne: '0 <> 1',
    gt: '0 > 1',
    gte: '0 >= 1',
    lt: '0 < 1',
    lte: '0 <= 1',
    not: 'not 0',
    isNull: '0 is null',
    isNotNull: '0 is not null',
    inArray: '0 in 1',
    notInArray: '0 not in 1',
    exists: 'exists 0',
    notExists: 'not exists 0',
    between: '0 between 1 and 2',
    notBetween: '0 not between 1 and 2',
    like: '0 like 1',
    notLike: '0 not like 1',
    ilike: '0 ilike 1',
    notIlike: '0 not ilike 1',
    arrayContains: '0 @> 1',
    arrayContained: '0 <@ 1',
    arrayOverlaps: '0 && 1',
    l2Distance: '0 <-> 1',
    l1Distance: '0 <+> 1',
    innerProduct: '0 <#> 1',
    cosineDistance: '0 <=> 1',
    asc: '0 asc',
    desc: '0 desc',
    ...Object.fromEntries(words('count sum avg min max').map((name) => [name, `${name}(0)`])),
    ...Object.fromEntries(words('count sum avg').map((name) => [`${name}Distinct`, `${name}(distinct 0)`])),
  }),
);

export const isSql = (made: Made | undefined): made is Made =>
  made !== undefined &&
  (['sql', 'and', 'or'].includes(made.maker) || (OPERATORS.has(made.maker) && isDrizzle(made.value.from)));
