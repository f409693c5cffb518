// The parser, and what its trees say about places and comments.
import { ts } from 'ts-morph';
import { fail, type SourceLocation } from '../../../model/diagnostics.js';
import type { TextFile } from '../../../model/formats.js';
import { LIMITS, tooDeep } from '../../../model/limits.js';
import { refuseOverflowIn } from '../../../model/overflow.js';

export { ts };

/** The compiler names a file in its own way, which is not always how the user did. */
const paths = new WeakMap<ts.SourceFile, string>();

export const pathOfFile = (source: ts.SourceFile): string => paths.get(source) ?? source.fileName;

function placeAt(source: ts.SourceFile, position: number): SourceLocation {
  const { line, character } = source.getLineAndCharacterOfPosition(position);
  return { file: pathOfFile(source), line: line + 1, column: character + 1 };
}

export function locate(node: ts.Node): SourceLocation {
  const source = node.getSourceFile();
  return placeAt(source, node.getStart(source));
}

function checkDepth(source: ts.SourceFile): void {
  let depth = 0;
  const descend = (node: ts.Node): void => {
    if (++depth > LIMITS.syntaxDepth) tooDeep(placeAt(source, node.getStart(source)), LIMITS.syntaxDepth);
    ts.forEachChild(node, descend);
    depth--;
  };
  ts.forEachChild(source, descend);
}

export function parse({ path, text }: TextFile): ts.SourceFile {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  let source: ts.SourceFile & { readonly parseDiagnostics?: readonly ts.DiagnosticWithLocation[] };
  try {
    source = path.endsWith('.json')
      ? ts.createSourceFile(path, `(${text}\n)`, options, true, ts.ScriptKind.JS)
      : ts.createSourceFile(path, text, options, true);
  } catch (error) {
    return refuseOverflowIn(error, [{ path, text }]);
  }
  paths.set(source, path);
  checkDepth(source);
  const [error] = source.parseDiagnostics ?? [];
  if (!error) return source;
  const message = typeof error.messageText === 'string' ? error.messageText : error.messageText.messageText;
  return fail('syntax', message, { source: placeAt(source, error.start) });
}

/** The specifiers that a text imports. The scanner stops after the last line that can have one, usually near the top. */
export function importsIn(text: string): string[] {
  const last = [...text.matchAll(/\b(?:from|import|require)[\s(]*(?:['"`]|\/[/*])/g)].at(-1);
  if (!last) return [];
  const end = last[0].includes('/') ? -1 : text.indexOf('\n', last.index + last[0].length);
  return ts
    .preProcessFile(end < 0 ? text : text.slice(0, end), true, true)
    .importedFiles.map(({ fileName }) => fileName);
}

/** The text of the last JSDoc comment before a declaration or a property. */
export function documentationOf(node: ts.Node): string | undefined {
  const owner = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const { text } = owner.getSourceFile();
  // What follows a comma on the same line counts as trailing.
  const comment = [
    ...(ts.getTrailingCommentRanges(text, owner.pos) ?? []).filter(({ end }) => isOnOneLine(text, end, owner)),
    ...(ts.getLeadingCommentRanges(text, owner.pos) ?? []),
  ].findLast(({ pos }) => text.startsWith('/**', pos));
  if (!comment) return undefined;
  const lines = text.slice(comment.pos + 3, comment.end - 2).split('\n');
  const content = lines.map((line, index) => (index === 0 ? line : line.replace(/^\s*(?:\* ?)?/, '')).trimEnd());
  return content.join('\n').trim().replaceAll('*\\/', '*/') || undefined;
}

const isOnOneLine = (text: string, from: number, node: ts.Node): boolean =>
  !text.slice(from, node.getStart()).includes('\n');

/** An expression in a few words, for a message. Arguments and strings are left out, since one may be a password. */
export function excerptOf(node: ts.Node): string {
  if (ts.isMemberName(node)) return node.text;
  if (ts.isPropertyAccessExpression(node)) return `${excerptOf(node.expression)}.${node.name.text}`;
  if (ts.isElementAccessExpression(node)) return `${excerptOf(node.expression)}[...]`;
  if (ts.isCallExpression(node)) return `${excerptOf(node.expression)}()`;
  if (ts.isNewExpression(node)) return `new ${excerptOf(node.expression)}()`;
  return isWrapper(node) ? excerptOf(node.expression) : 'this expression';
}

/** Whether the node has the value of the expression inside it. */
export function isWrapper(node: ts.Node): node is ts.Node & { readonly expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isExpressionWithTypeArguments(node) ||
    ts.isAwaitExpression(node)
  );
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false);
}

export function visit(node: ts.Node, action: (node: ts.Node) => void): void {
  action(node);
  ts.forEachChild(node, (child) => visit(child, action));
}

/** The variables that a name or a pattern declares. */
export function namesIn(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return [...name.elements].flatMap((element) => (ts.isOmittedExpression(element) ? [] : namesIn(element.name)));
}

export const isAccess = (node: ts.Node): node is ts.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

export const isAssignment = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) &&
  node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
  node.operatorToken.kind <= ts.SyntaxKind.LastAssignment;
