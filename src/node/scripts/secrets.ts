// A script may set a password, and an error would quote it.

const CLUE = /\bpassword\b|:\/\/[^\s:/@]*:\S*@/i;

/** Nobody can tell where such a value ends in broken SQL, or inside a DO block. So none of that text is shown. */
export const mayHoldPassword = (sql: string): boolean => CLUE.test(sql);

/** An error's message, without the piece of SQL or the value that it ends with. */
export const withoutQuotation = (message: string): string => message.replace(/(?: at or near|:) ".*/s, '.');
