// Parses the expressions that defaults, checks and indexes hold. A subquery is a syntax error here.

import { LIMITS } from '../../model/limits.js';
import { INTERVAL_FIELDS, type Sql, type SqlDialect } from '../../model/types.js';
import { Cursor } from '../cursor.js';
import { attempt, foldedName, SqlSyntaxError } from '../lexer.js';
import { quoteName } from '../postgres/quote.js';
import { parseTypeAt } from '../type-syntax.js';
import { castType, engineEnding, engineOperand } from './engine-forms.js';
import { BARE_FUNCTIONS, call, DISTINCTIONS, LEVEL, levelOfOperator, MATCHES, type Node, plainType } from './tree.js';

const TESTS = ['null', 'true', 'false', 'unknown'].flatMap((word) => [`is ${word}`, `is not ${word}`]);
const WORD_OPERATORS = ['or', 'and', 'at time zone', 'regexp', 'not regexp', 'rlike', ...DISTINCTIONS, ...MATCHES];
const INTERVAL_UNITS = [...INTERVAL_FIELDS, 'week'];
const LITERAL_TYPES = ['date', 'time', 'timetz', 'timestamp', 'timestamptz', 'uuid', 'json', 'jsonb'];

const COMMON_SYNONYMS = { '!=': '<>', '==': '=', regexp: '~', rlike: '~', 'not regexp': '!~' };
const MYSQL_SYNONYMS = { '||': 'or', '&&': 'and', '<=>': 'is not distinct from', '^': '#' };
const MYSQL_PATTERNS = { regexp: '~*', rlike: '~*', 'not regexp': '!~*' };
const SYNONYMS: Partial<Record<SqlDialect, Map<string, string>>> & { generic: Map<string, string> } = {
  generic: new Map(Object.entries(COMMON_SYNONYMS)),
  mssql: new Map(Object.entries({ ...COMMON_SYNONYMS, '^': '#' })),
  mysql: new Map(Object.entries({ ...COMMON_SYNONYMS, ...MYSQL_SYNONYMS, ...MYSQL_PATTERNS })),
};

export class ExpressionParser {
  private depth = 0;

  constructor(
    readonly cursor: Cursor,
    /** Parses the operands that only a query has. */
    private readonly extension?: (parser: ExpressionParser) => Node | undefined,
  ) {}

  /** Parses as far as the operators bind more tightly than `floor`. */
  expression(floor = 0): Node {
    const outer = this.depth;
    let node = this.operand();
    for (let longer = this.continued(node, floor); longer; longer = this.continued(node, floor)) {
      node = longer;
      this.descend();
    }
    this.depth = outer;
    return node;
  }

  private descend(): void {
    if (++this.depth > LIMITS.expressionDepth)
      throw new SqlSyntaxError(`it is nested more than ${LIMITS.expressionDepth} deep`);
  }

  private list(close: string): Node[] {
    return this.cursor.listUntil(close, () => this.expression());
  }

  closedBy(...close: string[]): Node {
    const node = this.expression();
    this.cursor.expect(...close);
    return node;
  }

  private continued(operand: Node, floor: number): Node | undefined {
    const { cursor } = this;
    if (cursor.accept('::')) return { kind: 'cast', operand, type: parseTypeAt(cursor) };
    if (cursor.accept('[')) return { kind: 'subscript', operand, index: this.closedBy(']') };
    const test = floor < LEVEL.is && cursor.acceptPhrase(TESTS);
    if (test) return { kind: 'postfix', operator: test, operand };
    const member = floor < LEVEL.match ? this.membership(operand) : undefined;
    return member ?? engineEnding(this, operand, floor) ?? this.binary(operand, floor);
  }

  private membership(operand: Node): Node | undefined {
    const phrase = this.cursor.acceptPhrase(['in (', 'not in (', 'between', 'not between']);
    if (!phrase) return undefined;
    const negated = phrase.startsWith('not');
    if (phrase.endsWith('(')) {
      if (this.cursor.sees(')')) this.cursor.unexpected();
      if (!this.extension || !this.cursor.sees('select'))
        return { kind: 'in', negated, operand, items: this.list(')') };
      this.cursor.position--;
      return { kind: 'in', negated, operand, items: [call('rows of', this.operand())] };
    }
    const low = this.expression(LEVEL.match);
    this.cursor.expect('and');
    return { kind: 'between', negated, operand, items: [low, this.expression(LEVEL.match)] };
  }

  private binary(left: Node, floor: number): Node | undefined {
    const { cursor } = this;
    const before = cursor.position;
    const written = cursor.peek()?.kind === 'operator' ? cursor.next().value : cursor.acceptPhrase(WORD_OPERATORS);
    if (written === undefined) return undefined;
    const operator = (SYNONYMS[cursor.dialect] ?? SYNONYMS.generic).get(written) ?? written;
    // SQLite joins strings before it multiplies.
    const level = operator === '||' && cursor.dialect === 'sqlite' ? LEVEL.power : levelOfOperator(operator);
    if (level <= floor) {
      cursor.position = before;
      return undefined;
    }
    const operand = this.expression(level);
    const isEscaped = operator.endsWith('like') && cursor.accept('escape');
    return {
      kind: 'binary',
      operator,
      left,
      right: isEscaped ? call('like_escape', operand, this.operand()) : operand,
    };
  }

  private operand(): Node {
    const { cursor } = this;
    this.descend();
    const special = this.extension?.(this) ?? engineOperand(this);
    if (special) return special;
    if (cursor.accept('(')) return this.closedBy(')');
    if (cursor.accept('not')) return { kind: 'prefix', operator: 'not', operand: this.expression(LEVEL.not) };
    const sign = cursor.acceptPhrase(['-', '+']);
    if (sign) {
      const operand = this.expression(LEVEL.sign);
      const isDigits = operand.kind === 'number' && !operand.value.startsWith('-');
      if (isDigits) return sign === '-' ? { kind: 'number', value: `-${operand.value}` } : operand;
      return { kind: 'prefix', operator: sign, operand };
    }
    const kind = cursor.peek()?.kind;
    if (kind === 'string' || kind === 'number') return { kind, value: cursor.next().value };
    return this.keywordForm() ?? this.typedLiteral() ?? this.named();
  }

  private keywordForm(): Node | undefined {
    const { cursor } = this;
    if (cursor.sees('select')) cursor.unexpected();
    if (cursor.accept('null')) return { kind: 'null' };
    const truth = cursor.acceptPhrase(['true', 'false']);
    if (truth) return { kind: 'boolean', value: truth === 'true' };
    if (cursor.accept('array', '[')) return { kind: 'array', items: this.list(']') };
    if (cursor.accept('case')) return this.caseExpression();
    const opening = cursor.acceptPhrase(['any (', 'some (', 'all (', 'cast (', 'extract (', 'position (']);
    if (opening === 'cast (') {
      const node: Node = { kind: 'cast', operand: this.closedBy('as'), type: castType(cursor) };
      cursor.expect(')');
      return node;
    }
    if (opening === 'extract (') {
      const field = cursor.next().value.toLowerCase();
      cursor.expect('from');
      return { kind: 'extract', field, operand: this.closedBy(')') };
    }
    if (opening === 'position (') {
      const sought = this.expression(LEVEL.match);
      cursor.expect('in');
      return { kind: 'call', name: 'strpos', arguments: [this.closedBy(')'), sought] };
    }
    return (
      opening && { kind: 'quantified', quantifier: opening === 'all (' ? 'all' : 'any', operand: this.closedBy(')') }
    );
  }

  private caseExpression(): Node {
    const { cursor } = this;
    const subject = cursor.sees('when') ? undefined : this.expression();
    const branches: { when: Node; result: Node }[] = [];
    do {
      cursor.expect('when');
      branches.push({ when: this.closedBy('then'), result: this.expression() });
    } while (cursor.sees('when'));
    const otherwise = cursor.accept('else') ? this.expression() : undefined;
    cursor.expect('end');
    return { kind: 'case', subject, branches, otherwise };
  }

  /** `date '2020-01-01'`, `interval '1 day'` and MySQL's `interval 1 day`. */
  private typedLiteral(): Node | undefined {
    const { cursor } = this;
    const after = cursor.peek(1)?.kind;
    const isInterval = (after === 'string' || after === 'number') && cursor.accept('interval');
    const name = isInterval ? 'interval' : after === 'string' && cursor.acceptPhrase(LITERAL_TYPES);
    if (!name) return undefined;
    const amount = cursor.next().value;
    const unit = isInterval && cursor.acceptPhrase(INTERVAL_UNITS);
    const operand: Node = { kind: 'string', value: unit ? `${amount} ${unit}` : amount };
    return { kind: 'cast', operand, type: plainType(name), prefixed: true };
  }

  private named(): Node {
    const { cursor } = this;
    const first = cursor.name();
    let qualifier: string | undefined;
    let last = first;
    while (cursor.accept('.')) [qualifier, last] = [foldedName(last), cursor.name()];
    const name = foldedName(last);
    if (cursor.accept('(')) return this.call(qualifier, name);
    // Oracle's way to draw from a sequence.
    if (qualifier !== undefined && name === 'nextval' && cursor.dialect === 'generic') {
      return { kind: 'call', name, arguments: [{ kind: 'string', value: quoteName(qualifier) }] };
    }
    if (last === first && first.kind === 'word' && BARE_FUNCTIONS.includes(name)) {
      return { kind: 'call', name, arguments: [] };
    }
    return { kind: 'column', name: last.value, quoted: last.kind === 'quoted', start: first.start, end: last.end };
  }

  private call(schema: string | undefined, written: string): Node {
    const { cursor } = this;
    const side = written === 'trim' && cursor.acceptPhrase(['both', 'leading', 'trailing']);
    const name = side ? { both: 'trim', leading: 'ltrim', trailing: 'rtrim' }[side] : written;
    const called = (...nodes: Node[]): Node => ({ kind: 'call', schema, name, arguments: nodes });
    if (cursor.accept(')')) return called();
    if (written === 'trim' && cursor.accept('from')) return called(this.closedBy(')'));

    const nodes = [this.expression()];
    if (written === 'trim' && cursor.accept('from')) return called(this.closedBy(')'), ...nodes);
    if (written === 'substring' && cursor.accept('from')) {
      nodes.push(this.expression());
      if (cursor.accept('for')) nodes.push(this.expression());
    }
    while (cursor.accept(',')) nodes.push(this.expression());
    cursor.expect(')');
    return called(...nodes);
  }
}

function parseAs(text: string, dialect: SqlDialect): Node {
  const cursor = new Cursor(text, dialect);
  const node = new ExpressionParser(cursor).expression();
  cursor.expectEnd();
  return node;
}

/** Throws an `SqlSyntaxError` that says what is wrong. */
export function parseExpression({ text, dialect }: Sql): Node {
  // Text for no engine in particular may still name its columns in SQL Server's brackets.
  const mayBeBracketed = dialect === 'generic' && text.includes('[') && !attempt(() => parseAs(text, dialect));
  return (mayBeBracketed && attempt(() => parseAs(text, 'mssql'))) || parseAs(text, dialect);
}

const trees = new WeakMap<Sql, Node | undefined>();

/** The expression's tree, where it has one. */
export function treeOf(sql: Sql): Node | undefined {
  if (!trees.has(sql)) {
    trees.set(
      sql,
      attempt(() => parseExpression(sql)),
    );
  }
  return trees.get(sql);
}
