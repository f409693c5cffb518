// The wording of the hazards that several kinds of step have.
import { displayName, type QualifiedName } from '../../model/names.js';

export const rewrites = (table: QualifiedName): string => `${displayName(table)} is rewritten, and locked meanwhile.`;
export const scans = (table: QualifiedName): string => `${displayName(table)} is locked while its rows are checked.`;
