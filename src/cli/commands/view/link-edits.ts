// Writes links into a source's text, and touches nothing else in it.

import { applyEdits, findNodeAtLocation, modify, type Node, parseTree } from 'jsonc-parser';
import type { ReadableFormat } from '../../../formats/index.js';
import { splitWords } from '../../../formats/ini/tokens.js';
import { DOWN_PART } from '../../../formats/script/migrations.js';
import type { Database } from '../../../model/database.js';
import { required } from '../../../model/diagnostics.js';
import { findColumn, finderOf } from '../../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../../model/names.js';
import { printConstraint } from '../../../sql/postgres/constraints.js';
import { quoteQualified } from '../../../sql/postgres/quote.js';
import { printRef } from '../../../writers/dbml/tables.js';
import type { InferredLink } from './reading.js';

/** Gives texts that may do, the best first. Reading them decides. */
type Edit = (text: string, links: readonly InferredLink[], database: Database) => string[];

const appended = (text: string, lines: readonly string[]): string =>
  `${text}${text.endsWith('\n\n') ? '' : text.endsWith('\n') ? '\n' : '\n\n'}${lines.join('\n')}\n`;

const dbml: Edit = (text, links, database) => {
  const findTable = finderOf(database, 'tables');
  const refOf = ({ table, key }: InferredLink): string =>
    printRef(table, { ...key, dashed: false }, required(findTable(key.references), 'the target of a link'));
  return [appended(text, links.map(refOf))];
};

const pgsql: Edit = (text, links) => {
  const statements = links.map(({ table, key }) => {
    const constraint = printConstraint({ kind: 'foreignKey', member: key });
    return `ALTER TABLE ${quoteQualified(table)} ADD ${constraint};`;
  });
  const end = DOWN_PART.exec(text)?.index ?? text.length;
  const [before, after] = [text.slice(0, end), text.slice(end).replace(/^./, '\n$&')];
  // The last statement may lack its semicolon, and may end in a comment.
  const closed = [before, before.replace(/(?<=\S)(?=\s*$)/, ';'), `${before}\n;`];
  return closed.map((start) => appended(start, statements) + after);
};

const ini: Edit = (text, links) => {
  const lines = text.split('\n');
  for (const { table, key } of links) {
    const at = (findColumn(table.item, key.columns[0])?.source?.line ?? 0) - 1;
    const line = lines[at] ?? '';
    // A label can hold an equals sign.
    const { remark } = splitWords(line.replace(/^[^[=]*(?:\[.*?\]\s*)?=/, ''));
    const end = line.slice(0, remark === undefined ? undefined : -remark.length - 1).trimEnd().length;
    lines[at] = `${line.slice(0, end)} > ${key.references.name}.${key.references.columns[0]}${line.slice(end)}`;
  }
  return [lines.join('\n')];
};

const json: Edit = (text, links) => {
  const childrenOf = (node: Node | undefined, key: string): Node[] =>
    (node && findNodeAtLocation(node, [key])?.children) ?? [];
  const nameOf = (node: Node): QualifiedName['name'] => findNodeAtLocation(node, ['name'])?.value;
  const paths = new Map(
    childrenOf(parseTree(text), 'schemas').flatMap((schema, i) =>
      childrenOf(schema, 'tables').map((table, j) => [
        nameKey({ schema: nameOf(schema), name: nameOf(table) }),
        ['schemas', i, 'tables', j, 'foreignKeys', -1],
      ]),
    ),
  );
  const indent = /^[ \t]+/m.exec(text)?.[0];
  const formattingOptions = indent ? { insertSpaces: indent[0] === ' ', tabSize: indent.length } : undefined;
  let edited = text;
  for (const { table, key } of links) {
    const [path, { columns, references }] = [paths.get(nameKey(table)), key];
    if (!path) return [];
    edited = applyEdits(edited, modify(edited, path, { columns, references }, { formattingOptions }));
  }
  return [edited];
};

export const LINK_EDITS: Partial<Record<ReadableFormat, Edit>> = { dbml, pgsql, ini, json };
