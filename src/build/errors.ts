import type { SourceLocation } from '../model/diagnostics.js';

export type Complain = (code: string, message: string, source: SourceLocation | undefined, hint?: string) => void;
