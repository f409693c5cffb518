import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Language, type Node, Parser, type Tree } from 'web-tree-sitter';
import { fail, required } from '../../../model/diagnostics.js';
import type { TextFile } from '../../../model/formats.js';
import { LIMITS, tooDeep } from '../../../model/limits.js';
import { locator } from '../../../model/positions.js';
import { refuseConflict } from '../../faults/conflict.js';
import { declarationsOf } from './declarations.js';
import type { GoFile } from './syntax.js';

const GRAMMAR = 'tree-sitter-go.wasm';

async function startParser(): Promise<Parser> {
  await Parser.init();
  // The build puts the grammar beside this code. Run from source, it is in its package.
  const grammar = await Language.load(fileURLToPath(new URL(GRAMMAR, import.meta.url))).catch(() =>
    Language.load(createRequire(import.meta.url).resolve(`tree-sitter-go/${GRAMMAR}`)),
  );
  return new Parser().setLanguage(grammar);
}

let started: Promise<Parser> | undefined;

function firstFault(node: Node): Node {
  const inner = node.children.find((child) => child.hasError || child.isMissing);
  return inner ? firstFault(inner) : node;
}

/** The first node that is too deep. A call into the parser is slow, so only large branches are followed. */
function nodeBelow(node: Node, levels: number): Node | undefined {
  if (levels === 0) return node;
  if (node.descendantCount <= levels) return undefined;
  for (const child of node.namedChildren) {
    const found = nodeBelow(child, levels - 1);
    if (found) return found;
  }
  return undefined;
}

function refuse(root: Node, { path, text }: TextFile): never {
  const fault = firstFault(root);
  const near = fault.text.trim().split('\n')[0]?.slice(0, 40);
  const problem =
    fault.isMissing || !near
      ? `${fault.type.trim() || 'a line break'} is missing`
      : `${near} is unexpected or unfinished`;
  return fail('syntax', `This is not valid Go: ${problem}.`, {
    source: locator(path, text)(Math.min(fault.startIndex, text.length)),
  });
}

/** Since Go 1.26, `new` takes a value too. The grammar does not know that, so such a call gets another name. */
function withPlainCalls(root: Node, text: string): string {
  return root
    .descendantsOfType('identifier')
    .filter((name) => name.text === 'new' && name.parent?.hasError)
    .reduce((result, { startIndex, endIndex }) => `${result.slice(0, startIndex)}New${result.slice(endIndex)}`, text);
}

function treeOf(parser: Parser, text: string): Tree {
  const tree = required(parser.parse(text) ?? undefined, 'a syntax tree');
  const mended = tree.rootNode.hasError ? withPlainCalls(tree.rootNode, text) : text;
  if (mended === text) return tree;
  tree.delete();
  return treeOf(parser, mended);
}

export type Parse = (file: TextFile, onFault: 'refuse' | 'go on') => GoFile;

export async function goParser(): Promise<Parse> {
  started ??= startParser();
  const parser = await started;
  return (file, onFault) => {
    const tree = treeOf(parser, `${file.text}\n`);
    try {
      if (tree.rootNode.hasError) refuseConflict(file);
      const deep = nodeBelow(tree.rootNode, LIMITS.syntaxDepth + 1);
      if (deep) tooDeep(locator(file.path, file.text)(deep.startIndex), LIMITS.syntaxDepth);
      if (onFault === 'refuse' && tree.rootNode.hasError) refuse(tree.rootNode, file);
      return declarationsOf(tree.rootNode, file);
    } finally {
      tree.delete();
    }
  };
}
