// Filters that keep a name or a comment as text in the language around it.
import { quoted } from '../../../formats/typescript/syntax.js';
import { fail } from '../../../model/diagnostics.js';
import { DIALECTS, type Dialect } from '../../../model/types.js';
import * as mssql from '../../../sql/mssql/quote.js';
import * as mysql from '../../../sql/mysql/quote.js';
import * as pgsql from '../../../sql/postgres/quote.js';
import * as sqlite from '../../../sql/sqlite/quote.js';

const QUOTES: Readonly<Record<Dialect, Pick<typeof pgsql, 'quoteName' | 'quoteString'>>> = {
  pgsql,
  mysql,
  sqlite,
  mssql,
};

function quotesOf(dialect: unknown = 'pgsql'): (typeof QUOTES)[Dialect] {
  const known = DIALECTS.find((each) => each === dialect);
  return QUOTES[known ?? fail('template', `The dialect must be one of: ${DIALECTS.join(', ')}.`)];
}

const LINE_END = /\r\n|[\n\r\u0085\u2028\u2029]/;

const linesOf = (text: string): string[] =>
  text
    .trim()
    .split(LINE_END)
    .map((line) => line.trimEnd());

/**
 * An underscore between letters or digits starts no emphasis, so `created_at` stays as it is. Within a link, marked
 * takes escaped square brackets for another link, unless the round one after them is escaped too.
 */
const MARKUP = /[\\`*[\]<>|~$#]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=\])\(|^[-+=]|[.)](?<=^\d+.)/gu;

const markdown = (text: string): string =>
  linesOf(text)
    .map((line) => line.replace(MARKUP, '\\$&'))
    .join('<br>');

/** No one spelling of a bar between backticks works both in a table and outside one. */
function markdownCode(text: string): string {
  const line = linesOf(text)
    .map((each) => each.trim())
    .join(' ');
  if (line === '') return '';
  return /[`|]/.test(line) ? `<code>${markdown(line)}</code>` : `\`${line}\``;
}

function markdownBlock(text: string, language: unknown = ''): string {
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${linesOf(text).join('\n')}\n${fence}`;
}

/** With its line end, or nothing for no text. The text can neither end the comment nor instruct a compiler. */
function docComment(text: string, spaces: unknown = 0): string {
  if (text.trim() === '') return '';
  const lines = linesOf(text.replaceAll('*/', '*\\/').replace(/@(?=ts-|jsx)/g, '\\@'));
  const comment = lines.length === 1 ? [`/** ${lines[0]} */`] : ['/**', ...lines.map((line) => ` * ${line}`), ' */'];
  const margin = ' '.repeat(Math.min(Math.max(Number(spaces) || 0, 0), 80));
  return comment.map((line) => `${margin}${line.trimEnd()}\n`).join('');
}

/** In an object literal, only brackets make `__proto__` a key like any other. */
function jsKey(text: string): string {
  if (text === '__proto__') return `[${quoted(text)}]`;
  return /^[a-z_$][\w$]*$/i.test(text) ? text : quoted(text);
}

export const ESCAPES: Readonly<Record<string, (text: string, argument?: unknown) => string>> = {
  js_string: quoted,
  js_key: jsKey,
  doc_comment: docComment,
  line_comment: (text, mark = '//') =>
    linesOf(text)
      .map((line) => `${mark} ${line}`.trimEnd())
      .join('\n'),
  sql_name: (text, dialect) => quotesOf(dialect).quoteName(text),
  sql_string: (text, dialect) => quotesOf(dialect).quoteString(text),
  markdown,
  markdown_code: markdownCode,
  markdown_block: markdownBlock,
};
