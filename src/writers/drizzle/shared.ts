// The schemas, enums and sequences that tables use.
import { call, type Expression, type Statement, text } from '../../formats/typescript/syntax.js';
import type { Database, Enum } from '../../model/database.js';
import { allOf } from '../../model/lookup.js';
import type { Named } from '../../model/table.js';
import type { Names } from './names.js';
import { sequenceOptions } from './tables.js';

function enumValues({ values }: Enum): Expression {
  if (values.length === 0) return { kind: 'literal', code: '[] as unknown as [string]' };
  return { kind: 'array', items: values.map(({ name, comment }) => ({ value: text(name), comment })) };
}

export function sharedStatements(database: Database, names: Names): Statement[] {
  const declare = (name: string, value: Expression, { comment, external }: Named): Statement => ({
    kind: 'const',
    name,
    value,
    comment,
    isExported: !external,
  });
  return [
    ...database.schemas.flatMap((schema) => {
      const constant = names.schema(schema.name);
      return constant ? [declare(constant, call('pgSchema', text(schema.name)), schema)] : [];
    }),
    ...allOf(database, 'enums').map((type) =>
      declare(
        names.of('enums', type),
        call(names.builder(type.schema, 'enum'), text(type.name), enumValues(type.item)),
        type.item,
      ),
    ),
    ...allOf(database, 'sequences').map((sequence) => {
      const value = call(
        names.builder(sequence.schema, 'sequence'),
        text(sequence.name),
        sequenceOptions(sequence.item, 64),
      );
      return declare(names.of('sequences', sequence), value, sequence.item);
    }),
  ];
}
