// SVG as data. Users' text is only ever a child or an attribute's value, so it cannot become markup.

export interface SvgNode {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly children: readonly (SvgNode | string)[];
}

export function node(
  tag: string,
  attributes: SvgNode['attributes'],
  ...children: readonly (SvgNode | string | readonly SvgNode[] | undefined)[]
): SvgNode {
  return { tag, attributes, children: children.flatMap((child) => child || []) };
}

const ENTITIES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
]);

/** For XML and HTML. XML can hold no control character, so each is shown by its symbol. */
export function escaped(text: string): string {
  return text.replace(/[&<>"\ufffe\uffff]|[^\t\n -\uffff]/g, (letter) => {
    const code = letter.charCodeAt(0);
    return ENTITIES.get(letter) ?? (code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd');
  });
}

export const rounded = (value: number): number => Math.round(value * 100) / 100;

/** Each group's children get lines of their own, so that a change to a schema is a small change to its picture. */
export function printNode({ tag, attributes, children }: SvgNode): string {
  let text = `<${tag}`;
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) text += ` ${name}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`;
  }
  if (children.length === 0) return `${text}/>`;
  const gap = tag === 'g' || tag === 'svg' ? '\n' : '';
  const inner = children.map((child) => (typeof child === 'string' ? escaped(child) : printNode(child)));
  return `${text}>${gap}${inner.join(gap)}${gap}</${tag}>`;
}

type Maybe = string | false | undefined;

export const classes = (...names: readonly Maybe[]): string => names.filter(Boolean).join(' ');

export function tooltip(...lines: readonly Maybe[]): SvgNode | undefined {
  const text = lines.filter(Boolean).join('\n');
  return text ? node('title', {}, text) : undefined;
}
