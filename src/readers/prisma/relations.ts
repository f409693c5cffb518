// Pairs the relation fields, and gives the foreign keys that they make.
import { comesFirst, prismaName } from '../../formats/prisma/implied-names.js';
import { ACTION_NAMES, impliedActions } from '../../formats/prisma/vocabulary.js';
import { required } from '../../model/diagnostics.js';
import { groupBy } from '../../model/lists.js';
import { ACTIONS, type Action, type ForeignKey } from '../../model/table.js';
import type { Scope } from './scope.js';
import {
  attributeOf,
  type Block,
  callsIn,
  type Field,
  mainArgument,
  mappedName,
  namedArgument,
  textOf,
} from './syntax.js';

export interface End {
  readonly model: Block;
  readonly field: Field;
}

export interface Relation {
  /** As the schema gives it. */
  readonly name?: string;
  /** First the end that has the key. In an implicit many-to-many relation, first the one that column A is for. */
  readonly ends: readonly [End, End];
}

const argumentOf = ({ field }: End, name: string) => namedArgument(attributeOf(field, 'relation'), name);
const nameOf = ({ field }: End): string | undefined => textOf(mainArgument(attributeOf(field, 'relation'), 'name'));

export const isImplicit = ({ ends }: Relation): boolean => ends.every(({ field }) => field.arity === 'list');

function isFirst(end: End, other: End): boolean {
  if (end.field.arity !== 'list' || other.field.arity !== 'list') return callsIn(argumentOf(end, 'fields')).length > 0;
  return end.model === other.model
    ? comesFirst(end.field.name, other.field.name)
    : comesFirst(end.model.name, other.model.name);
}

function noteHints({ ends }: Relation, scope: Scope): void {
  const isIgnored = ends.some(({ model }) => attributeOf(model, 'ignore'));
  for (const { field } of ends) {
    if (field.documentation) scope.passOver('comments on relation fields', field.source);
    if (!isIgnored && attributeOf(field, 'ignore')) scope.passOver('@ignore on relation fields', field.source);
  }
}

/** The relations between models, in the order of their first ends. */
export function relationsOf(scope: Scope): Relation[] {
  const ends = scope.blocks.flatMap((model) =>
    model.fields.filter((field) => scope.isRelation(field)).map((field): End => ({ model, field })),
  );
  const pairKey = (end: End): string => [...[end.model.name, end.field.type.name].sort(), nameOf(end) ?? ''].join('\0');
  const pairs = groupBy(ends, pairKey);
  return ends.flatMap((end) => {
    const other = required(
      pairs.get(pairKey(end))?.find((each) => each !== end),
      'the other end of a relation',
    );
    if (!isFirst(end, other)) return [];
    if (end.model.kind === 'view' || other.model.kind === 'view') {
      scope.passOver('relations of views', end.field.source);
      return [];
    }
    const relation: Relation = { name: nameOf(end), ends: [end, other] };
    noteHints(relation, scope);
    return relation;
  });
}

export function foreignKeyOf({ name, ends: [from, to] }: Relation, scope: Scope): ForeignKey {
  const { provider, datasource } = scope;
  const fields = callsIn(argumentOf(from, 'fields'));
  const columns = fields.map((field) => scope.column(from.model, field.name));
  const implied = impliedActions(
    fields.some((field) => scope.field(from.model, field.name)?.arity === 'required'),
    provider,
  );
  function action(event: 'onDelete' | 'onUpdate'): Action {
    const given = textOf(argumentOf(from, event));
    return ACTIONS.find((known) => ACTION_NAMES[known] === given) ?? implied[event];
  }
  const usualName = prismaName('fkey', mappedName(from.model), columns, provider.maxNameBytes);
  return {
    name: textOf(argumentOf(from, 'map')) ?? (datasource.hasLogicalKeys ? undefined : usualName),
    columns,
    references: {
      ...scope.nameOf(to.model),
      columns: callsIn(argumentOf(from, 'references')).map((field) => scope.column(to.model, field.name)),
    },
    onDelete: action('onDelete'),
    onUpdate: action('onUpdate'),
    logical: datasource.hasLogicalKeys,
    codeName: from.field.name,
    backCodeName: to.field.name,
    relationName: name,
    source: from.field.source,
  };
}
