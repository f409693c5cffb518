// The schemas, enums and sequences that tables use.
import { documentationOf } from '../../derive/code-names.js';
import { Identifiers, OBJECT_MEMBERS } from '../../derive/identifiers.js';
import { pascalCase, wordsOf } from '../../derive/words.js';
import { call, type Expression, method, type Statement, text } from '../../formats/typescript/syntax.js';
import type { Database, Enum, Schema } from '../../model/database.js';
import { allOf } from '../../model/lookup.js';
import type { Coded, Named } from '../../model/table.js';
import type { Names } from './names.js';
import { sequenceOptions } from './tables.js';

function enumValues({ values }: Enum): Expression {
  if (values.length === 0) return { kind: 'literal', code: '[] as unknown as [string]' };
  return {
    kind: 'array',
    items: values.map((value) => ({ value: text(value.name), comment: documentationOf(value) })),
  };
}

/** Where the source's code has names of its own for the labels, they survive in an object. */
function labelNames({ name, codeName = name, values }: Enum, { globals, naming }: Names): Statement[] {
  if (naming === 'preserve' || !values.some((value) => value.codeName)) return [];
  const keys = new Identifiers(OBJECT_MEMBERS);
  const entries = values.map((value) => ({ key: keys.take(value.codeName, value.name), value: text(value.name) }));
  const noun = pascalCase(wordsOf(codeName));
  const value: Expression = { kind: 'asConst', value: { kind: 'object', entries, isTall: true } };
  return [{ kind: 'const', name: globals.take(noun, `${noun}Labels`), value, isExported: true }];
}

/** Kit 1 passes over everything in a schema that is marked as existing, and its push would drop any other. */
function isAllExternal({ external, tables, views, enums, sequences, objects }: Schema): boolean {
  return external === true && [...tables, ...views, ...enums, ...sequences, ...objects].every((item) => item.external);
}

export function sharedStatements(database: Database, names: Names): Statement[] {
  // The other engines have one schema and no sequences, and their columns list the values of an enum.
  if (names.dialect !== 'pgsql') return [];
  const declare = (name: string, value: Expression, item: Named & Coded): Statement => ({
    kind: 'const',
    name,
    value,
    comment: documentationOf(item),
    isExported: !item.external,
  });
  return [
    ...database.schemas.flatMap((schema) => {
      const constant = names.schema(schema.name);
      if (!constant) return [];
      const value = call('pgSchema', text(schema.name));
      if (names.version === 0 || !isAllExternal(schema)) return [declare(constant, value, schema)];
      return [{ ...declare(constant, method(value, 'existing'), schema), isExported: true }];
    }),
    ...allOf(database, 'enums').flatMap((type) => [
      declare(
        names.of('enums', type),
        call(names.builder(type.schema, 'enum'), text(type.name), enumValues(type.item)),
        type.item,
      ),
      ...labelNames(type.item, names),
    ]),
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
