// SQL Server's computed columns state no type, so it is worked out from the expression.
import { byName } from '../../../model/lists.js';
import { type ColumnType, isTextual, type Sql } from '../../../model/types.js';
import { isName } from '../../../sql/cursor.js';
import { attempt, type Token } from '../../../sql/lexer.js';
import type { Grammar } from '../grammar.js';
import { ScriptCursor } from '../parse/script-cursor.js';

type Maybe = ColumnType | undefined;

const INT: ColumnType = { kind: 'integer', bits: 32 };
const TEXT: ColumnType = { kind: 'text' };

/** The functions whose result has one type. */
const FIXED = byName<ColumnType>({
  'len datalength datediff datepart year month day checksum binary_checksum charindex patindex ascii unicode isjson':
    INT,
  'concat concat_ws json_value json_query format str left right substring replace stuff datename replicate char nchar':
    TEXT,
  'upper lower ltrim rtrim trim reverse': TEXT,
  getlevel: { kind: 'integer', bits: 16 },
  hashbytes: { kind: 'binary' },
  'getdate getutcdate sysdatetime sysutcdatetime': { kind: 'timestamp' },
  'datefromparts eomonth': { kind: 'date' },
  'sqrt log exp': { kind: 'float', bits: 64 },
});

/** Those whose result has the type of their arguments, from this one on. */
const PASSING = byName({
  'isnull coalesce nullif abs round floor ceiling power greatest least': 0,
  'iif choose': 1,
  dateadd: 2,
});

const MOST_DIGITS = 38;
/** The fewest places that a quotient has. */
const QUOTIENT_SCALE = 6;

/** Where types meet, the later in this list wins. */
const PRECEDENCE = ['char', 'varchar', 'text', 'boolean', 'integer', 'decimal', 'float', 'date', 'timestamp'];

function joined(types: readonly Maybe[]): Maybe {
  if (types.length === 1 || !types.every((type) => type !== undefined))
    return types.length === 1 ? types[0] : undefined;
  const rank = (type: ColumnType): number => PRECEDENCE.indexOf(type.kind) * 100 + ('bits' in type ? type.bits : 0);
  const [winner] = types.toSorted((a, b) => rank(b) - rank(a));
  // The size of a result is not that of its parts.
  if (winner && isTextual(winner)) return TEXT;
  const decimals = types.filter((type) => type.kind === 'decimal');
  if (winner?.kind !== 'decimal' || decimals.every(({ spelling }) => spelling?.text === 'money')) return winner;
  const scale = decimals.reduce((sum, type) => sum + (type.scale ?? 0), 0);
  return { kind: 'decimal', precision: MOST_DIGITS, scale: Math.min(Math.max(scale, QUOTIENT_SCALE), MOST_DIGITS / 2) };
}

const literalType = ({ kind, value }: Token): Maybe =>
  kind === 'string'
    ? TEXT
    : /^\d+$/.test(value)
      ? INT
      : { kind: 'decimal', precision: value.length, scale: value.split('.')[1]?.length };

export function computedType({ text }: Sql, grammar: Grammar, typeOfColumn: (name: string) => Maybe): Maybe {
  const cursor = new ScriptCursor(text, grammar, () => ({ file: '', line: 1, column: 1 }));
  const closed = (type: Maybe): Maybe => {
    cursor.passUntil(() => cursor.accept(')'));
    return type;
  };

  function typeOfCall(name: string): Maybe {
    if (name.endsWith('cast')) cursor.passUntil(() => cursor.accept('as'));
    if (/^(?:try_)?(?:cast|convert)$/.test(name)) {
      const type = grammar.parseType(cursor);
      // Here, text without a length has 30 characters.
      return closed(
        grammar.meaningOf(
          /char$/i.test(type.name) && type.arguments.length === 0 ? { ...type, arguments: ['30'] } : type,
        ),
      );
    }
    const first = PASSING.get(name);
    if (first === undefined) return closed(FIXED.get(name));
    for (let i = 0; i < first; i++) cursor.passUntil(() => cursor.accept(','));
    return closed(name === 'isnull' ? typeOfSum() : joined(cursor.list(typeOfSum)));
  }

  function typeOfCase(): Maybe {
    const results: Maybe[] = [];
    while (!cursor.accept('end')) {
      if (!cursor.acceptOneOf('then', 'else')) cursor.pass();
      else if (!cursor.accept('null')) results.push(typeOfSum());
    }
    return joined(results);
  }

  function typeOfTerm(): Maybe {
    cursor.acceptOneOf('-', '+');
    if (cursor.accept('(')) return closed(typeOfSum());
    if (cursor.accept('case')) return typeOfCase();
    if (!isName(cursor.peek())) return literalType(cursor.next());
    const { schema, name } = cursor.qualifiedName();
    // After a dot stands a user's function, or else this method of a hierarchyid.
    return cursor.accept('(')
      ? typeOfCall(schema && !/^getlevel$/i.test(name) ? '' : name.toLowerCase())
      : typeOfColumn(name);
  }

  function typeOfSum(): Maybe {
    const terms = [typeOfTerm()];
    while (cursor.acceptOneOf('+', '-', '*', '/', '%', '&', '|', '^')) terms.push(typeOfTerm());
    return joined(terms);
  }

  return attempt(typeOfSum);
}
