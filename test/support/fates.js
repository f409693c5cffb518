// Holds what a judge saw against the model that was written, and the report.
import { isLoss } from '../../src/model/diagnostics.ts';
import { allOf, finderOf } from '../../src/model/lookup.ts';
import { displayName } from '../../src/model/names.ts';

/** The codes under which a change to each kind of text is reported. */
const CODES = {
  tables: /^(?:name|dependent|primary-key|code-ignored)$/,
  columns: /^(?:name|dependent)$/,
  comments: /comment/,
  defaults: /default/,
  values: /enum/,
};

const isSame = (a, b) => a?.schema === b.schema && a.name === b.name && a.member === b.member;
const ownerOf = ({ member, ...owner }) => owner;

/** The name in the output, after each renaming that the report tells of. */
function finalName(object, diagnostics) {
  const renamed = diagnostics.findLast((it) => it.renamedTo && isSame(it.object, object));
  return renamed?.renamedTo ?? object;
}

/** Each text of the model, as `{ kind, object, text }`. */
function textsOf(model, hasViews) {
  const findEnum = finderOf(model, 'enums');
  const ofTable = ({ item: table, schema, name }) => [
    { kind: 'tables', object: { schema, name } },
    { kind: 'comments', object: { schema, name }, text: table.comment ?? null },
    ...table.columns.flatMap((column) => {
      const object = { schema, name, member: column.name };
      return [
        { kind: 'columns', object },
        { kind: 'comments', object, text: column.comment ?? null },
        { kind: 'defaults', object, text: column.default?.kind === 'string' ? column.default.value : null },
        ...valuesOf(column, object),
      ];
    }),
  ];
  // A value is where a column of its enum has it.
  const valuesOf = ({ type }, object) =>
    (type?.kind === 'enum' ? findEnum(type).values : []).map(({ name }) => ({
      kind: 'values',
      object,
      type,
      text: name,
    }));
  const tables = [...allOf(model, 'tables'), ...(hasViews ? allOf(model, 'views') : [])];
  return tables
    .filter(({ item }) => !item.external)
    .flatMap(ofTable)
    .filter(({ text }) => text !== null);
}

/** Takes one out of the list, if it is there. */
function take(list, text) {
  const at = list.indexOf(text);
  return at >= 0 && list.splice(at, 1).length > 0;
}

/**
 * The texts of one kind: those that `arrived` as they were or under the name that the report gives, those that did not
 * and are `reported`, those that are `missing` without a word, and the `strays` that stand for none of them.
 */
export function fatesOf(kind, model, { diagnostics }, seen) {
  const losses = diagnostics.filter(isLoss);
  const isLost = (object, kind) =>
    losses.some((it) => isSame(it.object, object) && CODES[kind].test(it.code) && !it.renamedTo);
  const isReported = ({ object, type }) =>
    isLost(object, kind) ||
    (type && isLost(type, kind)) ||
    isLost(ownerOf(object), 'tables') ||
    (object.member && isLost(object, 'columns'));
  const shownAs = ({ object, text }) => {
    if (text !== undefined) return text;
    const name = finalName(object, diagnostics);
    return name.member ?? (seen.isQualified ? displayName(name) : name.name);
  };
  const { fold = (text) => text } = seen;
  const left = (seen[kind] ?? []).map(fold);
  const prose = seen.prose?.map(fold);
  const isThere = (text) => (seen[kind] ? take(left, fold(text)) : prose.some((it) => it.includes(fold(text))));
  // Of two with the same text, the one that is reported is taken to be the absent one.
  const wanted = textsOf(model, seen.hasViews)
    .filter((it) => it.kind === kind)
    .sort((a, b) => Boolean(isReported(a)) - Boolean(isReported(b)));
  // Where names become identifiers, one that is left over stands for a name that is not found.
  const isIdentifier = seen.identifiers?.includes(kind);
  const absent = wanted.filter((it) => !isThere(shownAs(it)));
  const reported = absent.filter(isReported);
  const missing = absent.filter((it) => !isReported(it) && !(isIdentifier && left.pop()));
  const mayBeChanged = kind === 'tables' || kind === 'columns' ? 0 : reported.length;
  return {
    arrived: wanted.length - reported.length - missing.length,
    missing: missing.map((it) => `${shownAs(it)} of ${JSON.stringify(it.object)}`),
    strays: seen.hasMore || left.length <= mayBeChanged ? [] : left,
  };
}
