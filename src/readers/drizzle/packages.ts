// What the evaluator needs to know of Drizzle, where code computes with its objects.
import {
  arrayOf,
  type Module,
  type Opaque,
  objectOf,
  type Packages,
  primitive,
  type Value,
} from '../../formats/typescript/evaluate/index.js';
import { words } from '../../model/lists.js';
import { isDrizzle, isOwnMaker, type Made, madeBy } from './api.js';
import type { Context } from './context.js';
import { argument, tryTo } from './reading.js';
import { afterTable } from './shapes.js';
import { sourceOf } from './sources.js';

const ONLY_IN_VERSION_1 = new Set(
  words('defineRelations defineRelationsPart snakeCase camelCase withRLS bytea getColumns'),
);
const COLUMN_LISTS = words('getTableColumns getColumns getViewSelectedFields');
/** The properties that give the first argument back. */
const NAME_PROPERTIES = new Map([
  ['pgEnum', 'enumName'],
  ['*Schema', 'schemaName'],
  ['pgSequence', 'seqName'],
  ['pgRole', 'name'],
]);
const PROPERTIES = new Set([...NAME_PROPERTIES.values(), 'enumValues', 'table']);

/** `mysqlEnum` need not be given a name before them. */
export function enumValuesOf(made: Made, { reading }: Context): readonly Value[] {
  const values = argument(made, made.maker === 'mysqlEnum' && made.args?.length === 1 ? 0 : 1);
  return values.kind === 'object' ? reading.entries(values).map(([, value]) => value) : reading.list(values);
}

export class DrizzlePackages implements Packages {
  /** It is set once the project is open, before anything is evaluated. */
  context: Context | undefined;
  readonly presets = new Map<string, Module>();

  isObject(value: Opaque): boolean {
    const made = madeBy(value);
    return made !== undefined && (made.args ?? value.args) !== undefined && (isDrizzle(value.from) || isOwnMaker(made));
  }

  interpret(value: Opaque): Value | undefined {
    const { context } = this;
    const { from, member, parent } = value;
    if (!context || !parent) return undefined;
    if (member !== undefined && isDrizzle(from)) {
      if (this.isNewer(member, parent)) context.reading.version = 1;
      const preset = parent.parent ? undefined : this.presets.get(from);
      if (preset?.exports.properties.has(member)) return context.reading.project.member(preset.exports, member);
    }
    const { result, failure } = tryTo(() =>
      member === undefined ? this.called(value, context) : this.property(parent, member, value, context),
    );
    return result ?? failure;
  }

  private isNewer(member: string, { from, parent, member: owner }: Opaque): boolean {
    const isExport = !parent && from !== 'drizzle-orm/relations';
    return (
      from.endsWith('/_relations') ||
      (ONLY_IN_VERSION_1.has(member) && (isExport || (member === 'withRLS' && owner !== undefined)))
    );
  }

  private called(call: Opaque, context: Context): Value | undefined {
    const { parent: callee, node } = call;
    const name = callee?.member ?? '';
    if (name === 'getTableName') return primitive(context.shapes.table(argument(call)).full, node);
    if (!COLUMN_LISTS.includes(name)) return undefined;
    const owner = argument(call);
    const fields = sourceOf(owner, context)?.source.fields();
    const { project } = context.reading;
    return (
      fields &&
      objectOf(
        fields.map(({ key }) => [key, { node, value: project.member(owner, key, node) }]),
        node,
      )
    );
  }

  private property(owner: Opaque, name: string, { node }: Opaque, context: Context): Value | undefined {
    const { shapes } = context;
    if (name !== 'enableRLS' && shapes.lacks(owner, name)) return primitive(undefined, node);
    const made = PROPERTIES.has(name) ? madeBy(owner) : undefined;
    if (!made?.args) return undefined;
    if (NAME_PROPERTIES.get(made.maker) === name) return argument(made);
    if (made.maker === 'pgEnum' && name === 'enumValues') return arrayOf([...enumValuesOf(made, context)], node);
    if (made.maker !== '*Table' || afterTable(made).length === 0) return undefined;
    if (name === 'table') return made.value;
    if (name === 'name') return primitive(shapes.column(owner).column.written, node);
    if (name !== 'enumValues') return undefined;
    const { builder, call } = shapes.column(owner).column;
    if (builder.maker === 'pgEnum' || builder.maker === 'mysqlEnum')
      return arrayOf([...enumValuesOf(builder, context)], node);
    return context.reading.option(
      call.args?.find(({ kind }) => kind === 'object'),
      'enum',
    );
  }
}
