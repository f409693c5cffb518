import type { Report } from '../model/diagnostics.js';
import type { DatabaseDraft } from '../model/draft.js';

/** Several files make one schema. The first that gives a name, a comment or a dialect gives it for all. */
export function joinDrafts(drafts: readonly DatabaseDraft[], report: Report): DatabaseDraft {
  const first = <Field extends 'name' | 'comment' | 'dialect'>(field: Field): DatabaseDraft[Field] => {
    const [value, another] = new Set(drafts.map((draft) => draft[field]).filter(Boolean));
    if (another) {
      report({
        code: 'several-databases',
        effect: 'skipped',
        message: `The inputs differ in their ${field}: the first counts.`,
      });
    }
    return value;
  };
  return {
    name: first('name'),
    comment: first('comment'),
    dialect: first('dialect'),
    engineOptions: drafts.find((draft) => draft.engineOptions)?.engineOptions,
    extensions: drafts.flatMap((draft) => draft.extensions ?? []),
    schemas: drafts.flatMap((draft) => draft.schemas ?? []),
    domains: drafts.flatMap((draft) => draft.domains ?? []),
    notes: drafts.flatMap((draft) => draft.notes ?? []),
  };
}
