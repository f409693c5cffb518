import type { ObjectName, Report } from '../model/diagnostics.js';

const keyOf = ({ schema, name, member }: ObjectName): string => JSON.stringify([schema, name, member]);

/**
 * A format sees the names that its engine has given. Its reports must still go by those of the source, which the
 * engine's own reports tell.
 */
export function bySourceNames(report: Report): { readonly ofEngine: Report; readonly ofFormat: Report } {
  const sources = new Map<string, ObjectName>();
  function sourceOf(object: ObjectName): ObjectName {
    const { member, ...owner } = object;
    const old = sources.get(keyOf(owner)) ?? owner;
    if (member === undefined) return old;
    return sources.get(keyOf(object)) ?? sources.get(keyOf({ ...old, member })) ?? { ...old, member };
  }
  return {
    ofEngine(diagnostic) {
      const { object, renamedTo } = diagnostic;
      if (object && renamedTo) sources.set(keyOf(renamedTo), object);
      report(diagnostic);
    },
    ofFormat(diagnostic) {
      report(
        sources.size > 0 && diagnostic.object ? { ...diagnostic, object: sourceOf(diagnostic.object) } : diagnostic,
      );
    },
  };
}
