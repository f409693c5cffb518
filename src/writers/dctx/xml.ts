// XML as Clarion lays it out: tabs, one element on each line, and no attribute that is false or empty.

export interface Element {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly children: readonly Child[];
}

type Child = Element | false | undefined;

export function element(tag: string, attributes: Element['attributes'], children: readonly Child[] = []): Element {
  return { tag, attributes, children };
}

export function option(property: string, value: string | true | undefined): Element {
  const PropertyType = value === true ? 3 : 1;
  return element('Option', { Property: property, PropertyType, PropertyValue: value === true ? 1 : value });
}

/** A description ends up on one line of a program, so a text of several lines is a comment. */
export function described(text: string | undefined): { Description?: string; comment?: Element } {
  return text && /[\r\n]/.test(text) ? { comment: element('Comment', { Text: text }) } : { Description: text };
}

const ENTITIES = new Map(Object.entries({ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' }));

/** A parser would turn a bare tab or line break in an attribute into a space. */
const escaped = (text: string): string =>
  text.replace(/[&<>"'\t\n\r]/g, (char) => `&${ENTITIES.get(char) ?? `#${char.charCodeAt(0)}`};`);

export function printElement({ tag, attributes, children }: Element, indent = ''): string {
  let opening = `${indent}<${tag}`;
  for (const name in attributes) {
    const value = attributes[name];
    if (value) opening += ` ${name}="${escaped(String(value))}"`;
  }
  const inner = children.map((child) => (child ? printElement(child, `${indent}\t`) : '')).join('');
  return inner ? `${opening}>\n${inner}${indent}</${tag}>\n` : `${opening}/>\n`;
}
