// The model says which names a routine needs, and not which of the routines with such a name.
import type { SqlObject } from '../model/database.js';
import type { Sql } from '../model/types.js';
import { typeNamed } from '../sql/expression/typing.js';
import { foldedName, type Token } from '../sql/lexer.js';
import { printType } from '../sql/postgres/types.js';
import { itemsAfter, tokensOf } from './reword.js';

function builtInType({ text }: Sql, tokens: readonly Token[]): string | undefined {
  const type = typeNamed(text.slice(tokens[0]?.start, tokens.at(-1)?.end));
  return type && printType(type).replace(/\(.*\)/, '');
}

/** The type of an argument that ends in a cast. */
function castOf(sql: Sql, argument: readonly Token[]): string | undefined {
  const cast = argument.findLastIndex(({ kind, value }) => kind === 'symbol' && value === '::');
  return cast < 0 || cast === argument.length - 1 ? undefined : builtInType(sql, argument.slice(cast + 1));
}

/** Whether a call in the one routine fits the other, by the number of its arguments and by their casts. */
export function seemsToCall({ name: own, definition }: SqlObject, { name, arguments: types }: SqlObject): boolean {
  const signature: Sql = { dialect: 'pgsql', text: `(${types?.text ?? ''})` };
  const parameters = itemsAfter(tokensOf(signature), 0).map((tokens) => builtInType(signature, tokens));
  const tokens = tokensOf(definition);
  const calls = tokens.flatMap((token, i) =>
    foldedName(token) === name && tokens[i + 1]?.value === '(' ? [itemsAfter(tokens, i + 1)] : [],
  );
  // A routine's own heading looks like a call.
  return calls
    .slice(own === name ? 1 : 0)
    .some(
      (call) =>
        call.length === parameters.length &&
        call.every((argument, i) => [undefined, parameters[i]].includes(castOf(definition, argument))),
    );
}
