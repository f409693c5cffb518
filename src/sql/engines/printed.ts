// Pieces of SQL for MySQL, SQLite and SQL Server, which know when they need brackets.
import { LEVEL } from '../expression/tree.js';

export interface Printed {
  readonly text: string;
  /** How tightly its outermost operator binds. */
  readonly level: number;
  /** It is a comparison or the like, and no mere value. */
  readonly isCondition?: boolean;
}

export const atom = (text: string): Printed => ({ text, level: LEVEL.atom });
export const condition = (text: string, level: number = LEVEL.comparison): Printed => ({
  text,
  level,
  isCondition: true,
});

/** The text, in brackets unless it binds more tightly than `level`. */
export const above = (level: number, piece: Printed): string => (piece.level > level ? piece.text : `(${piece.text})`);

const ARITHMETIC = /^\$1 ([-+*/%]|DIV) \$2$/;

/** Whether the form is one call or one pair of brackets, with nothing after it. */
function isClosed(form: string): boolean {
  let outside = form.replace(/'[^']*'/g, '');
  while (/\([^()]*\)/.test(outside)) outside = outside.replace(/\([^()]*\)/g, '');
  return /^(?:\w*|CASE .* END)$/.test(outside);
}

/** Puts the operands in the places of a form. */
export function filled(form: string, operands: readonly Printed[]): Printed {
  const [first, second] = operands;
  if (form === '$1' && first) return first;
  const symbol = ARITHMETIC.exec(form)?.[1];
  if (symbol && first && second) {
    const level = '+-'.includes(symbol) ? LEVEL.sum : LEVEL.product;
    return { text: `${above(level - 1, first)} ${symbol} ${above(level, second)}`, level };
  }
  const text = form.replace(/\$([1-9*])/g, (_, place: string, at: number) => {
    if (place === '*') return operands.map((operand) => operand.text).join(', ');
    const operand = operands[Number(place) - 1] ?? atom('NULL');
    const isAlone = /(?:\(|, )$/.test(form.slice(0, at)) && /^(?:\)|,| AS | USING )/.test(form.slice(at + 2));
    return isAlone ? operand.text : above(LEVEL.sign, operand);
  });
  return { text, level: isClosed(form) ? LEVEL.atom : LEVEL.other };
}
