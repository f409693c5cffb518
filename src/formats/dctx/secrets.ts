// A table's Owner is its connection string or its encryption key.
import type { TextFile } from '../../model/formats.js';

export const SECRET_ATTRIBUTES: readonly string[] = ['Owner', 'DriverOption'];

/** In a broken dictionary, nobody can tell where such a value ends. So no line of one is ever shown. */
export function mayHoldConnection({ path, text }: TextFile): boolean {
  return /\.dctx$/i.test(path) || /^\s*<[?!a-z]|<Dictionary\s[^<>]*DctxFormat/i.test(text);
}
