// What a step is about, and where the source defines that.
import { objectNameOf } from '../compare/entities/entity.js';
import type { Database } from '../model/database.js';
import type { ObjectName, SourceLocation } from '../model/diagnostics.js';
import { membersOf } from '../model/lookup.js';
import { displayName } from '../model/names.js';
import { unitsOf } from '../plan/order.js';
import type { Address, Alteration, Step } from '../plan/steps.js';

export interface Subject {
  /** `table`, `column`, `comment on` and so on. */
  readonly noun: string;
  readonly object: ObjectName;
}

const about = (noun: string, { schema, name }: ObjectName, member?: string): Subject => ({
  noun,
  object: { schema, name, member },
});

function ofAddress({ keyword, name, column, on }: Address): Subject {
  return on ? about(keyword.toLowerCase(), on, name.name) : about(keyword.toLowerCase(), name, column);
}

function ofAlteration(table: ObjectName, alteration: Alteration): Subject {
  if (alteration.kind === 'addConstraint') return about('constraint', table, alteration.constraint.member.name);
  if (alteration.kind === 'dropConstraint') return about('constraint', table, alteration.name);
  if (alteration.kind === 'addColumn') return about('column', table, alteration.column.name);
  if (alteration.kind === 'setDefault') return about('default of', table, alteration.column);
  return 'column' in alteration ? about('column', table, alteration.column) : about('table', table);
}

export function subjectOf(step: Step, databases: readonly Database[]): Subject | undefined {
  switch (step.kind) {
    case 'createSchema':
      return about('schema', step);
    case 'createExtension':
      return about('extension', { name: step.extension.name });
    case 'alterTable':
      return ofAlteration(step.table, step.alteration);
    case 'createIndex':
      return about('index', step.table, step.index.name);
    case 'createView':
      return about('view', step.view);
    case 'addDomainCheck':
      return about('constraint', step.type, step.check.name);
    case 'comment':
      return { ...ofAddress(step.address), noun: 'comment on' };
    case 'alterObject':
      return ofAddress(step.address);
    case 'drop':
      return step.addresses[0] && ofAddress(step.addresses[0]);
  }
  if ('object' in step) {
    const { kind, definition } = step.object;
    const unit = databases.flatMap(unitsOf).find(({ item }) => 'definition' in item && item.definition === definition);
    const noun = kind === 'other' ? 'object' : kind;
    return unit?.list === 'objects' ? { noun, object: objectNameOf(unit) } : about(noun, { name: step.object.name });
  }
  if ('sequence' in step) return about('sequence', step.sequence);
  if ('table' in step) return about('table', step.table);
  return 'type' in step ? about('type', step.type) : undefined;
}

export function labelOf({ noun, object }: Subject): string {
  const { member } = object;
  const part = member === undefined ? '' : member.startsWith('(') ? member : `.${member}`;
  return `the ${noun} ${displayName(object)}${part}`;
}

/** The place of the object in the first model that has it, or else that of its owner. */
export function placeOf(
  { schema, name, member }: ObjectName,
  databases: readonly Database[],
): SourceLocation | undefined {
  if (schema === undefined) {
    const named = databases.flatMap(({ extensions, schemas }) => [...extensions, ...schemas]);
    return named.find((item) => item.name === name)?.source;
  }
  const units = databases.flatMap(unitsOf).filter((unit) => unit.schema === schema);
  const owners = units.filter((unit) => unit.name === name);
  const parts = [
    ...owners.flatMap((unit) => (unit.list === 'tables' ? [...unit.item.columns, ...membersOf(unit.item)] : [])),
    ...owners.flatMap((unit) => (unit.list === 'views' ? unit.item.indexes : [])),
  ].filter((part) => member !== undefined && part.name === member);
  const objects = units.filter((unit) => {
    const own = unit.list === 'objects' ? objectNameOf(unit) : undefined;
    return own?.name === name && own.member === member;
  });
  return [...parts, ...[...objects, ...owners].map(({ item }) => item)].find(({ source }) => source)?.source;
}
