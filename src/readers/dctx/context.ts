import { Mender } from '../../formats/diagram/mend.js';
import type { Effect, Report, SourceLocation } from '../../model/diagnostics.js';
import { countOf, remembered } from '../../model/lists.js';
import { displayName, type QualifiedName } from '../../model/names.js';
import type { Element } from './xml.js';

const SKIPPED = {
  settings: ["table's driver, prefix and screen settings", "tables' drivers, prefixes and screen settings"],
  variables: ['group of global variables or field templates', 'groups of global variables or field templates'],
  connections: ['connection string', 'connection strings'],
  aliases: ['alias, which is a second name for its table', 'aliases, which are second names for their tables'],
  groups: ['group, but not its fields', 'groups, but not their fields'],
  overlays: ['field that is laid over another', 'fields that are laid over others'],
  orders: ['key that is only a sort order or has no fields', 'keys that are only sort orders or have no fields'],
  triggers: ['trigger in Clarion code', 'triggers in Clarion code'],
} as const;

/** A column or key of a table, as a diagnostic names it. */
export interface Part {
  readonly table: QualifiedName;
  readonly name: string;
  readonly element: Element;
}

/** What one reading keeps across all of its files. */
export class Context {
  readonly mender: Mender;
  private readonly skipped = new Map<keyof typeof SKIPPED, SourceLocation[]>();

  constructor(readonly report: Report) {
    this.mender = new Mender(report);
  }

  /** Returns undefined, for a caller that leaves the thing out. */
  tell(effect: Effect, code: string, { table, name, element }: Part, message: string): undefined {
    const object = { schema: table.schema, name: table.name, member: name };
    this.report({ code, effect, message: `${displayName(table)}.${name} ${message}.`, object, source: element.source });
    return undefined;
  }

  skip(kind: keyof typeof SKIPPED, { source }: Element): void {
    remembered(this.skipped, kind, () => []).push(source);
  }

  reportSkipped(): void {
    for (const [kind, places] of this.skipped) {
      const [singular, plural] = SKIPPED[kind];
      const message = `Left out: ${countOf(places.length, singular, plural)}.`;
      this.report({ code: 'not-schema', effect: 'skipped', message, source: places[0] });
    }
  }
}
