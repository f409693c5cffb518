import type { Column } from '../../model/table.js';
import { defaultOf } from './defaults.js';
import type { Scope } from './scope.js';
import { attributeOf, type Block, type Field, mappedName } from './syntax.js';
import { columnType } from './types.js';

function columnOf(field: Field, block: Block, scope: Scope): Column {
  const [name, type, { source }] = [mappedName(field), columnType(field, scope), field];
  const isStamped = attributeOf(field, 'updatedAt') !== undefined;
  if (isStamped && type.kind !== 'timestamp') {
    scope.tell('dropped', 'not-read', block, { name, source }, 'loses @updatedAt, which is read only on a timestamp');
  }
  return {
    name,
    type,
    // The column of a list allows null, although the client never gives one.
    notNull: field.arity === 'required',
    ...defaultOf(field, type, block, scope),
    autoUpdate: isStamped && type.kind === 'timestamp' ? 'client' : undefined,
    codeName: field.name,
    codeComment: field.documentation,
    codeIgnored: attributeOf(field, 'ignore') !== undefined,
    source,
  };
}

export function columnsOf(model: Block, scope: Scope): Column[] {
  return model.fields.filter((field) => !scope.isRelation(field)).map((field) => columnOf(field, model, scope));
}
