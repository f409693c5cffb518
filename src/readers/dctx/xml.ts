// XML as a tree of elements with their places. No message quotes the file: any piece could be part of a password.
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { SECRET_ATTRIBUTES } from '../../formats/dctx/secrets.js';
import { fail, type SourceLocation } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { LIMITS, pastLimit, tooDeep } from '../../model/limits.js';
import { type Locate, locator } from '../../model/positions.js';

export interface Element {
  readonly tag: string;
  /** Without the empty ones. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
  readonly source: SourceLocation;
  /** It had a connection string, which is not among `attributes`. */
  readonly hadSecret?: boolean;
}

/** An element as the parser gives it: its tag is the key of its children. */
type Parsed = Readonly<Record<string | symbol, unknown>>;

const PARSER = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  ignorePiTags: true,
  ignoreDeclaration: true,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  jPath: false,
  maxNestedTags: LIMITS.nesting,
});
const PLACE = XMLParser.getMetaDataSymbol() as symbol;

const FAULTS: readonly [found: RegExp, said: string][] = [
  [/^Attributes for .* have open quote/s, 'a value in this tag has no closing quote'],
  [/^Attribute .* is repeated/s, 'this attribute is given twice'],
  [/^(?:boolean a|A)ttribute/, 'expected an attribute such as Name="value"'],
  [/^(?:Expected closing|Closing) tag/, 'this closing tag does not match the element that is open'],
  [/^Unclosed tag/, 'this element is never closed'],
  [/^Invalid '\[/, 'the file ends before its elements are closed'],
  [/^(?:Multiple possible root|Extra text)/, 'there is more after the root element'],
  [/^char '&'/, 'a & must be written as &amp;'],
  [/^(?:char|Start tag)/, 'expected a tag'],
  [/^XML declaration/, 'the declaration must come first'],
];

/** Comments, character data and values are matched only to be passed over. */
const MARKUP = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|=\s*(?:"[^"]*"|'[^']*')|<!ENTITY|<\/|\/>|<(?![!?])/gs;

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

function characterOf(reference: string): string | undefined {
  if (!reference.startsWith('#')) return ENTITIES.get(reference);
  const code = Number(`0${reference.slice(1)}`);
  const char = code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  return char?.isWellFormed() ? char : undefined;
}

function decoded(value: string, source: SourceLocation): string {
  return value.replace(/[\t\n]|&(#?\w+);/g, (_, reference?: string) => {
    const char = reference === undefined ? ' ' : characterOf(reference);
    const message = 'A value in this tag has an entity that is no character of XML.';
    return char ?? fail('syntax', message, { source, hint: 'Write a plain & as &amp;.' });
  });
}

/** `secrets` are the connection strings of the enclosing elements, which a description may repeat. */
function elementsOf(nodes: readonly Parsed[], locate: Locate, outerSecrets: readonly string[]): Element[] {
  return nodes.flatMap((node): Element | [] => {
    const [tag = ''] = Object.keys(node);
    const children = node[tag];
    if (!Array.isArray(children)) return [];
    const source = locate((node[PLACE] as { startIndex: number }).startIndex);
    const given = (node[':@'] ?? {}) as Readonly<Record<string, string>>;
    const own = SECRET_ATTRIBUTES.flatMap((name) => given[name] || []);
    const secrets = own.length > 0 ? [...outerSecrets, ...own.filter((text) => /[,;=@]/.test(text))] : outerSecrets;
    const attributes: Record<string, string> = Object.create(null);
    for (const [name, value] of Object.entries(given)) {
      if (value === '' || SECRET_ATTRIBUTES.includes(name)) continue;
      attributes[name] = decoded(
        secrets.reduce((text, secret) => text.replaceAll(secret, '***'), value),
        source,
      );
    }
    return { tag, attributes, children: elementsOf(children, locate, secrets), source, hadSecret: own.length > 0 };
  });
}

/** The parser would refuse these too, but without a place. */
function checkMarkup(text: string, locate: Locate): void {
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(MARKUP)) {
    if (mark === '<!ENTITY') pastLimit('relspec expands no entities that a file declares.', locate(index));
    if (mark === '</' || mark === '/>') depth--;
    else if (mark === '<' && ++depth > LIMITS.nesting) tooDeep(locate(index));
  }
}

function parsed(text: string, source: SourceLocation): readonly Parsed[] {
  try {
    return PARSER.parse(text);
  } catch {
    return fail('syntax', 'This XML has markup that no dictionary has.', { source });
  }
}

export function parseXml({ path: file, text: whole }: TextFile): Element {
  // Blank lines before the declaration are a slip of pasting, and need not stop the reading.
  const text = whole.replace(/^(\s+)(<\?xml[^>]*>)/, (_, blank, tag) => blank + ' '.repeat(tag.length));
  const locate = locator(file, text);
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    const { msg, line, col } = verdict.err;
    const fault = FAULTS.find(([found]) => found.test(msg))?.[1] ?? 'this tag is malformed';
    const isCut = msg.startsWith("Invalid '[");
    const source = isCut ? locate(text.trimEnd().length) : { file, line: line ?? 1, column: col ?? 1 };
    fail('syntax', `This is not well-formed XML: ${fault}.`, { source });
  }
  checkMarkup(text, locate);
  const [root, second] = elementsOf(parsed(text, locate(0)), locate, []);
  if (second) fail('syntax', 'There is more after the root element.', { source: second.source });
  return root ?? fail('syntax', 'This XML has no element.', { source: locate(0) });
}

export const childrenOf = (element: Element, tag: string): Element[] =>
  element.children.filter((child) => child.tag === tag);
