// Small questions about the nodes of @dbml/parse's syntax tree.
import {
  BlockExpressionNode,
  CommaExpressionNode,
  ElementDeclarationNode,
  FunctionApplicationNode,
  FunctionExpressionNode,
  IdentifierStreamNode,
  InfixExpressionNode,
  LiteralNode,
  PrefixExpressionNode,
  PrimaryExpressionNode,
  type SyntaxNode,
  type SyntaxToken,
  SyntaxTokenKind,
  VariableNode,
} from '@dbml/parse';
import { fail, type SourceLocation } from '../../model/diagnostics.js';
import type { DbmlFile, Extra, Path } from './declarations.js';

type Maybe = SyntaxNode | undefined;

/** The file and batch that the nodes come from. */
export class Origin {
  constructor(
    readonly file: DbmlFile,
    private readonly linesBefore: number,
  ) {}

  locate({ startPos }: SyntaxNode | SyntaxToken): SourceLocation {
    return {
      file: this.file.text.path,
      line: this.linesBefore + (startPos.line || 0) + 1,
      column: (startPos.column || 0) + 1,
    };
  }

  fail(node: SyntaxNode | SyntaxToken, message: string, hint?: string): never {
    return fail('syntax', message, { source: this.locate(node), hint });
  }

  skip(kind: Extra, node: SyntaxNode): void {
    this.file.extras.push({ kind, source: this.locate(node) });
  }

  /** A name of at most `most` parts. */
  path(node: Maybe, owner: SyntaxNode, what: string, most: number): Path {
    const parts = partsOf(node);
    if (!parts || parts.length > most) {
      this.fail(node ?? owner, `Expected ${what}.`, 'A name with unusual characters goes in double quotes.');
    }
    return { parts, source: this.locate(node ?? owner) };
  }

  name(node: Maybe, owner: SyntaxNode, what: string): string {
    return this.path(node, owner, what, 1).parts.join('');
  }

  /** The lines and the inner blocks of a body, in either of its forms. */
  body({ body }: ElementDeclarationNode): (Line | ElementDeclarationNode)[] {
    const nodes: readonly SyntaxNode[] = body instanceof BlockExpressionNode ? body.body : body ? [body] : [];
    return nodes.map((node) => {
      if (node instanceof ElementDeclarationNode) return node;
      if (!(node instanceof FunctionApplicationNode) || !node.callee) {
        return this.fail(node, 'This is not expected here.');
      }
      const [listed] = [node.callee, ...node.args].filter((part) => part instanceof CommaExpressionNode);
      if (listed) this.fail(listed.commaList[0] ?? listed, 'No comma belongs here: each item has a line of its own.');
      return [node.callee, ...node.args];
    });
  }

  lines(element: ElementDeclarationNode): Line[] {
    return this.body(element).map((item) =>
      Array.isArray(item) ? item : this.fail(item, `${item.type?.value} is not expected here.`),
    );
  }
}

/** The things on one line of a block. */
export type Line = [first: SyntaxNode, ...rest: SyntaxNode[]];

export function keywordOf(element: ElementDeclarationNode): string {
  return element.type?.value.toLowerCase() ?? '';
}

function tokenOf(node: Maybe): SyntaxToken | undefined {
  const inner = node instanceof PrimaryExpressionNode ? node.expression : undefined;
  return inner instanceof VariableNode ? inner.variable : inner instanceof LiteralNode ? inner.literal : undefined;
}

function valueOfKind(node: Maybe, ...kinds: SyntaxTokenKind[]): string | undefined {
  const token = tokenOf(node);
  return token && kinds.includes(token.kind) ? token.value : undefined;
}

export const identifierOf = (node: Maybe): string | undefined =>
  valueOfKind(node, SyntaxTokenKind.IDENTIFIER, SyntaxTokenKind.QUOTED_STRING);
export const stringOf = (node: Maybe): string | undefined =>
  valueOfKind(node, SyntaxTokenKind.STRING_LITERAL, SyntaxTokenKind.QUOTED_STRING);
export const colorOf = (node: Maybe): string | undefined => valueOfKind(node, SyntaxTokenKind.COLOR_LITERAL);

/** One or more words without quotes, in lower case. */
export function phraseOf(node: Maybe): string | undefined {
  const text =
    node instanceof IdentifierStreamNode
      ? node.identifiers.map(({ value }) => value).join(' ')
      : valueOfKind(node, SyntaxTokenKind.IDENTIFIER);
  return text?.toLowerCase();
}

/** A number's digits, with its sign. */
export function numberOf(node: Maybe): string | undefined {
  if (!(node instanceof PrefixExpressionNode)) return valueOfKind(node, SyntaxTokenKind.NUMERIC_LITERAL);
  const digits = numberOf(node.expression);
  if (digits === undefined || node.op?.value === '+') return digits;
  if (node.op?.value !== '-') return undefined;
  return digits.startsWith('-') ? digits.slice(1) : `-${digits}`;
}

export function expressionOf(node: Maybe): string | undefined {
  return node instanceof FunctionExpressionNode ? node.value?.value : undefined;
}

export function isDotted(node: Maybe): node is InfixExpressionNode {
  return node instanceof InfixExpressionNode && node.op?.value === '.';
}

export function partsOf(node: Maybe): string[] | undefined {
  const [before, last] = isDotted(node)
    ? [partsOf(node.leftExpression), identifierOf(node.rightExpression)]
    : [[], identifierOf(node)];
  return before && last !== undefined ? [...before, last] : undefined;
}
