import { ListExpressionNode, type SyntaxNode } from '@dbml/parse';
import { noteText } from '../../formats/dbml/values.js';
import { didYouMean } from '../../model/suggest.js';
import { colorOf, type Line, numberOf, type Origin, phraseOf, stringOf } from './syntax.js';

export interface Setting {
  readonly name: string;
  readonly value?: SyntaxNode;
  readonly node: SyntaxNode;
}

/** Takes the `[...]` off the end of a line. */
export function splitSettings([first, ...rest]: Line): [line: Line, list?: ListExpressionNode] {
  const last = rest.at(-1);
  return last instanceof ListExpressionNode ? [[first, ...rest.slice(0, -1)], last] : [[first, ...rest]];
}

function isPlainValue(node: SyntaxNode | undefined): boolean {
  return (
    (stringOf(node) ?? numberOf(node) ?? colorOf(node)) !== undefined ||
    ['true', 'false'].includes(phraseOf(node) ?? '')
  );
}

/** The settings of one thing. Any other than `known` must be a custom property, which has a plain value. */
export class Settings {
  private readonly settings: Setting[];

  constructor(
    private readonly origin: Origin,
    list: ListExpressionNode | readonly Setting[] | undefined,
    known: readonly string[],
  ) {
    const named = (node: ListExpressionNode['elementList'][number]): Setting => ({
      name: phraseOf(node.name) ?? origin.fail(node, 'Expected the name of a setting.'),
      value: node.value,
      node,
    });
    this.settings = list instanceof ListExpressionNode ? list.elementList.map(named) : [...(list ?? [])];
    for (const { name, value, node } of this.settings) {
      if (known.includes(name)) continue;
      const hint = didYouMean(name, known);
      // A slip in "default" or "note" would otherwise pass for a property, and lose what it says.
      const isSlip = hint !== undefined && name.length > 4;
      if (name === 'dep') origin.skip('dependencies', node);
      else if (isPlainValue(value) && !isSlip) origin.skip('properties', node);
      else origin.fail(node, `There is no setting "${name}" here.`, hint ?? `The settings are: ${known.join(', ')}.`);
    }
  }

  all(name: string): Setting[] {
    return this.settings.filter((setting) => setting.name === name);
  }

  private one(name: string): Setting | undefined {
    const [first, second] = this.all(name);
    return second ? this.origin.fail(second.node, `"${name}" is set twice.`) : first;
  }

  flag(name: string): boolean {
    const setting = this.one(name);
    return setting?.value ? this.origin.fail(setting.value, `"${name}" takes no value.`) : setting !== undefined;
  }

  /** The setting's value, by a function that returns undefined for one that it does not take. */
  value<Value>(
    name: string,
    read: (node: SyntaxNode | undefined) => Value | undefined,
    wanted: string,
  ): Value | undefined {
    const setting = this.one(name);
    if (!setting) return undefined;
    const value = read(setting.value);
    return value === undefined
      ? this.origin.fail(setting.value ?? setting.node, `"${name}" must be ${wanted}.`)
      : value;
  }

  text(name: string): string | undefined {
    return this.value(name, stringOf, 'a string');
  }

  note(): string | undefined {
    const written = this.text('note');
    return written && noteText(written);
  }

  color(name = 'color'): string | undefined {
    return this.value(
      name,
      (node) => colorOf(node) ?? (phraseOf(node) === 'none' ? 'none' : undefined),
      'a colour such as #3498db',
    );
  }
}
