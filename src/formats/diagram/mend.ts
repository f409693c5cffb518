// A diagram is a draft. What no database would take is put right and reported, not refused.
import type { ObjectName, Report, SourceLocation } from '../../model/diagnostics.js';
import { remembered } from '../../model/lists.js';
import { displayName, nameKey, type QualifiedName } from '../../model/names.js';

type Where = SourceLocation | undefined;

/** Hands out names that are neither empty nor repeated. */
export class Mender {
  /** For each name that is taken, the last number that a repeat of it got. */
  private readonly scopes = new Map<string, Map<string, number>>();

  constructor(readonly report: Report) {}

  table(schema: string, wanted: string, source: Where): QualifiedName {
    return this.inSchema('table', schema, wanted, source);
  }

  /** An enum or another type. */
  type(schema: string, wanted: string, source: Where): QualifiedName {
    return this.inSchema('type', schema, wanted, source);
  }

  /** A column of a table, or an attribute of a type. */
  column(owner: QualifiedName, wanted: string, source: Where): string {
    const objectOf = (member: string): ObjectName => ({ schema: owner.schema, name: owner.name, member });
    return this.name('column', nameKey(owner), wanted, source, ` of ${displayName(owner)}`, objectOf);
  }

  group(wanted: string, source: Where): string {
    return this.name('group', '', wanted, source);
  }

  note(wanted: string, source: Where): string {
    return this.name('note', '', wanted, source);
  }

  /** The values of an enum, each once. */
  values(owner: QualifiedName, wanted: readonly string[], source: Where): { name: string }[] {
    const distinct = new Set(wanted);
    if (distinct.size < wanted.length) {
      const message = `The enum ${displayName(owner)} has a value twice: it counts once.`;
      this.report({ code: 'repeated-name', effect: 'assumed', message, object: owner, source });
    }
    return [...distinct].map((name) => ({ name }));
  }

  /** Reports a link, key or index that refers to something which the file lacks. `what` opens the sentence. */
  dangling(what: string, missing: string, source: Where, object?: ObjectName): undefined {
    const message = `${what} refers to ${missing}, which is not in the file: it is left out.`;
    this.report({ code: 'dangling-link', effect: 'dropped', message, object, source });
    return undefined;
  }

  private inSchema(noun: string, schema: string, wanted: string, source: Where): QualifiedName {
    return { schema, name: this.name(noun, schema, wanted, source, '', (name) => ({ schema, name })) };
  }

  private name(
    noun: string,
    scope: string,
    wanted: string,
    source: Where,
    within = '',
    objectOf?: (name: string) => ObjectName,
  ): string {
    const isEmpty = wanted.trim() === '';
    const stem = isEmpty ? `unnamed_${noun}` : wanted;
    const taken = remembered(this.scopes, `${noun}\0${scope}`, () => new Map<string, number>());
    let [name, number] = [stem, taken.get(stem) ?? 1];
    while (taken.has(name)) name = `${stem}_${++number}`;
    taken.set(name, 1).set(stem, number);
    if (name === wanted) return name;
    const fault = isEmpty ? `A ${noun}${within} has no name` : `Another ${noun}${within} is called ${wanted}`;
    this.report({
      code: isEmpty ? 'empty-name' : 'repeated-name',
      effect: 'assumed',
      message: `${fault}: this one becomes ${name}.`,
      object: objectOf?.(isEmpty ? name : wanted),
      renamedTo: isEmpty ? undefined : objectOf?.(name),
      source,
    });
    return name;
  }
}
