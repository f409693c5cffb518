// Reads one class: TypeORM's decorators on it, other people's, and the values that it gives to new rows.

import {
  asUnknown,
  baseOf,
  type ClassValue,
  GLOBAL,
  locate,
  ts,
  type Value,
} from '../../../formats/typescript/evaluate/index.js';
import { LIMITS, tooDeep } from '../../../model/limits.js';
import type { Shape } from '../declarations.js';
import { readClientValues } from './client-values.js';
import { addAssumedColumn, type Subject } from './column-decorators.js';
import { declareTable, readUse } from './decorators.js';
import type { Sources } from './members.js';
import { isBystander, type Strangers } from './strangers.js';
import { type Decorated, inOrder, isTypeorm, propertyNameOf } from './uses.js';

/** TypeORM's `BaseEntity` and JavaScript's own classes have no columns. */
const isEmptyBase = (base: Value): boolean => base.kind === 'opaque' && (isTypeorm(base.from) || base.from === GLOBAL);

function readBase({ shape, value, targetOf }: Subject): void {
  const base = baseOf(value);
  if (!base || isEmptyBase(base)) return;
  const target = base.kind === 'class' ? targetOf(base) : undefined;
  if (typeof target === 'object' && target.lineage.length > LIMITS.nesting) tooDeep(shape.source);
  if (typeof target === 'object' && !target.lineage.includes(shape)) shape.base = target;
  else {
    const text = `lacks any columns of the class that ${shape.name} extends: ${asUnknown(base).reason}`;
    shape.doubts.push({ effect: 'dropped', code: 'not-static', text, source: shape.source });
  }
}

/** These say that a property is no column of its own, or what else it is. */
const NO_COLUMNS = ['RelationId', 'RelationCount', 'VirtualColumn'];

function readStrangers(subject: Subject, strangers: Strangers): void {
  const { shape, decorated, members } = subject;
  const others = decorated.uses.filter(({ name }) => NO_COLUMNS.includes(name));
  const settled = new Set(
    [...shape.columns, ...shape.relations, ...shape.embeddeds, ...others].map((each) => each.property),
  );
  const candidates = decorated.strangers.filter((stranger) => !isBystander(stranger));
  for (const stranger of candidates) {
    const { name, property, node } = stranger;
    if (property === undefined && !shape.entity && /Entity$/.test(name) && stranger.value.kind !== 'function') {
      declareTable(stranger, subject);
      const text = `is taken to be a table: only running the code tells what @${name} makes of its class`;
      shape.doubts.push({ effect: 'assumed', code: 'unknown-decorator', text, source: locate(node) });
    } else if (property !== undefined && !settled.has(property) && strangers.isColumn(stranger)) {
      addAssumedColumn(stranger, property, subject);
      settled.add(property);
    }
  }
  for (const { name, property, node } of candidates) {
    const member = property === undefined || settled.has(property) ? undefined : members.get(property);
    if (!member || !ts.isPropertyDeclaration(member)) continue;
    const text = `gets no column for ${property}, since nothing shows that @${name} makes one`;
    shape.doubts.push({ effect: 'assumed', code: 'unknown-decorator', text, source: locate(node) });
    settled.add(property);
  }
}

export function readClass(
  shape: Shape,
  value: ClassValue,
  decorated: Decorated,
  strangers: Strangers,
  sources: Sources,
): void {
  const named = value.node.members.flatMap((member) => {
    const name = propertyNameOf(member, value.scope);
    return name === undefined ? [] : [[name, member] as const];
  });
  const subject = { ...sources, shape, value, decorated, members: new Map(named.toReversed()) };
  readBase(subject);
  for (const use of inOrder(decorated.uses)) readUse(use, subject);
  readStrangers(subject, strangers);
  readClientValues(subject);
}
