// `@Column` and its relatives.

import { typeNameIn } from '../../../formats/typeorm/column-types.js';
import { DRIVERS } from '../../../formats/typeorm/drivers.js';
import {
  type ClassValue,
  documentationOf,
  locate,
  stringOf,
  ts,
  type Value,
} from '../../../formats/typescript/evaluate/index.js';
import { patch } from '../../../model/lists.js';
import { type ColumnMode, type ColumnOptions, Shape } from '../declarations.js';
import { columnOptionsOf, generationOf, typeNameOf } from './column-options.js';
import { constructorType, designType, typeOfValue } from './design-types.js';
import { prefixOf, type Sources } from './members.js';
import { Options } from './options.js';
import type { Decorated, Stranger, Use } from './uses.js';

/** A class whose decorators are being read. */
export interface Subject extends Sources {
  readonly shape: Shape;
  readonly value: ClassValue;
  readonly decorated: Decorated;
  /** Its declared properties, by name. */
  readonly members: ReadonlyMap<string, ts.ClassElement>;
}

export type PropertyUse = Use & { readonly property: string };

function inferredType(property: string, { members, value: { scope }, decorated }: Subject): string | undefined {
  const member = members.get(property);
  if (decorated.designTypes.has(property) || !member) return decorated.designTypes.get(property);
  if (ts.isPropertyDeclaration(member)) {
    if (member.type) return designType(member.type, scope);
    return member.initializer && typeOfValue(scope.evaluate(member.initializer));
  }
  const type = ts.isSetAccessor(member) ? member.parameters[0]?.type : ts.isGetAccessor(member) && member.type;
  return type ? designType(type, scope) : undefined;
}

function declare(
  use: Omit<PropertyUse, 'name' | 'args'>,
  subject: Subject,
  options: Options,
  column: ColumnOptions,
  mode: ColumnMode,
) {
  const { property, node } = use;
  const member = subject.members.get(property);
  const documentation = member && documentationOf(member);
  return {
    property,
    mode,
    options: column,
    documentation,
    doubts: options.doubts,
    source: locate(member?.name ?? node),
  };
}

function addEmbedded({ property, args: [type, given], node }: PropertyUse, subject: Subject): void {
  const options = new Options(given);
  const target = subject.targetOf(type);
  const shape = target instanceof Shape ? target : undefined;
  if (type && !shape) options.doubt('dropped', 'lacks the columns of its embedded class', subject.project.call(type));
  subject.shape.embeddeds.push({
    property,
    shape,
    prefix: prefixOf(options),
    doubts: options.doubts,
    source: locate(node),
  });
}

/** Each takes a type, options, or both. */
function split([first, second]: readonly Value[]): [type: Value | undefined, options: Options] {
  const isType = first && (second !== undefined || first.kind === 'primitive' || constructorType(first));
  return isType && first.kind !== 'object' ? [first, new Options(second)] : [undefined, new Options(first)];
}

function plainColumn(use: PropertyUse, subject: Subject): void {
  const { name, property, args } = use;
  if (args[0]?.kind === 'function') {
    addEmbedded(use, subject);
    return;
  }
  const { shape, project } = subject;
  const [given, options] = split(args);
  const read = columnOptionsOf(options, project);
  const type = read.type ?? typeNameOf(given, options) ?? inferredType(property, subject);
  const generation = generationOf(options);
  const primary = name === 'PrimaryColumn' || read.primary;
  const column = declare(use, subject, options, patch(read, { type, primary }), 'regular');
  shape.columns.push(column);
  if (generation) shape.generations.set(property, generation);
  if (name === 'Column' && options.flag('unique'))
    shape.uniques.push({ properties: [property], source: column.source });
}

function generatedKey(use: PropertyUse, subject: Subject): void {
  const [given, options] = split(use.args);
  const strategy = options.textOf(given, 'is taken to count up', 'approximated') ?? 'increment';
  const read = columnOptionsOf(options, subject.project);
  subject.shape.columns.push(
    declare(use, subject, options, { ...read, type: read.type ?? 'integer', primary: true }, 'regular'),
  );
  subject.shape.generations.set(use.property, strategy);
}

function special(mode: ColumnMode, fixed: ColumnOptions = {}): (use: PropertyUse, subject: Subject) => void {
  return (use, subject) => {
    const options = new Options(use.args[0]);
    subject.shape.columns.push(
      declare(use, subject, options, { ...columnOptionsOf(options, subject.project), ...fixed }, mode),
    );
  };
}

export const COLUMN_DECORATORS = new Map<string, (use: PropertyUse, subject: Subject) => void>([
  ['Column', plainColumn],
  ['PrimaryColumn', plainColumn],
  ['PrimaryGeneratedColumn', generatedKey],
  ['CreateDateColumn', special('createDate')],
  ['UpdateDateColumn', special('updateDate')],
  ['DeleteDateColumn', special('deleteDate')],
  ['VersionColumn', special('version')],
  ['TreeLevelColumn', special('treeLevel')],
  ['ViewColumn', special('regular')],
  ['ObjectIdColumn', special('regular', { name: '_id', type: 'objectid', primary: true })],
]);

/** A column whose decorator leaves the work to code that runs later. Its name and its options are all there is to go by. */
export function addAssumedColumn({ name, args, node }: Stranger, property: string, subject: Subject): void {
  const options = new Options(args.find(({ kind }) => kind === 'object'));
  const read = columnOptionsOf(options, subject.project);
  const counts = /Generated/.test(name);
  const isKey = counts || /(?:^id|Id|_id)$/.test(property);
  const written = args.find(({ kind }) => kind === 'primitive');
  const type = read.type ?? stringOf(written) ?? inferredType(property, subject) ?? (isKey ? 'Number' : 'String');
  const primary = read.primary || /Primary/.test(name);
  const what = `a ${primary ? 'primary ' : ''}column of the type ${typeNameIn(DRIVERS.pgsql, type)}${counts ? ' that counts up' : ''}`;
  const text = `is taken to be ${what}: only running the code tells what @${name} makes of it`;
  options.doubts.push({ effect: 'assumed', code: 'assumed-column', text, source: locate(node) });
  const column = declare({ property, node }, subject, options, { ...read, type, primary }, 'regular');
  subject.shape.columns.push({ ...column, isLate: true });
  if (counts) subject.shape.generations.set(property, type === 'uuid' ? 'uuid' : 'increment');
}
