import { type DefinitionNode, Kind, print } from 'graphql';
import { documentationOf, type Naming } from '../../derive/code-names.js';
import { BANNER } from '../../formats/banner.js';
import { SCALARS, type Scalar, type ScalarName } from '../../formats/graphql/scalars.js';
import type { Database, Enum } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { allOf, type Placed } from '../../model/lookup.js';
import { idTestOf } from './ids.js';
import { Names } from './names.js';
import { ObjectTypes } from './objects.js';
import { descriptionOf, directive, nameNode, stringNode } from './syntax.js';

const RELATION = `"""The fields of this type that hold the key, and those of the other type that they match."""
directive @relation(fields: [String!]!, references: [String!]!) on FIELD_DEFINITION`;

function customScalar(name: ScalarName): DefinitionNode[] {
  const { description, specifiedBy }: Scalar = SCALARS[name];
  if (!description) return [];
  const directives = specifiedBy ? [directive('specifiedBy', { url: stringNode(specifiedBy) })] : [];
  return [
    { kind: Kind.SCALAR_TYPE_DEFINITION, name: nameNode(name), description: descriptionOf(description), directives },
  ];
}

function enumType(type: Placed<Enum>, names: Names): DefinitionNode {
  const written = names.values(type.item);
  return {
    kind: Kind.ENUM_TYPE_DEFINITION,
    name: nameNode(names.enum(type)),
    description: descriptionOf(documentationOf(type.item)),
    values: type.item.values.map((value, i) => ({
      kind: Kind.ENUM_VALUE_DEFINITION,
      name: nameNode(required(written[i], "a value's name")),
      description: descriptionOf(documentationOf(value)),
    })),
  };
}

export function printDocument(database: Database, naming: Naming): string {
  const names = new Names(database, naming);
  const objects = new ObjectTypes(names, idTestOf(database));
  const types = [
    ...allOf(database, 'enums').map((type) => enumType(type, names)),
    ...names.sources.map((source) => objects.of(source)),
    objects.query(database.comment),
  ];
  const definitions = [...[...objects.scalars].sort().flatMap(customScalar), ...types].map(print);
  return `${[`# ${BANNER}`, ...(objects.usesRelation ? [RELATION] : []), ...definitions].join('\n\n')}\n`;
}
