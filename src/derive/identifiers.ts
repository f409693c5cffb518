import { claim, words } from '../model/lists.js';

/** Words that cannot name a constant in an ES or CommonJS module, or would hide a global that compiled code needs. */
export const RESERVED_IN_JAVASCRIPT: readonly string[] = words(`
  arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield undefined exports module require globalThis
  constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf then`);

/** Types that an import of the same name would hide from the application. */
export const GLOBAL_TYPES: readonly string[] = words(`
  Array Awaited BigInt Blob Boolean Buffer Date Error Exclude Extract Function Infinity Map Number Object Omit Parameters
  Partial Pick Promise Readonly Record Request Required Response Set String Symbol Uint8Array`);

/** What every object has. As a column's key, it would be read from the prototype of a row that leaves it out. */
export const OBJECT_MEMBERS: readonly string[] = words(`
  __proto__ constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf`);

function inJavaScript(choice: string): string | undefined {
  if (/^[a-z]\w*$/i.test(choice)) return choice;
  return [choice, `_${choice}`].find((name) => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name));
}

/** Hands out identifiers that differ from one another and from the reserved ones. */
export class Identifiers {
  private readonly taken: Set<string>;

  /** `fit` makes a choice into an identifier of the language, where it can. */
  constructor(
    reserved: Iterable<string> = [],
    private readonly fit = inJavaScript,
  ) {
    this.taken = new Set(reserved);
  }

  /** The first choice that is free, or else the last one with a number. */
  take(...choices: readonly (string | undefined)[]): string {
    let name = 'unnamed';
    for (const choice of choices) {
      const usable = choice && this.fit(choice);
      if (!usable) continue;
      name = usable;
      if (this.taken.has(name)) continue;
      this.taken.add(name);
      return name;
    }
    return claim(this.taken, (attempt) => (attempt === 1 ? name : `${name}${/\d$/.test(name) ? '_' : ''}${attempt}`));
  }
}
