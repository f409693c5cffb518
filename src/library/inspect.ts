import { readableFormat } from '../formats/choose.js';
import type { Finding } from '../inspect/findings.js';
import type { InspectOptions } from '../inspect/options.js';
import type { Diagnostic } from '../model/diagnostics.js';
import type { DatabaseDraft } from '../model/draft.js';
import { buildForeign } from './read.js';

export interface InspectResult {
  /** The findings in the format that was asked for. */
  readonly text: string;
  readonly findings: readonly Finding[];
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Looks for faults in a schema's design. What the format `from` cannot say is no fault. Throws a `RelspecError` on a
 * bad rules file.
 */
export async function inspect(
  database: DatabaseDraft,
  options: InspectOptions & { readonly from?: string } = {},
): Promise<InspectResult> {
  const { inspectSubject, settingsFor } = await import('../inspect/index.js');
  const settings = await settingsFor(options);
  const subject = { database: await buildForeign(database), format: readableFormat(options.from ?? 'json') };
  const { text, findings, diagnostics } = inspectSubject(subject, settings, options);
  return { text, findings, diagnostics };
}
