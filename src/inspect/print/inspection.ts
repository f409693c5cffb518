// What each printer gets.

import { countOf, groupBy } from '../../model/lists.js';
import { withSlashes } from '../../model/text.js';
import type { Finding } from '../findings.js';
import type { Setting } from '../settings.js';

export interface Inspection {
  readonly findings: readonly Finding[];
  readonly settings: readonly Setting[];
  /** How many were looked at. */
  readonly tables: number;
  /** No finding is left out for the reader's sake. */
  readonly all?: boolean;
  linesOf(file: string): readonly string[];
}

export function summaryOf({ findings, tables }: Inspection): string {
  const counts = [...groupBy(findings, ({ level }) => level)].map(([level, { length }]) => countOf(length, level));
  return `${counts.join(' and ') || 'No findings'} in ${countOf(tables, 'table')}.`;
}

/** A path as a repository has it. */
export const portablePath = (file: string): string => withSlashes(file).replace(/^(?:\.\/)+/, '');
