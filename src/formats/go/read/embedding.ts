import { checkEmbedding } from '../../../model/limits.js';
import type { Resolved } from './program.js';
import type { Field } from './syntax.js';

/** Follows the structs that one model embeds. It ends cycles, and refuses what grows past the limits. */
export class Embedding {
  private readonly outer: Resolved[] = [];
  private count = 0;

  isInside({ declaration }: Resolved): boolean {
    return declaration !== undefined && this.outer.some((struct) => struct.declaration === declaration);
  }

  /** Does the work for a field that `struct` embeds. */
  within<Result>(struct: Resolved, field: Field, work: () => Result): Result {
    checkEmbedding(this.outer.length, ++this.count, field.source);
    this.outer.push(struct);
    const result = work();
    this.outer.pop();
    return result;
  }
}
