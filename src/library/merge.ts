import { checkMergeOptions } from '../formats/options.js';
import { type Diagnostic, fail, RelspecError } from '../model/diagnostics.js';
import type { MergeOptions } from '../model/formats.js';
import { type DiffSide, sourceOf } from './diff.js';
import { withEmbeddedServer } from './embedded.js';
import type { ReadResult } from './read.js';

/** Joins schemas, and reports each conflict. Throws a `RelspecError` on one where `onConflict` is `fail`. */
export async function merge(sides: readonly DiffSide[], options: MergeOptions = {}): Promise<ReadResult> {
  if (!Array.isArray(sides) || sides.length === 0) fail('usage', 'merge needs a list of { database, from }.');
  checkMergeOptions(options);
  const [{ mergeSources }, { rewordWith }] = await Promise.all([
    import('../merge/index.js'),
    import('../compare/embedded/reword.js'),
  ]);
  const sources = await Promise.all(sides.map((side) => sourceOf(side)));
  const diagnostics: Diagnostic[] = [];
  const database = await withEmbeddedServer((server) =>
    mergeSources(sources, options, rewordWith(server), (diagnostic) => diagnostics.push(diagnostic)),
  );
  const errors = diagnostics.filter(({ effect }) => effect === 'error');
  if (errors.length > 0) throw new RelspecError(errors);
  return { database, diagnostics };
}
