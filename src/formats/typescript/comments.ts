import { type Doc, hardline, join, LINE_WIDTH, widthOf } from './layout.js';

/** Comments stand at most this far in. */
const MARGIN = 4;

function wrapped(line: string): string[] {
  const lines = [''];
  for (const word of line.split(/(?<=\S) (?=\S)/)) {
    const last = lines.pop() ?? '';
    const longer = last === '' ? word : `${last} ${word}`;
    lines.push(...(last === '' || widthOf(longer) <= LINE_WIDTH - MARGIN - ' * '.length ? [longer] : [last, word]));
  }
  return lines;
}

/** The text can neither end the comment nor instruct the compiler. */
export function jsDoc(comment: string): Doc {
  const inert = comment.replaceAll('*/', '*\\/').replace(/@(?=ts-|jsx)/g, '\\@');
  const lines = inert
    .trim()
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => line.trimEnd());
  const oneLine = `/** ${lines[0]} */`;
  if (lines.length === 1 && widthOf(oneLine) <= LINE_WIDTH - MARGIN) return oneLine;
  return join(hardline, ['/**', ...lines.flatMap(wrapped).map((line) => ` * ${line}`.trimEnd()), ' */']);
}
