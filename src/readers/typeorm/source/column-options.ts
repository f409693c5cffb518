// The options of a column, which decorators and `EntitySchema` spell alike.
import { entriesOf, jsonOf, type Project, ts, type Value } from '../../../formats/typescript/evaluate/index.js';
import type { ColumnOptions, DefaultOption, TypeOptions } from '../declarations.js';
import { constructorType } from './design-types.js';
import type { Options } from './options.js';

const NO_DEFAULT = 'has no default';

function defaultOf(options: Options, project: Project): DefaultOption | undefined {
  const given = options.get('default');
  if (!given) return undefined;
  if (given.kind === 'function' || given.kind === 'primitive') {
    const text = options.textOf(given.kind === 'function' ? project.call(given) : given, NO_DEFAULT);
    if (text === undefined) return undefined;
    if (given.kind === 'function') return text.trim() === '' ? undefined : { kind: 'sql', text };
    const kind = typeof given.value;
    return { kind: kind === 'number' || kind === 'boolean' ? kind : 'text', text };
  }
  const text = jsonOf(given);
  if (typeof text !== 'string') return options.doubt('dropped', NO_DEFAULT, text);
  if (given.kind !== 'array') return { kind: 'json', text };
  const itemText = (item: Value): string =>
    item.kind === 'array' ? item.items.map(itemText).join(',') : item.kind === 'primitive' ? String(item.value) : '';
  return { kind: 'list', text, items: given.items.map(itemText) };
}

/** The name under which an enum, an object or a list is declared. */
function declaredName({ node }: Value): string | undefined {
  let declaration = node;
  while (ts.isAssertionExpression(declaration.parent) || ts.isSatisfiesExpression(declaration.parent)) {
    declaration = declaration.parent;
  }
  if (ts.isEnumDeclaration(node)) return node.name.text;
  const { parent } = declaration;
  const name = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  // A constant such as ROLES or roleValues would make a poor name for a type.
  return name && /^\p{Lu}.*\p{Ll}/u.test(name) && !name.includes('_') ? name : undefined;
}

function enumOf(options: Options): TypeOptions {
  const given = options.get('enum');
  if (!given) return {};
  // A numeric enum also has its names under its numbers.
  const members = given.kind === 'object' ? entriesOf(given).filter(([key]) => Number.isNaN(Number(key))) : [];
  const named = members.filter(([, { value }]) => value.kind !== 'function');
  const items = given.kind === 'array' ? given.items : named.map(([, { value }]) => value);
  const isWhole = (given.kind === 'array' || given.kind === 'object') && given.gaps.length === 0;
  const unclear = isWhole ? items.find(({ kind }) => kind !== 'primitive') : given;
  if (unclear) {
    if (/enum|^set$/.test(options.text('type') ?? 'enum'))
      options.doubt('approximated', 'lacks the values of its enum', unclear);
    return {};
  }
  return {
    enum: items.map((item) => (item.kind === 'primitive' ? String(item.value) : '')),
    enumKeys: named.map(([key]) => key),
    enumCodeName: declaredName(given),
  };
}

/** A type's name, or a constructor such as `String`. */
export function typeNameOf(value: Value | undefined, options: Options): string | undefined {
  return (value && constructorType(value)) ?? options.textOf(value, 'is read without its type', 'approximated');
}

export function columnOptionsOf(options: Options, project: Project): ColumnOptions {
  const isNull = (name: string): boolean => {
    const given = options.given(name);
    return given?.kind === 'primitive' && given.value === null;
  };
  const length = options.text('length');
  return {
    type: typeNameOf(options.get('type'), options),
    name: options.text('name'),
    length: length === '0' ? undefined : length || undefined,
    precision: options.text('precision'),
    scale: options.text('scale'),
    hasNoPrecision: isNull('precision'),
    width: options.text('width'),
    unsigned: options.flag('unsigned') || options.flag('zerofill'),
    charset: options.text('charset'),
    collation: options.text('collation'),
    ...enumOf(options),
    enumName: options.text('enumName') || undefined,
    array: options.flag('array'),
    spatialFeatureType: options.text('spatialFeatureType'),
    srid: options.text('srid'),
    nullable: options.flag('nullable') ?? isNull('default'),
    primary: options.flag('primary'),
    primaryKeyConstraintName: options.text('primaryKeyConstraintName') || undefined,
    default: defaultOf(options, project),
    onUpdate: options.text('onUpdate'),
    identityAlways: options.text('generatedIdentity') === 'ALWAYS',
    asExpression: options.text('asExpression'),
    stored: options.text('generatedType') === 'STORED',
    comment: options.text('comment'),
    clientOptions: options.changed({ select: true, insert: true, update: true, transformer: undefined }),
  };
}

/** The strategy that the option `generated` names. */
export function generationOf(options: Options): string | undefined {
  const text = options.text('generated');
  return text === 'true' ? 'increment' : text === 'false' ? undefined : text || undefined;
}
