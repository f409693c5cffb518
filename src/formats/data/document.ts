// Parsed JSON or YAML that remembers where each of its values stands.

import { type Diagnostic, fail, RelspecError, type SourceLocation } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { LIMITS, tooDeep } from '../../model/limits.js';
import { type Locate, locator } from '../../model/positions.js';
import { plainText } from '../../model/text.js';
import { refuseConflict } from '../faults/conflict.js';
import { withLikelyCause } from '../faults/likely-cause.js';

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
  private locateOffset: Locate | undefined;

  /** The text that the parser is to read. */
  readonly file: TextFile;

  constructor({ path, text }: TextFile) {
    this.file = { path, text: plainText(text) };
  }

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

  fail(offset: number, message: string, hint?: string): never {
    if (this.file.text.trim() === '') fail('empty-input', 'The file is empty.', { source: this.locationOf(0) });
    refuseConflict(this.file);
    const error: Diagnostic = { code: 'syntax', effect: 'error', message, hint, source: this.locationOf(offset) };
    throw new RelspecError([withLikelyCause(error, this.file.text)]);
  }

  locationOf(offset: number): SourceLocation {
    this.locateOffset ??= locator(this.file.path, this.file.text);
    return this.locateOffset(offset);
  }
}
