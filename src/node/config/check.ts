import * as v from 'valibot';
import { problemOf } from '../../formats/data/content.js';
import { type DataDocument, isContainer, type Key } from '../../formats/data/document.js';
import { type Diagnostic, fail, RelspecError } from '../../model/diagnostics.js';
import { didYouMean } from '../../model/suggest.js';
import { CONFIG, CONFIG_VERSION, type ConfigFile } from './shape.js';

type Issue = v.BaseIssue<unknown>;

const KINDS = new Map(Object.entries({ string: 'text', Array: 'a list', Object: 'a map', boolean: 'true or false' }));

/** Of a union, the form that the value has at first sight knows best what is wrong. */
function innermost(issue: Issue): Issue[] {
  const inner = issue.issues?.filter(({ path }) => path) ?? [];
  const fitting = inner.filter(({ path }) => (path?.[0].type === 'array') === Array.isArray(issue.input));
  return fitting.length > 0 ? fitting.flatMap(innermost) : [issue];
}

const isUnknownKey = ({ expected }: Issue): boolean => expected === 'never';
const holderOf = ({ path }: Issue): unknown => path?.at(-1)?.input;

function wordingOf(issue: Issue): Pick<Diagnostic, 'message' | 'hint'> {
  const { type, input, expected, path } = issue;
  const key = path?.at(-1)?.key;
  const subject = typeof key === 'string' ? `"${key}"` : 'This';
  if (isUnknownKey(issue)) return { message: problemOf(issue), hint: issue.message };
  if (input === undefined) return { message: problemOf(issue) };
  if (input === null || input === '') return { message: `${subject} is empty.` };
  const forms = (expected ?? '').replace(/[()"]/g, '').split(' | ');
  if (type !== 'picklist')
    return { message: `${subject} must be ${forms.map((form) => KINDS.get(form) ?? form).join(' or ')}.` };
  return {
    message: `${subject} cannot be ${issue.received}.`,
    hint: didYouMean(typeof input === 'string' ? input : '', forms) ?? `It can be: ${forms.join(', ')}.`,
  };
}

/** The document's own root, and no copy, so that its parts can be located. */
export function checkedConfig(document: DataDocument): ConfigFile {
  const { root } = document;
  if (!isContainer(root) || Array.isArray(root)) {
    fail('config', 'A config is a map with the keys source and targets.', { source: document.locate(root) });
  }
  if (typeof root.version === 'number' && root.version > CONFIG_VERSION) {
    fail('config', `This config has version ${root.version}, and this relspec reads up to ${CONFIG_VERSION}.`, {
      hint: 'Update relspec.',
      source: document.locate(root, 'version'),
    });
  }
  const issues = v.safeParse(CONFIG, root).issues?.flatMap(innermost) ?? [];
  // A misspelt key is also a missing one.
  const misspelt = new Set(issues.filter(isUnknownKey).map(holderOf));
  const errors = issues
    .filter((issue) => issue.input !== undefined || !misspelt.has(holderOf(issue)))
    .map(
      (issue): Diagnostic => ({
        code: 'config',
        effect: 'error',
        ...wordingOf(issue),
        source: document.locate(holderOf(issue), issue.path?.at(-1)?.key as Key | undefined),
      }),
    );
  if (errors.length > 0) throw new RelspecError(errors);
  return root as ConfigFile;
}
