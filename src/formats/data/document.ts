// Parsed JSON or YAML that remembers where each of its values stands.
import { fail, type SourceLocation } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { LIMITS, tooDeep } from '../../model/limits.js';

export type Key = string | number;
export type Container = Record<Key, unknown>;

interface Slot {
  readonly offset: number;
  /** A number as it is written, which JavaScript's may not be able to hold. */
  readonly digits?: string;
}

export function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null;
}

/** A parser builds it by calling `open`, `key`, `add` and `close`. Its objects have no prototype. */
export class DataDocument {
  root: unknown;
  private readonly places = new Map<object, { readonly offset: number; readonly slots: Map<Key, Slot> }>();
  private readonly path: Container[] = [];
  private pendingKey: { readonly name: string; readonly offset: number } | undefined;
  private lineStarts: number[] | undefined;

  constructor(readonly file: TextFile) {}

  /** Whether the next thing is the key of an object. */
  get expectsKey(): boolean {
    return this.path.length > 0 && !Array.isArray(this.path.at(-1)) && !this.pendingKey;
  }

  key(name: string, offset: number): void {
    const parent = this.path.at(-1);
    if (parent && name in parent) this.fail(offset, `The key "${name}" is given twice.`);
    this.pendingKey = { name, offset };
  }

  add(value: unknown, offset: number, digits?: string): void {
    const parent = this.path.at(-1);
    if (!parent) {
      this.root = value;
      return;
    }
    const key = Array.isArray(parent) ? parent.length : (this.pendingKey?.name ?? '');
    parent[key] = value;
    this.places.get(parent)?.slots.set(key, { offset: this.pendingKey?.offset ?? offset, digits });
    this.pendingKey = undefined;
  }

  open(kind: 'object' | 'array', offset: number): Container {
    if (this.path.length >= LIMITS.nesting) tooDeep(this.locationOf(offset));
    const container: Container = kind === 'array' ? [] : Object.create(null);
    this.add(container, offset);
    this.places.set(container, { offset, slots: new Map() });
    this.path.push(container);
    return container;
  }

  close(): Container | undefined {
    return this.path.pop();
  }

  /** The keys in the order of the file, which JavaScript does not keep for numbers. */
  keysOf(container: Container): Key[] {
    const written = [...(this.places.get(container)?.slots.keys() ?? [])].filter((key) => key in container);
    return Array.isArray(container) ? written : [...new Set([...written, ...Object.keys(container)])];
  }

  digitsOf(container: Container, key: Key): string | undefined {
    return this.places.get(container)?.slots.get(key)?.digits;
  }

  /** The place of the key, or of the container where it lacks the key. */
  locate(container: unknown, key?: Key): SourceLocation {
    const place = isContainer(container) ? this.places.get(container) : undefined;
    return this.locationOf((key === undefined ? undefined : place?.slots.get(key)?.offset) ?? place?.offset ?? 0);
  }

  fail(offset: number, message: string): never {
    return fail('syntax', message, { source: this.locationOf(offset) });
  }

  locationOf(offset: number): SourceLocation {
    this.lineStarts ??= [
      0,
      ...Array.from(this.file.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length),
    ];
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return { file: this.file.path, line: low + 1, column: offset - (this.lineStarts[low] ?? 0) + 1 };
  }
}
