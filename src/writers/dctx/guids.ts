import { createHash } from 'node:crypto';

/** A name-based GUID. The path holds only the object's own names, so no other object can change it. */
export function guidFor(...path: readonly (string | number)[]): string {
  const hex = createHash('sha1').update(path.join('\0')).digest('hex');
  const variant = (8 + (Number.parseInt(hex.charAt(16), 16) % 4)).toString(16);
  return `{${hex.slice(0, 8)}-${hex.slice(8, 12)}-5${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20, 32)}}`;
}

/** Hands out the GUIDs within one table. Of two objects with the same path, the second gets another. */
export class Guids {
  private readonly uses = new Map<string, number>();

  constructor(private readonly owner: string) {}

  take(...path: readonly string[]): string {
    const key = JSON.stringify(path);
    const use = (this.uses.get(key) ?? 0) + 1;
    this.uses.set(key, use);
    return guidFor(this.owner, key, use);
  }
}
