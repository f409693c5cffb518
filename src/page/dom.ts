// Elements are only ever made one by one, so users' text cannot become markup.
import type { SvgNode } from '../picture/svg.js';

export type Child = Node | string | false | undefined | readonly Child[];

function flat(child: Child): (Node | string)[] {
  if (!child) return [];
  return typeof child === 'string' || child instanceof Node ? [child] : child.flatMap(flat);
}

function setAttributes(target: HTMLElement | SVGElement, attributes: SvgNode['attributes']): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    // The page's policy refuses a style as an attribute.
    if (name === 'style') target.style.cssText = String(value);
    else target.setAttribute(name, String(value));
  }
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: SvgNode['attributes'] = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  setAttributes(made, attributes);
  fill(made, children);
  return made;
}

export function fill(parent: Element, ...children: readonly Child[]): void {
  parent.replaceChildren();
  for (const child of flat(children)) parent.append(child);
}

export function button(
  attributes: SvgNode['attributes'],
  onClick: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, children);
  made.addEventListener('click', () => onClick());
  return made;
}

export function svgElement({ tag, attributes, children }: SvgNode): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(made, attributes);
  for (const child of children) made.append(typeof child === 'string' ? child : svgElement(child));
  return made;
}

export function addStyle(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  return sheet;
}

/** What `printPage` was given. */
export function pageData<Data>(): Data {
  return JSON.parse(document.getElementById('data')?.textContent ?? 'null');
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
