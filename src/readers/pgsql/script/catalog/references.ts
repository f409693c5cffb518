// The ways in which a piece of SQL can name something, and how each follows a change.
import { DEFAULT_SCHEMA } from '../../../../model/names.js';
import { quoteName, quoteQualified, quoteString } from '../../../../sql/postgres/quote.js';
import type { Range } from './scope.js';
import type { Reference, Target } from './text.js';

/** Makes a reference from the text that it replaces. */
export type Referrer = (written: string) => Reference;

/** An object's name. The default search path must find it, wherever the script's path did. */
export function byFullName(target: Target, isQualified: boolean, isGuess = false): Referrer {
  const { schema, name } = target;
  return (written) => ({
    target,
    written,
    isGuess,
    print(now) {
      const isSame = now.schema === schema && now.name === name;
      if (isSame && (isQualified || schema === DEFAULT_SCHEMA)) return written;
      return isSame || !isGuess ? quoteQualified(now) : undefined;
    },
  });
}

function byBareName(target: Target, isGuess: boolean, respell: (name: string, written: string) => string): Referrer {
  const { name } = target;
  return (written) => ({
    target,
    written,
    isGuess,
    print(now) {
      if (now.name === name) return written;
      return isGuess ? undefined : respell(now.name, written);
    },
  });
}

/** A name that takes no schema. With `keepsLabel`, it also names a column of a result, which stays as it was. */
export function byOwnName(target: Target, { keepsLabel = false, isGuess = false } = {}): Referrer {
  return byBareName(target, isGuess, (name, written) => quoteName(name) + (keepsLabel ? ` AS ${written}` : ''));
}

/** A bare name whose object is in the extension's schema, and not in the catalog. */
export function inSchema(schema: string, name: string): Referrer {
  return (written) => ({ target: { name }, written, isGuess: true, print: () => `${quoteName(schema)}.${written}` });
}

/** An operator, which needs a form of its own to have a schema. */
export function byOperator(target: Target): Referrer {
  return (written) => ({
    target,
    written,
    isGuess: true,
    print: ({ schema = DEFAULT_SCHEMA }) =>
      schema === DEFAULT_SCHEMA ? written : ` OPERATOR(${quoteName(schema)}.${written}) `,
  });
}

/** A `regclass` or `regconfig` constant. */
export function byNameInString(target: Target, isQualified: boolean, cast = ''): Referrer {
  return (written) => {
    const plain = byFullName(target, isQualified)(written);
    const print = (now: Target): string =>
      (plain.print(now) === written ? written : quoteString(quoteQualified(now))) + cast;
    return { ...plain, print };
  };
}

/** An enum's value. It is a guess where the text does not tell the type of the string. */
export function byLabel(target: Target, isGuess: boolean): Referrer {
  return byBareName(target, isGuess, (name) => quoteString(name));
}

/** A use that no text of its own stands for, such as a column under a `*` or in a join's USING. */
export function byImplication(target: Target, survivesRename: boolean): Referrer {
  const { name } = target;
  return (written) => ({
    target,
    written,
    print: (now) => (survivesRename || now.name === name ? written : undefined),
  });
}

/** A `*` stands for the columns that there were when the statement ran. */
export function byStar(target: Target, ranges: readonly Range[], canExpand: boolean): Referrer {
  const live = (): string =>
    JSON.stringify(ranges.map(({ relation, columns = [] }) => [relation?.name, columns.map(({ name }) => name)]));
  const before = live();
  const columns = ranges.flatMap((range) =>
    (range.columns ?? []).map((column) => ({ range, column, label: column.name })),
  );
  const print = ({ range, column, label }: (typeof columns)[number]): string => {
    const qualifier = range.relation?.name ?? range.name;
    const name = quoteQualified({ schema: qualifier, name: column.name });
    return column.name === label ? name : `${name} AS ${quoteName(label)}`;
  };
  return (written) => ({
    target,
    written,
    isGuess: true,
    print() {
      if (live() === before) return written;
      return canExpand ? columns.map(print).join(', ') : undefined;
    },
  });
}
