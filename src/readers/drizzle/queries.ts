// Prints what the query builder makes, as views use it.

import { excerptOf, type Link, objectOf, type ts, type Value } from '../../formats/typescript/evaluate/index.js';
import { remembered, words } from '../../model/lists.js';
import { lastCall, type Made, madeBy } from './api.js';
import type { Context } from './context.js';
import { callsOf, isQuery, SELECTS, SET_OPERATORS } from './query-calls.js';
import { argument, giveUp, isGiven, unreadable } from './reading.js';
import { type Field, type Source, sourceOf } from './sources.js';
import { isSql } from './sql-operators.js';

export interface Query {
  readonly text: string;
  readonly fields: readonly Field[];
}

const JOIN = /^(?:left|right|inner|full|cross)Join(?:Lateral)?$/;
const CLAUSES = words('where groupBy having');
const ENDINGS = words('orderBy limit offset');
const OTHER_METHODS = [...SELECTS, ...SET_OPERATORS, ...CLAUSES, ...ENDINGS, ...words('with from $dynamic getSQL')];

const MAX_NESTING = 50;

const keywordOf = (method: string): string => method.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function queryOf(made: Made, context: Context): Query {
  const { value, node } = made.rest.at(-1) ?? made;
  if (made.doubt) unreadable(made.doubt, '');
  const { queries, openQueries: open } = context;
  if (open.has(value) || open.size > MAX_NESTING) giveUp(node, 'it is defined in terms of itself');
  open.add(value);
  try {
    return remembered(queries, value, () => new QueryPrinter(context, node).print(callsOf(made)));
  } finally {
    open.delete(value);
  }
}

class QueryPrinter {
  /** What `select` was given, which the later methods pass to their callbacks. */
  private selection: Value | undefined;

  constructor(
    private readonly context: Context,
    private readonly node: ts.Node,
  ) {}

  print(calls: readonly Link[]): Query {
    const other = calls.find(({ name }) => !OTHER_METHODS.includes(name) && !JOIN.test(name));
    if (other) giveUp(other.node, `${other.name} is not read in a query`);
    const split = calls.findIndex(({ name }) => SET_OPERATORS.includes(name));
    if (split < 0) return this.select(calls);
    const [first] = calls;
    const start = split === 0 && first ? this.operand(argument(first)) : this.select(calls.slice(0, split));
    let { text } = start;
    const rest = calls.slice(split);
    const wrap = (query: string): string => (this.context.reading.dialect === 'sqlite' ? query : `(${query})`);
    for (const link of rest.filter(({ name }) => SET_OPERATORS.includes(name))) {
      for (const operand of link.args?.slice(link === first ? 1 : 0) ?? []) {
        text = `${wrap(text)} ${keywordOf(link.name)} ${wrap(this.operand(operand).text)}`;
      }
    }
    return { text: [text, ...this.clauses(ENDINGS, rest, 'all')].join(' '), fields: start.fields };
  }

  private operand(value: Value): Query {
    const given = this.context.reading.resultOf(value, { kind: 'opaque', from: 'drizzle-orm', node: value.node });
    const made = madeBy(given);
    return isQuery(made) ? queryOf(made, this.context) : unreadable(given, 'a query');
  }

  private source(value: Value): Source {
    const found = sourceOf(value, this.context);
    if (found) return found.source;
    const { text } = this.context.printer.sql(value, 'none');
    return { qualifier: text, inFrom: text, inTemplate: text, fields: () => [], field: () => undefined };
  }

  private select(calls: readonly Link[]): Query {
    const { printer, reading } = this.context;
    const [select, from] = [lastCall(calls, ...SELECTS), lastCall(calls, 'from')];
    if (!select || !from) return giveUp(this.node, 'the query has no from()');
    const joins = calls
      .filter(({ name }) => JOIN.test(name))
      .map((link) => ({ link, source: this.source(argument(link)) }));
    const main = this.source(argument(from));
    const isOn = select.name === 'selectDistinctOn';
    const chosen = select.args?.[isOn ? 1 : 0];
    this.selection = isGiven(chosen) ? chosen : argument(from);
    const items = isGiven(chosen)
      ? this.items(chosen, joins.length === 0)
      : [main, ...joins.map(({ source }) => source)].flatMap((source) => this.allOf(source, joins.length === 0));
    const common = lastCall(calls, 'with')?.args?.map(
      (value) => this.source(value).definition ?? unreadable(value, 'a WITH query'),
    );
    const parts = [
      common?.length && `with ${common.join(', ')}`,
      keywordOf(select.name),
      isOn &&
        `(${reading
          .list(argument(select))
          .map((value) => printer.print(value, 'none'))
          .join(', ')})`,
      items.map(({ text }) => text).join(', '),
      `from ${main.inFrom}`,
      ...joins.map(({ link, source }) => {
        const condition = this.values(link.args?.slice(1) ?? [], 'none');
        return `${keywordOf(link.name)} ${source.inFrom}${condition && ` on ${condition}`}`;
      }),
      ...this.clauses([...CLAUSES, ...ENDINGS], calls, 'none'),
    ];
    return { text: parts.filter(Boolean).join(' '), fields: items.map(({ field }) => field) };
  }

  private clauses(names: readonly string[], calls: readonly Link[], bare: 'all' | 'none'): string[] {
    return names.flatMap((name) => {
      const text = this.values(lastCall(calls, name)?.args ?? [], bare);
      return text ? `${keywordOf(name)} ${text}` : [];
    });
  }

  private values(args: readonly Value[], bare: 'all' | 'none'): string {
    const { reading, printer } = this.context;
    const values = args.flatMap((value) =>
      reading.oneOrMore(reading.resultOf(value, this.selection ?? objectOf([], value.node))),
    );
    return values
      .map((value) => printer.print(value, bare))
      .filter(Boolean)
      .join(', ');
  }

  private items(selection: Value, isSingle: boolean, depth = 0): Item[] {
    const { reading, printer } = this.context;
    return reading.entries(selection).flatMap(([key, value]): Item[] => {
      if (value.kind === 'object' && depth === 0) return this.items(value, isSingle, 1);
      const made = madeBy(value);
      if (isSql(made)) {
        const alias = lastCall(made.rest, 'as');
        const name = alias ? reading.text(argument(alias)) : '';
        const text = printer.expression(made, isSingle ? 'direct' : 'none');
        return [{ text: alias ? `${text} as ${reading.quote.name(name)}` : text, field: { key, name } }];
      }
      const found = sourceOf(value, this.context) ?? giveUp(value.node, `${excerptOf(value.node)} is not a column`);
      const { source, field, alias } = found;
      if (field) {
        const { text } = this.itemOf(source, field, isSingle);
        return [
          {
            text: alias ? `${text} as ${reading.quote.name(alias)}` : text,
            field: { ...field, key, name: alias ?? field.name },
          },
        ];
      }
      return source.inFrom.startsWith('(')
        ? [{ text: source.inFrom, field: { key, name: '' } }]
        : this.allOf(source, isSingle);
    });
  }

  private itemOf(source: Source, field: Field, isSingle: boolean): Item {
    return { text: (isSingle ? '' : `${source.qualifier}.`) + this.context.reading.quote.name(field.name), field };
  }

  private allOf(source: Source, isSingle: boolean): Item[] {
    return source.fields().map((field) => this.itemOf(source, field, isSingle));
  }
}

interface Item {
  readonly text: string;
  readonly field: Field;
}
