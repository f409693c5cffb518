// What a box does not show of its table, in words for tooltips and panels.
import { printLooseDefault } from '../../formats/loose/names.js';
import type { Enum } from '../../model/database.js';
import type { Finder, Placed } from '../../model/lookup.js';
import { displayName } from '../../model/names.js';
import type { Column, Described, Index, Table } from '../../model/table.js';
import { baseType, type Default } from '../../model/types.js';
import type { Section } from '../../picture/picture.js';
import { printCollation, printIdentity } from '../../sql/postgres/columns.js';
import {
  type Constraint,
  constraintsOf,
  printConstraint,
  printIndex,
  printPart,
} from '../../sql/postgres/constraints.js';
import { quoteQualified } from '../../sql/postgres/quote.js';

type Maybe = string | false | undefined;

const present = (texts: readonly Maybe[]): string[] => texts.flatMap((text) => text || []);

export const withComment = (text: string, { comment }: Described): string => (comment ? `${text} -- ${comment}` : text);

/** A section, or none where it would be empty. */
export function section(heading: string, items: readonly Maybe[]): Section[] {
  return items.some(Boolean) ? [{ heading, items: present(items) }] : [];
}

function defaultFact(value: Default): string {
  if (value.kind === 'serial') return 'Numbers itself';
  if (value.kind !== 'client') return `DEFAULT ${printLooseDefault(value)}`;
  return `The client sets it to ${value.generator}(${value.length ?? ''})`;
}

const valuesFact = ({ values }: Enum): string =>
  `Values: ${values.map(({ name, comment }) => (comment ? `${name} (${comment})` : name)).join(', ')}`;

export function columnFacts(column: Column, schema: string, findEnum: Finder<Enum>): string[] | undefined {
  const { identity, generated, autoUpdate } = column;
  const type = baseType(column.type);
  const listed = type.kind === 'enum' ? findEnum(type) : undefined;
  const facts = present([
    column.default && defaultFact(column.default),
    identity && printIdentity(identity, schema),
    generated && `GENERATED ALWAYS AS (${generated.expression.text}) ${generated.virtual ? 'VIRTUAL' : 'STORED'}`,
    autoUpdate && `The ${autoUpdate} sets it on each update`,
    printCollation(column),
    listed && valuesFact(listed),
    column.inherited && 'Inherited',
  ]);
  return facts.length > 0 ? facts : undefined;
}

function constraintText(constraint: Constraint): string {
  const isLogical = constraint.kind === 'foreignKey' && constraint.member.logical;
  return withComment(`${printConstraint(constraint)}${isLogical ? ', without a constraint' : ''}`, constraint.member);
}

/** The statement, less what goes without saying in the table's own list. */
function indexText(table: Placed<Table>, index: Index): string {
  const text = printIndex(table, index).replace(` ON ${quoteQualified(table)}`, '');
  return withComment(text.slice('CREATE '.length), index);
}

export function tableSections(table: Placed<Table>, partitions: readonly Placed<Table>[]): Section[] {
  const { indexes, partitionBy, rowSecurity, inherits = [] } = table.item;
  const constraints = constraintsOf(table.item);
  const ofKinds = (...kinds: Constraint['kind'][]): string[] =>
    constraints.filter(({ kind }) => kinds.includes(kind)).map(constraintText);
  return [
    ...section('Keys', ofKinds('primaryKey', 'unique', 'foreignKey')),
    ...section(
      'Indexes',
      indexes.map((index) => indexText(table, index)),
    ),
    ...section('Checks', ofKinds('check', 'exclusion')),
    ...section('Row security', [rowSecurity]),
    ...section('Inherits from', inherits.map(displayName)),
    ...section('Partitions', [
      partitionBy && `BY ${partitionBy.strategy.toUpperCase()} (${partitionBy.parts.map(printPart).join(', ')})`,
      ...partitions.map((part) => withComment(`${displayName(part)} ${part.item.partitionOf?.bound.text}`, part.item)),
    ]),
  ];
}
