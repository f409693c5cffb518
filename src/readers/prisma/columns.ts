import { prismaName } from '../../formats/prisma/implied-names.js';
import { AUTOINCREMENT } from '../../formats/prisma/providers.js';
import type { Column } from '../../model/table.js';
import { defaultOf } from './defaults.js';
import type { Scope } from './scope.js';
import { attributeOf, type Block, type Field, mappedName, namedArgument, textOf } from './syntax.js';
import { columnType } from './types.js';

type Filling = Pick<Column, 'default' | 'identity' | 'engineOptions'>;

/** How the column gets a value, where an engine's migration builds something else than the field says. */
function asMigrated(said: Filling, field: Field, block: Block, scope: Scope): Filling {
  const [{ provider }, part] = [scope, { name: mappedName(field), source: field.source }];
  if (provider.countsRowIds) {
    // The client asks for a value where the field has no autoincrement(), so that is no identity to other engines.
    if (field.type.name === 'Int' && scope.idOf(block) === field) return { ...said, engineOptions: [AUTOINCREMENT] };
    if (!said.identity) return said;
    scope.tell(
      'dropped',
      'not-read',
      block,
      part,
      "does not count: on SQLite, Prisma's migration makes only an Int do so",
    );
    return {};
  }
  if (!said.default || said.default.kind === 'client') return said;
  if (provider.clientConstants?.includes(field.type.name) && (field.type.name === 'Json' || 'value' in said.default)) {
    scope.tell(
      'assumed',
      'prisma-client',
      block,
      part,
      "is read with its default, which Prisma's migration leaves out",
    );
  }
  if (!provider.named.includes('default')) return said;
  const given = textOf(namedArgument(attributeOf(field, 'default'), 'map'));
  const value = given ?? prismaName('df', mappedName(block), [part.name], provider.maxNameBytes);
  return { ...said, engineOptions: [{ dialect: provider.dialect, name: 'default name', value }] };
}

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
    ...asMigrated(defaultOf(field, type, block, scope), field, block, scope),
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
