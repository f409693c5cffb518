import type { ColumnType, Dialect, UserType } from '../../model/types.js';
import { withDimensions } from '../../sql/type-names.js';
import { splitDimensions } from '../loose/types.js';
import { engineOf } from './engines.js';

/** Finds the enum or composite type that a field names. DrawDB's menu stores the name in upper case. */
export class UserTypes {
  private readonly exact = new Map<string, UserType>();
  private readonly folded = new Map<string, UserType>();
  private readonly menu;

  constructor(dialect: Dialect | undefined) {
    this.menu = engineOf(dialect).menu;
  }

  /** `name` is the one that fields use, from before any mending. */
  add(name: string, type: UserType): void {
    if (!this.exact.has(name)) this.exact.set(name, type);
    if (!this.folded.has(name.toUpperCase())) this.folded.set(name.toUpperCase(), type);
  }

  private named(name: string): UserType | undefined {
    if (this.menu.has(name)) return undefined;
    const isQuoted = name.length > 2 && name.startsWith('"') && name.endsWith('"');
    const quoted = isQuoted ? this.exact.get(name.slice(1, -1).replaceAll('""', '"')) : undefined;
    return quoted ?? this.exact.get(name) ?? this.folded.get(name.toUpperCase());
  }

  find(text: string): ColumnType | undefined {
    const [name, dimensions] = splitDimensions(text);
    const element = this.named(name);
    return this.named(text) ?? (element && withDimensions(element, dimensions));
  }
}
