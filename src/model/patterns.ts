import type { ObjectName } from './diagnostics.js';
import type { QualifiedName } from './names.js';

/** `*` stands for any text, and `?` for one character. */
function globOf(pattern: string): RegExp {
  const source = pattern.replace(/\*+|[.+?^${}()|[\]\\]/g, (piece) =>
    piece.startsWith('*') ? '.*' : piece === '?' ? '.' : `\\${piece}`,
  );
  return new RegExp(`^${source}$`, 'su');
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
      if (part !== 'object' && glob.test(schema)) return true;
      return part !== 'schema' && (glob.test(name) || (isDotted && glob.test(`${schema}.${name}`)));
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
    return pattern === '*' || spellings.some((spelling) => glob.test(spelling.join('.')));
  };
}
