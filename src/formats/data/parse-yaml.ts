import {
  CORE_SCHEMA,
  EVENT_ID,
  type Event,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from 'js-yaml';
import type { TextFile } from '../../model/formats.js';
import { LIMITS, pastLimit, tooDeep } from '../../model/limits.js';
import { type Container, DataDocument, isContainer } from './document.js';

/** A long text counts as many values. */
const CHARACTERS_PER_VALUE = 32;

/** js-yaml's own loader forgets where each value stands, and rounds large numbers, so this works from its events. */
class Composer {
  private readonly anchors = new Map<string, { readonly value: unknown; readonly size: number }>();
  private readonly open: { readonly anchor: string; readonly sizeBefore: number }[] = [];
  private size = 0;
  private aliased = 0;
  private offset = 0;

  constructor(private readonly document: DataDocument) {}

  take(event: Event): void {
    const { document } = this;
    if (event.type === EVENT_ID.POP) this.close();
    if (event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return;
    const anchor = event.anchorStart < 0 ? '' : document.file.text.slice(event.anchorStart, event.anchorEnd);
    const start = 'start' in event ? event.start : 'valueStart' in event ? event.valueStart : event.anchorStart;
    this.offset = Math.max(start, this.offset);
    if (this.open.length === 0 && isContainer(document.root) && 'start' in event) {
      document.fail(this.offset, 'A file can hold only one YAML document.');
    }
    if (event.type === EVENT_ID.SCALAR) this.scalar(event, anchor);
    else if (document.expectsKey) document.fail(this.offset, 'A key must be text.');
    else if (event.type === EVENT_ID.ALIAS) this.alias(anchor);
    else {
      document.open(event.type === EVENT_ID.MAPPING ? 'object' : 'array', this.offset);
      this.open.push({ anchor, sizeBefore: this.size++ });
    }
  }

  private scalar(event: ScalarEvent, anchor: string): void {
    const { document } = this;
    const text = getScalarValue(document.file.text, event);
    const isString =
      event.style !== SCALAR_STYLE.PLAIN || document.file.text.slice(event.tagStart, event.tagEnd) === '!!str';
    const value = isString ? text : CORE_SCHEMA.resolveImplicitScalarTag(text).value;
    const size = 1 + Math.floor(text.length / CHARACTERS_PER_VALUE);
    if (anchor) this.anchors.set(anchor, { value, size });
    this.size += size;
    if (document.expectsKey) document.key(text, this.offset);
    // The line that ends a file can start an empty second document.
    else if (this.open.length > 0) document.add(value, this.offset, typeof value === 'number' ? text : undefined);
  }

  private alias(anchor: string): void {
    const { value, size } = this.anchors.get(anchor) ?? this.refuseAlias(anchor);
    this.size += size;
    this.aliased += size;
    if (this.aliased > LIMITS.aliasedValues) {
      pastLimit(
        `The aliases stand for more than ${LIMITS.aliasedValues} values.`,
        this.document.locationOf(this.offset),
      );
    }
    this.document.add(value, this.offset);
  }

  private refuseAlias(anchor: string): never {
    const message = this.open.some((opening) => opening.anchor === anchor)
      ? `The alias *${anchor} is inside the value that it stands for.`
      : `There is no anchor &${anchor} before this.`;
    return this.document.fail(this.offset, message, 'Text that starts with * needs quotes.');
  }

  private close(): void {
    const [value, opening] = [this.document.close(), this.open.pop()];
    if (value && '<<' in value) mergeInto(value);
    if (opening?.anchor) this.anchors.set(opening.anchor, { value, size: this.size - opening.sizeBefore });
  }
}

function mergeInto(map: Container): void {
  const others = [map['<<']].flat().filter(isContainer);
  delete map['<<'];
  for (const other of others) for (const key in other) if (!(key in map)) map[key] = other[key];
}

export function parseYaml(file: TextFile): DataDocument {
  const document = new DataDocument(file);
  const composer = new Composer(document);
  try {
    for (const event of parseEvents(document.file.text, { maxDepth: LIMITS.nesting + 1 })) composer.take(event);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const offset = error.mark?.position ?? 0;
    if (error.reason.includes('maxDepth')) tooDeep(document.locationOf(offset));
    document.fail(offset, `This is not YAML: ${error.reason}.`);
  }
  return document;
}
