import type { ObjectName, SourceLocation } from '../model/diagnostics.js';

export type Level = 'error' | 'warning';

export interface Finding {
  readonly rule: string;
  readonly level: Level;
  /** What is wrong with this object. */
  readonly message: string;
  /** Why it matters and how to fix it, or the `message` that the rules file gives. */
  readonly hint: string;
  readonly object: ObjectName;
  readonly source?: SourceLocation;
}
