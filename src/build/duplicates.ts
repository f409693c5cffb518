import type { Database } from '../model/database.js';
import { displayLocation, type SourceLocation } from '../model/diagnostics.js';
import { displayName } from '../model/names.js';
import type { Complain } from './errors.js';

interface Definition {
  readonly name: string;
  readonly source?: SourceLocation;
}

export function definedTwice(
  what: string,
  first: SourceLocation | undefined,
  second: SourceLocation | undefined,
): string {
  const places = first && second ? `: at ${displayLocation(first)} and at ${displayLocation(second)}` : '';
  return `${what} is defined twice${places}.`;
}

/** Constraints and indexes may share names here: engines differ on that, so lowering deals with it. */
export function checkDuplicates(database: Database, complain: Complain): void {
  function check(definitions: readonly Definition[], describe: (name: string) => string, owner?: Definition): void {
    const seen = new Map<string, Definition>();
    for (const definition of definitions) {
      const { name, source } = definition;
      const first = seen.get(name);
      if (first) complain('duplicate', definedTwice(describe(name), first.source, source), source ?? owner?.source);
      else seen.set(name, definition);
    }
  }

  check(database.domains, (name) => `The group ${name}`);
  check(database.notes, (name) => `The note ${name}`);
  for (const schema of database.schemas) {
    const full = (name: string): string => displayName({ schema: schema.name, name });
    const { tables, views, enums, domainTypes, compositeTypes, sequences } = schema;
    check([...tables, ...views], (name) => `The table ${full(name)}`);
    check([...enums, ...domainTypes, ...compositeTypes], (name) => `The type ${full(name)}`);
    check(sequences, (name) => `The sequence ${full(name)}`);
    for (const owner of [...tables, ...views])
      check(owner.columns, (name) => `The column ${full(owner.name)}.${name}`, owner);
    for (const type of enums) check(type.values, (name) => `The value ${name} of ${full(type.name)}`, type);
    for (const type of compositeTypes)
      check(type.attributes, (name) => `The attribute ${full(type.name)}.${name}`, type);
  }
}
