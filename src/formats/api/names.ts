/** The nearest name of ASCII letters, digits and underscores. GraphQL keeps those with two leading underscores. */
export function inAscii(choice: string): string | undefined {
  const plain = choice.normalize('NFKD').replace(/\W/g, '').replace(/^_+/, '_');
  if (!/[a-z\d]/i.test(plain)) return undefined;
  return /^\d/.test(plain) ? `_${plain}` : plain;
}
