// The DO blocks that can be followed: plain statements, which may ignore what exists already, and work on rows alone.

import type { DoStmt } from 'libpg-query';
import { RelspecError } from '../../../../model/diagnostics.js';
import { LIMITS } from '../../../../model/limits.js';
import { words } from '../../../../model/lists.js';
import type { Locate } from '../../../../model/positions.js';
import { attempt, foldedName, type Token, tokenize, tokensIn } from '../../../../sql/lexer.js';
import { signatures } from '../../../../sql/postgres/signatures.js';
import { isRoutine } from '../catalog/entries.js';
import type { Context } from '../context.js';
import { parseStatements, type Statement } from '../source/statement.js';
import { optionOf, scalarOf } from '../source/tree.js';
import { ABOUT_ROWS } from './queries.js';

export interface Block {
  readonly steps: readonly (Statement | Block)[];
  /** Whether an object that exists already ends the block without an error. */
  readonly ignoresDuplicates: boolean;
}

const PLAIN = ['create', 'alter', 'drop', 'comment', 'grant', 'revoke', 'insert', 'update', 'delete'];
const isWord = (token: Token | undefined, word: string): boolean =>
  token?.kind === 'word' && foldedName(token) === word;

function splitAtSemicolons(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === 'symbol' && token.value === ';') parts.push([]);
    else if (token.kind !== 'comment') parts.at(-1)?.push(token);
  }
  return parts.filter((part) => part.length > 0);
}

/** `WHEN duplicate_object OR duplicate_table THEN NULL`, or a notice in place of the NULL. */
function ignoresDuplicate(handler: readonly Token[]): boolean {
  const then = handler.findIndex((token) => isWord(token, 'then'));
  const conditions = handler.slice(1, then).filter((token) => !isWord(token, 'or'));
  const isQuiet =
    isWord(handler[then + 1], 'null') || (isWord(handler[then + 1], 'raise') && isWord(handler[then + 2], 'notice'));
  return (
    isWord(handler[0], 'when') && isQuiet && conditions.every((token) => foldedName(token).startsWith('duplicate_'))
  );
}

function statementsIn(body: string, part: readonly Token[], locate: Locate): Statement[] | undefined {
  const [first, second, third] = part;
  if (!first) return [];
  if (isWord(first, 'execute') && second?.kind === 'string' && !third) {
    return parseStatements(second.value, () => locate(second.start));
  }
  if (!PLAIN.some((word) => isWord(first, word))) return undefined;
  return parseStatements(body.slice(first.start, part.at(-1)?.end), (offset) => locate(first.start + offset));
}

/** Undefined for a language other than PL/pgSQL. */
function bodyOf({ args }: DoStmt): string | undefined {
  const language = scalarOf(optionOf(args, 'language')?.arg) ?? 'plpgsql';
  return language === 'plpgsql' ? scalarOf(optionOf(args, 'as')?.arg) : undefined;
}

const MAY_CHANGE_SCHEMA = words(`create alter drop comment grant revoke execute call cluster security import reassign
  rollback search_path pg_catalog`);
const BEFORE_BRACKETS =
  words(`all and any array as cast coalesce conflict else elsif exists from greatest if in join least
  not nullif on or over row select set then union using values when where`);

/** Whether the block has no word that starts a change of the schema, and calls no function that could make one. */
export function isAboutRows({ catalog }: Context, node: DoStmt): boolean {
  const body = bodyOf(node);
  const all = body === undefined ? undefined : attempt(() => tokenize(body, 'pgsql'));
  const tokens = all?.filter(({ kind }) => kind !== 'comment');
  const isHarmless = (token: Token, index: number): boolean => {
    if (token.kind !== 'word' && token.kind !== 'quoted') return true;
    const name = foldedName(token);
    if (token.kind === 'word' && MAY_CHANGE_SCHEMA.includes(name)) return false;
    // A block inside the block is a string.
    if (isWord(token, 'do')) return ['nothing', 'update'].some((word) => isWord(tokens?.[index + 1], word));
    if (tokens?.[index + 1]?.value !== '(' || isWord(tokens[index - 1], 'into')) return true;
    if (tokens[index - 1]?.value === '.') return isWord(tokens[index - 3], 'into');
    const isBuiltIn = BEFORE_BRACKETS.includes(name) || ABOUT_ROWS.includes(name) || signatures().has(name);
    return isBuiltIn && !catalog.all({ name }).some(isRoutine);
  };
  return tokens?.every(isHarmless) ?? false;
}

/** Takes one block, from its BEGIN to its END, off the front of the parts. */
function takeBlock(body: string, parts: Token[][], locate: Locate, depth = 1): Block | undefined {
  if (!isWord(parts[0]?.shift(), 'begin') || depth > LIMITS.nesting) return undefined;
  const steps: Block['steps'][number][] = [];
  const startsWith = (word: string): boolean => isWord(parts[0]?.[0], word);
  while (parts.length > 0 && !startsWith('exception') && !startsWith('end')) {
    const next = startsWith('begin')
      ? takeBlock(body, parts, locate, depth + 1)
      : statementsIn(body, parts.shift() ?? [], locate);
    if (!next) return undefined;
    steps.push(...[next].flat());
  }
  const ignoresDuplicates = startsWith('exception');
  if (ignoresDuplicates) parts[0]?.shift();
  while (parts.length > 0 && !startsWith('end')) if (!ignoresDuplicate(parts.shift() ?? [])) return undefined;
  return parts.shift()?.length === 1 ? { steps, ignoresDuplicates } : undefined;
}

/** Undefined for any other block. */
export function plainBlockOf(statement: Statement, node: DoStmt): Block | undefined {
  const body = bodyOf(node);
  if (body === undefined) return undefined;
  const parts = splitAtSemicolons(tokensIn(body, 'pgsql'));
  const start = Math.max(statement.text.indexOf(body), 0);
  try {
    const block = takeBlock(body, parts, (offset) => statement.locate(start + offset));
    return parts.length === 0 ? block : undefined;
  } catch (error) {
    // PL/pgSQL has forms that SQL lacks.
    if (error instanceof RelspecError) return undefined;
    throw error;
  }
}
