export interface SourceLocation {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
}

/** `dropped` and `approximated` are losses. `assumed` and `skipped` are not. After an `error`, nothing is written. */
export type Effect = 'error' | 'dropped' | 'approximated' | 'assumed' | 'skipped';

export interface ObjectName {
  readonly schema?: string;
  /** A table, view, type, sequence, function, extension or schema. */
  readonly name: string;
  /** A column, constraint, index, trigger or policy of it. */
  readonly member?: string;
}

export interface Diagnostic {
  readonly code: string;
  readonly effect: Effect;
  readonly message: string;
  readonly hint?: string;
  readonly object?: ObjectName;
  readonly renamedTo?: ObjectName;
  readonly source?: SourceLocation;
}

export type Report = (diagnostic: Diagnostic) => void;

export function isLoss({ effect }: Diagnostic): boolean {
  return effect === 'dropped' || effect === 'approximated';
}

/** Bad input or bad options. `diagnostics` holds each error, with its place where it has one. */
export class RelspecError extends Error {
  override readonly name = 'RelspecError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    const errors = diagnostics.filter(({ effect }) => effect === 'error');
    super(
      errors.map(({ source, message }) => (source ? `${displayLocation(source)}: ${message}` : message)).join('\n'),
    );
  }
}

export function fail(code: string, message: string, details: Pick<Diagnostic, 'hint' | 'source'> = {}): never {
  throw new RelspecError([{ code, effect: 'error', message, ...details }]);
}

export function displayLocation({ file, line, column }: SourceLocation): string {
  return `${file}:${line}:${column}`;
}

/** Marks a state that the builder rules out. */
export function required<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`Expected ${what}.`);
  return value;
}
