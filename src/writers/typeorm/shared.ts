// What several entities use: enums, and the types of the values that the driver makes.
import type { Declaration, Interface } from '../../formats/typescript/declarations.js';
import type { Statement } from '../../formats/typescript/syntax.js';
import type { Enum } from '../../model/database.js';
import type { Placed } from '../../model/lookup.js';
import type { Names } from './names.js';

export type Shared = Declaration | Statement;

/** The strategy of a uuid column whose default makes its value. */
export const BY_DEFAULT = 'BY_DEFAULT';

const shape = (name: string, ...members: string[]): Interface => ({ kind: 'interface', name, members });
const UNITS = ['years', 'months', 'days', 'hours', 'minutes', 'seconds', 'milliseconds'];

export const HELPERS: readonly Shared[] = [
  {
    kind: 'const',
    name: BY_DEFAULT,
    isExported: true,
    comment:
      'TypeORM takes a uuid column with a random default for a generated one, and changes it in each migration ' +
      'unless the code agrees. This agrees, without installing uuid-ossp as the strategy "uuid" does.',
    value: { kind: 'literal', code: '"default" as "uuid"' },
  },
  shape('PgInterval', ...UNITS.map((unit) => `${unit}?: number`), 'toPostgres(): string'),
  shape('PgPoint', 'x: number', 'y: number'),
  shape('PgCircle', 'x: number', 'y: number', 'radius: number'),
  shape('PgHstore', '[key: string]: string | null'),
];

export function sharedDeclarations(enums: readonly Placed<Enum>[], names: Names): Shared[] {
  const declared = enums.map(
    (type): Declaration => ({
      kind: 'enum',
      name: names.typeOf(type),
      comment: type.item.codeComment,
      members: type.item.values.map(({ name: value, codeComment: comment }) => ({
        name: names.memberOf(type, value),
        value,
        comment,
      })),
    }),
  );
  return [...HELPERS, ...declared];
}
