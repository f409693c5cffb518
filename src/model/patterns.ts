import type { ObjectName } from './diagnostics.js';
import type { QualifiedName } from './names.js';

/** `*` stands for any text, and `?` for one character. A regular expression would take exponential time on many stars. */
function globOf(pattern: string): (name: string) => boolean {
  if (!/[*?]/.test(pattern)) return (name) => name === pattern;
  const wanted = [...pattern];
  return (name) => {
    const given = [...name];
    // Where the rest does not fit, only the latest star needs to take one more character.
    let [at, afterStar, starEnd] = [0, -1, 0];
    for (let i = 0; i < given.length; ) {
      if (wanted[at] === '*') [afterStar, starEnd] = [++at, i];
      else if (wanted[at] === '?' || wanted[at] === given[i]) [at, i] = [at + 1, i + 1];
      else if (afterStar >= 0) [at, i] = [afterStar, ++starEnd];
      else return false;
    }
    return wanted.slice(at).every((sign) => sign === '*');
  };
}

/**
 * A pattern for an `object` is its name in any schema, or `schema.name`. With `either`, a pattern without a dot also
 * matches all that is in a schema of that name.
 */
export function matcherOf(
  patterns: readonly string[],
  part: 'schema' | 'object' | 'either',
): (name: QualifiedName) => boolean {
  const globs = patterns.map((pattern) => ({ glob: globOf(pattern), isDotted: pattern.includes('.') }));
  return ({ schema, name }) =>
    globs.some(({ glob, isDotted }) => {
      if (part !== 'object' && glob(schema)) return true;
      return part !== 'schema' && (glob(name) || (isDotted && glob(`${schema}.${name}`)));
    });
}

/** For what a report names: `table` is the table alone, and `table.member` a part of it. Either may start with `schema.`. */
export function objectMatcherOf(pattern: string): (object: ObjectName) => boolean {
  const [glob, dots] = [globOf(pattern), pattern.split('.').length - 1];
  return ({ schema, name, member }) => {
    const parts = member === undefined ? [name] : [name, member];
    // Without this, the `*` of `audit.*` would take in all that the schema audit has.
    const spellings = [parts, ...(schema === undefined ? [] : [[schema, ...parts]])].filter(
      ({ length }) => length <= dots + 1,
    );
    return pattern === '*' || spellings.some((spelling) => glob(spelling.join('.')));
  };
}
