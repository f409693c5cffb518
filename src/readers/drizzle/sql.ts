// Prints `sql` templates and Drizzle's operators as the SQL that they stand for.

import { excerptOf, isUndefined, jsonOf, type Link, type Value } from '../../formats/typescript/evaluate/index.js';
import { words } from '../../model/lists.js';
import type { Sql } from '../../model/types.js';
import { lastCall, type Made, madeBy } from './api.js';
import { dateOf } from './constants.js';
import type { Context } from './context.js';
import { type Query, queryOf } from './queries.js';
import { isQuery } from './query-calls.js';
import { argument, giveUp, isGiven, unreadable } from './reading.js';
import { sourceOf } from './sources.js';
import { isSql, OPERATORS } from './sql-operators.js';

/** Which columns go without their table: all, those that stand in the template itself, or none. */
export type Bare = 'all' | 'direct' | 'none';

const WITHOUT_EFFECT = words('mapWith inlineParams getSQL as');

/** Drizzle quotes each name. Without the quotes, it could run into the word beside it. */
function joinPieces(pieces: readonly { text: string; isName?: boolean }[]): string {
  let [result, afterName] = ['', false];
  for (const { text, isName = false } of pieces.filter((piece) => piece.text !== '')) {
    const touches = (isName || afterName) && /[\w$]/.test(result.at(-1) ?? '') && /^[\w$']/.test(text);
    result += touches ? ` ${text}` : text;
    afterName = isName;
  }
  return result;
}

const MAX_PIECES = 100_000;
const MAX_DEPTH = 200;

export class SqlPrinter {
  private pieces = 0;
  private depth = 0;

  constructor(private readonly context: Context) {}

  sql(value: Value, bare: Bare): Sql {
    if (value.kind !== 'opaque') unreadable(value, 'SQL');
    const made = madeBy(value);
    const text = isQuery(made) ? this.query(made).text : this.print(value, bare);
    return this.context.reading.sql(text.trim());
  }

  query(made: Made): Query {
    return queryOf(made, this.context);
  }

  /** A value as it comes out in a template. Constants are written in. */
  print(value: Value, bare: Bare): string {
    if (this.depth === 0) this.pieces = 0;
    if (++this.pieces > MAX_PIECES || this.depth > MAX_DEPTH) giveUp(value.node, 'its SQL is too long');
    this.depth++;
    try {
      return this.printValue(value, bare);
    } finally {
      this.depth--;
    }
  }

  private printValue(value: Value, bare: Bare): string {
    const { reading } = this.context;
    if (value.kind === 'primitive') {
      const plain = reading.plain(value);
      return typeof plain === 'string' ? reading.quote.string(plain) : plain === undefined ? '' : String(plain);
    }
    if (value.kind === 'array')
      return `(${reading
        .list(value)
        .map((item) => this.print(item, bare))
        .join(', ')})`;
    if (value.kind === 'object') return this.json(value);
    const date = dateOf(value);
    if (date) return reading.quote.string(date);
    const made = madeBy(value);
    if (!made) return unreadable(value, 'SQL');
    const named = made.rest.length === 0 ? made : undefined;
    if (named?.maker === '*Schema') return reading.quote.name(reading.text(argument(named)));
    if (named?.maker === 'pgEnum') return reading.shortName(reading.storedNameOf(named));
    if (isSql(made)) {
      const alias = lastCall(made.rest, 'as');
      return alias ? reading.quote.name(reading.text(argument(alias))) : this.expression(made, bare);
    }
    const found = sourceOf(value, this.context);
    if (found?.field)
      return (bare === 'none' ? `${found.source.qualifier}.` : '') + reading.quote.name(found.field.name);
    if (found) return found.source.inTemplate;
    return isQuery(made) ? `(${this.query(made).text})` : unreadable(value, 'SQL');
  }

  /** The SQL of a template or an operator, whatever alias it has. */
  expression(made: Made, bare: Bare): string {
    if (made.doubt) unreadable(made.doubt, '');
    const [first, ...others] = made.rest;
    const isHelper = made.maker === 'sql' && !made.args && first;
    let text = isHelper ? this.helper(first, bare) : this.operation(made, bare);
    for (const link of isHelper ? others : made.rest) {
      if (link.name === 'append') text += this.print(argument(link), bare);
      else if (link.name === 'if') text = this.context.reading.flag(argument(link)) ? text : '';
      else if (!WITHOUT_EFFECT.includes(link.name)) unreadable(link.value, 'SQL');
    }
    return text;
  }

  private json(value: Value): string {
    const json = jsonOf(value);
    return typeof json === 'string' ? this.context.reading.quote.string(json) : unreadable(json, '');
  }

  /** One part of a template. */
  private chunk(value: Value, bare: Bare): string {
    return this.print(value, bare === 'direct' && isSql(madeBy(value)) ? 'none' : bare);
  }

  private operation(made: Made, bare: Bare): string {
    const { maker, args = [] } = made;
    const { reading, constants } = this.context;
    if (maker === 'sql') return this.template(made, bare);
    if (maker === 'and' || maker === 'or') {
      const conditions = args.map((each) => this.print(each, bare === 'direct' ? 'none' : bare)).filter(Boolean);
      return conditions.length > 1 ? `(${conditions.join(` ${maker} `)})` : conditions.join('');
    }
    const [first, second] = args;
    if (maker === 'count' && !isGiven(first)) return 'count(*)';
    if (second?.kind === 'array' && reading.list(second).length === 0 && /^(?:in|notIn)Array$/.test(maker)) {
      return String(maker === 'notInArray');
    }
    return (OPERATORS.get(maker) ?? '').replace(/\d/g, (index) => {
      const value = argument(made, Number(index));
      if (value.kind !== 'array' || maker.endsWith('nArray')) return this.chunk(value, bare);
      return /Distance|Product/.test(maker) ? this.json(value) : reading.quote.string(constants.array(value));
    });
  }

  private template(made: Made, bare: Bare): string {
    const { reading } = this.context;
    const values = made.args?.slice(1) ?? [];
    let quotes = 0;
    const pieces = reading.list(argument(made)).flatMap((string, index) => {
      const [text, value] = [reading.text(string), values[index]];
      quotes += text.split("'").length - 1;
      if (!value || isUndefined(value)) return [{ text }];
      if (quotes % 2 === 1 && value.kind === 'primitive' && !/--|\/\*|"|\$/.test(text)) {
        giveUp(made.node, `${excerptOf(value.node)} is a parameter inside an SQL string`);
      }
      const inner = madeBy(value);
      const isName = inner !== undefined && (!isSql(inner) || inner.rest[0]?.name === 'identifier');
      return [{ text }, { text: this.chunk(value, bare), isName }];
    });
    return joinPieces(pieces);
  }

  private helper(link: Link, bare: Bare): string {
    const { reading } = this.context;
    switch (link.name) {
      case 'empty':
        return '';
      case 'raw':
        return String(reading.plain(argument(link)));
      case 'identifier':
        return reading.quote.name(reading.text(argument(link)));
      case 'param':
        return this.print(argument(link), bare);
      case 'join':
      case 'fromList': {
        const separator = link.args?.[1];
        const parts = reading.list(argument(link)).map((item) => this.chunk(item, bare));
        return parts.join(separator ? this.print(separator, bare) : '');
      }
      default:
        return unreadable(link.value, 'SQL');
    }
  }
}
