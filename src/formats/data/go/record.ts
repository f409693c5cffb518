import { fail, type SourceLocation } from '../../../model/diagnostics.js';
import { type Container, type DataDocument, isContainer, type Key } from '../document.js';

/** One object of a Go RelSpec file. Go writes what is not set as null, 0 or "", and unknown keys are ignored. */
export class GoRecord {
  constructor(
    private readonly document: DataDocument,
    private readonly fields: Container,
    /** Its key in the map that holds it. */
    private readonly mapKey?: string,
  ) {}

  get source(): SourceLocation {
    return this.document.locate(this.fields);
  }

  get name(): string {
    return this.optionalName ?? this.fail('name', 'The key "name" is missing.');
  }

  get optionalName(): string | undefined {
    return this.text('name') ?? this.mapKey;
  }

  get comment(): string | undefined {
    return [...new Set([this.text('description'), this.text('comment')])].filter(Boolean).join('\n\n');
  }

  fail(key: Key, message: string): never {
    return fail('shape', message, { source: this.document.locate(this.fields, key) });
  }

  raw(key: Key): unknown {
    return this.fields[key] ?? undefined;
  }

  /** YAML reads a name such as 2024 or true as another type, so those count as text. */
  text(key: Key): string | undefined {
    const value = this.raw(key);
    if (isContainer(value)) this.fail(key, `"${key}" must be text.`);
    return value === undefined || value === ''
      ? undefined
      : (this.document.digitsOf(this.fields, key) ?? String(value));
  }

  flag(key: string): boolean {
    const value = this.raw(key) ?? false;
    return typeof value === 'boolean' ? value : this.fail(key, `"${key}" must be true or false.`);
  }

  /** A whole number's digits. */
  digits(key: string): string | undefined {
    const digits = this.text(key);
    if (digits !== undefined && !/^-?\d+$/.test(digits)) this.fail(key, `"${key}" must be a whole number.`);
    return digits === '0' ? undefined : digits;
  }

  texts(key: string): string[] {
    const list = this.raw(key) ?? [];
    if (!isContainer(list) || !Array.isArray(list)) return this.fail(key, `"${key}" must be a list.`);
    const items = new GoRecord(this.document, list);
    return list.map((_, i) => items.text(i) ?? '');
  }

  /** The objects of a list or a map, by their `sequence` and then in the order of the file. */
  records(key: string): GoRecord[] {
    const container = this.raw(key) ?? [];
    if (!isContainer(container)) return this.fail(key, `"${key}" must be a list or a map.`);
    const records = this.document.keysOf(container).map((entry) => {
      const fields = container[entry];
      if (!isContainer(fields) || Array.isArray(fields)) {
        return new GoRecord(this.document, container).fail(entry, `Each entry of "${key}" must be an object.`);
      }
      return new GoRecord(this.document, fields, typeof entry === 'string' ? entry : undefined);
    });
    const rank = (record: GoRecord): number => Number(record.digits('sequence') ?? Number.MAX_SAFE_INTEGER);
    return records.sort((a, b) => rank(a) - rank(b));
  }
}
