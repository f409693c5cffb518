// Reads an object of options. Each one that cannot be worked out becomes a doubt.
import { asUnknown, excerptOf, isNullish, locate, ts, type Value } from '../../../formats/typescript/evaluate/index.js';
import type { Effect } from '../../../model/diagnostics.js';
import { ACTIONS, type Action, type Deferral } from '../../../model/table.js';
import type { Doubt, KeyOptions } from '../declarations.js';

export const isUnclear = (value: Value | undefined): boolean => value?.kind === 'unknown' || value?.kind === 'opaque';

export class Options {
  /** `doubts` is where its doubts go. */
  constructor(
    private readonly value: Value | undefined,
    readonly doubts: Doubt[] = [],
  ) {
    const hasGaps = value?.kind === 'object' && value.gaps.length > 0;
    if (value && (hasGaps || isUnclear(value))) this.doubt('approximated', 'may lack some of its options', value);
  }

  /** Notes that `value` is of no use, and what follows from that. */
  doubt(effect: Effect, consequence: string, value: Value): undefined {
    const { reason, node } = asUnknown(value);
    // The place of the declaration says more than that of an import.
    const source = ts.findAncestor(node, ts.isImportDeclaration) ? undefined : locate(node);
    this.doubts.push({ effect, code: 'not-static', text: `${consequence}: ${reason}`, source });
  }

  /** `null` too is there. */
  given(name: string): Value | undefined {
    return this.value?.kind === 'object' ? this.value.properties.get(name)?.value : undefined;
  }

  get(name: string): Value | undefined {
    const value = this.given(name);
    return value && !isNullish(value) ? value : undefined;
  }

  /** An argument or an option as text. `loss` says what happens without it. */
  textOf(value: Value | undefined, loss: string, effect: Effect = 'dropped'): string | undefined {
    if (!value || isNullish(value)) return undefined;
    if (value.kind !== 'primitive') return this.doubt(effect, loss, value);
    if (value.unset) {
      const text = `is read as it is where ${excerptOf(value.unset)} is not set`;
      this.doubts.push({ effect: 'assumed', code: 'environment', text, source: locate(value.unset) });
    }
    return String(value.value);
  }

  text(name: string): string | undefined {
    return this.textOf(this.get(name), `is read without its option ${name}`, 'approximated');
  }

  flag(name: string): boolean | undefined {
    const value = this.get(name);
    if (!value || value.kind === 'primitive') return value && Boolean(value.value);
    return isUnclear(value) ? this.doubt('approximated', `is read without its option ${name}`, value) : true;
  }

  /** Those of the options that are given, and not as their `usual` value. One that cannot be worked out is no doubt. */
  changed(usual: Readonly<Record<string, string | boolean | undefined>>): string[] {
    return Object.keys(usual).flatMap((name) => {
      const value = this.get(name);
      if (!value || (value.kind === 'primitive' && value.value === usual[name])) return [];
      return usual[name] === true ? `${name}: false` : name;
    });
  }

  /** The options in one of these. Their doubts are those of these. */
  nested(value: Value | undefined): Options {
    return new Options(value, this.doubts);
  }

  /** The items of a list, or a single value as a list of one. */
  itemsOf(value: Value | undefined, what: string): readonly Value[] {
    if (!value || isNullish(value)) return [];
    if (isUnclear(value) || (value.kind === 'array' && value.gaps.length > 0)) {
      this.doubt('dropped', `may lack some of its ${what}`, value);
    }
    return value.kind === 'array' ? value.items : isUnclear(value) ? [] : [value];
  }

  get deferrable(): Deferral | undefined {
    const text = this.text('deferrable');
    return text ? (/deferred/i.test(text) ? 'deferred' : 'immediate') : undefined;
  }

  get key(): KeyOptions {
    return { onDelete: this.action('onDelete'), onUpdate: this.action('onUpdate'), deferrable: this.deferrable };
  }

  private action(name: string): Action | undefined {
    const [value, text] = [this.get(name), this.text(name)];
    // TypeORM's types offer DEFAULT, which PostgreSQL knows only as SET DEFAULT.
    const action = ACTIONS.find((each) => each === text?.toLowerCase().replace(/^default$/, 'set default'));
    if (value && text && !action) {
      const doubt = `has ${name}: '${text}', which is none of ${ACTIONS.join(', ').toUpperCase()}`;
      this.doubts.push({ effect: 'error', code: 'invalid-value', text: doubt, source: locate(value.node) });
    }
    return action;
  }
}
