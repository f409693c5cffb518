// Classes with decorators, enums and interfaces.
import { type Doc, group, hardline, indent, join, line, literalLine, softline } from './layout.js';
import { commented, printWith } from './print.js';
import { childrenOf, type Expression, quoted } from './syntax.js';

/** A type on one line, and the names in it that may have to be imported. */
export interface PropertyType {
  readonly text: string;
  readonly uses?: readonly string[];
  readonly isNullable?: boolean;
}

interface Decorated {
  readonly name: string;
  readonly comment?: string;
  readonly decorators: readonly Expression[];
}

export interface Property extends Decorated {
  readonly type: PropertyType;
}

export interface Assignment {
  readonly property: string;
  readonly value: Expression;
  /** The values that it replaces, where not all. */
  readonly only?: 'nullish' | 'undefined';
}

export interface Method extends Decorated {
  readonly body: readonly Assignment[];
}

export interface Class extends Decorated {
  readonly kind: 'class';
  readonly members: readonly (Property | Method)[];
}

interface Enum {
  readonly kind: 'enum';
  readonly name: string;
  readonly comment?: string;
  readonly members: readonly { readonly name: string; readonly value: string; readonly comment?: string }[];
}

export interface Interface {
  readonly kind: 'interface';
  readonly name: string;
  readonly comment?: string;
  /** Each is short, and has no text of a user's. */
  readonly members: readonly string[];
}

export type Declaration = Class | Enum | Interface;

type Print = (node: Expression) => Doc;

function block(parts: readonly Doc[], gap: Doc = hardline): Doc {
  return parts.length === 0 ? '{}' : ['{', indent([hardline, join(gap, parts)]), hardline, '}'];
}

function decorated({ comment, decorators }: Decorated, doc: Doc, print: Print): Doc {
  return commented(comment, [decorators.map((decorator) => ['@', print(decorator), hardline]), doc]);
}

function printType({ text, isNullable }: PropertyType): Doc {
  if (!isNullable) return [' ', text];
  const isKeywordOrArray = /^(?:string|number|boolean)$|\[\]$/.test(text);
  return isKeywordOrArray ? group(indent([line, `${text} | null`])) : ` ${text} | null`;
}

function printAssignment({ property, value, only }: Assignment, print: Print): Doc {
  const target = `this.${property}`;
  const assignment = group([target, only === 'nullish' ? ' ??=' : ' =', group(indent([line, print(value)])), ';']);
  if (only !== 'undefined') return assignment;
  const test = group([indent([softline, target, ' ===', line, 'undefined']), softline]);
  return ['if (', test, ') ', block([assignment])];
}

function printMember(member: Property | Method, print: Print): Doc {
  const doc =
    'type' in member
      ? [`${member.name}!:`, printType(member.type), ';']
      : [`${member.name}(): void `, block(member.body.map((assignment) => printAssignment(assignment, print)))];
  return decorated(member, doc, print);
}

function layOut(declaration: Declaration, print: Print): Doc {
  const head = `export ${declaration.kind} ${declaration.name} `;
  switch (declaration.kind) {
    case 'class': {
      const members = declaration.members.map((member) => printMember(member, print));
      return decorated(declaration, [head, block(members, [literalLine, hardline])], print);
    }
    case 'enum': {
      const members = declaration.members.map(({ name, value, comment }) =>
        commented(comment, `${name} = ${quoted(value)},`),
      );
      return commented(declaration.comment, [head, block(members)]);
    }
    case 'interface':
      return commented(declaration.comment, [head, block(declaration.members.map((member) => `${member};`))]);
  }
}

export function printDeclaration(declaration: Declaration): string {
  return printWith((print) => layOut(declaration, print));
}

/** The names that the declaration takes from outside. */
export function namesNeededBy(declaration: Declaration): string[] {
  function namesIn(node: Expression): string[] {
    if (node.kind === 'name') return [node.name];
    const inner = childrenOf(node).flatMap(namesIn);
    return node.kind === 'arrow' ? inner.filter((name) => name !== node.parameters) : inner;
  }
  if (declaration.kind !== 'class') return [];
  return [
    ...[declaration, ...declaration.members].flatMap(({ decorators }) => decorators.flatMap(namesIn)),
    ...declaration.members.flatMap((member) =>
      'type' in member ? (member.type.uses ?? []) : member.body.flatMap(({ value }) => namesIn(value)),
    ),
  ];
}
