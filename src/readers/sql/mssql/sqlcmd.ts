const VARIABLE = /^[ \t]*:setvar[ \t]+(\w+)[ \t]+(?:"([^"\r\n]*)"|(\S+))|\$\((\w+)\)/gim;

/** Fills in the variables that `:setvar` defines. As in sqlcmd, that happens before the text is taken for SQL. */
export function withVariables(text: string): string {
  if (!text.includes('$(')) return text;
  const values = new Map<string, string>();
  return text.replace(VARIABLE, (written, name?: string, quoted?: string, bare?: string, used?: string) => {
    if (name) values.set(name.toLowerCase(), quoted ?? bare ?? '');
    return (used && values.get(used.toLowerCase())) ?? written;
  });
}
