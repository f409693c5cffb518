// Turns the text of one file into its declarations.
import {
  Compiler,
  DEFAULT_ENTRY,
  ElementDeclarationNode,
  MemoryProjectLayout,
  UseDeclarationNode,
  UseSpecifierListNode,
} from '@dbml/parse';
import type { TextFile } from '../../model/formats.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import { refuseOverflow } from '../../model/overflow.js';
import { didYouMean } from '../../model/suggest.js';
import { batchesOf, withPlainSpaces } from './batches.js';
import type { DbmlFile, EnumDeclaration, GroupDeclaration, ImportDeclaration } from './declarations.js';
import { refsOf } from './parse-refs.js';
import { noteOf, tableBodyOf } from './parse-tables.js';
import { type Setting, Settings, splitSettings } from './settings.js';
import { identifierOf, keywordOf, numberOf, Origin, stringOf } from './syntax.js';

const KEYWORDS = ['Table', 'Enum', 'Ref', 'TableGroup', 'TablePartial', 'Project', 'Note'];

function heading(element: ElementDeclarationNode, origin: Origin, most: 1 | 2) {
  const { parts, source } = origin.path(element.name, element, `the name of the ${element.type?.value}`, most);
  const alias = element.alias && origin.name(element.alias, element, 'an alias');
  return { schema: parts.at(-2) ?? DEFAULT_SCHEMA, name: parts.at(-1) ?? '', alias, source, file: origin.file };
}

/** The `key: value` lines of a block, which mean the same as settings. */
function fieldsOf(element: ElementDeclarationNode, origin: Origin): Setting[] {
  return origin.body(element).map((item) => {
    if (Array.isArray(item)) return origin.fail(item[0], 'Expected "key: value".');
    const [value, extra] = origin.lines(item).flat();
    return extra ? origin.fail(extra, 'Expected the end of the line.') : { name: keywordOf(item), value, node: item };
  });
}

function enumValuesOf(element: ElementDeclarationNode, origin: Origin): EnumDeclaration['values'] {
  if (element.attributeList) origin.fail(element.attributeList, 'An enum has no settings.');
  return origin.lines(element).map((line) => {
    const [[first, extra], list] = splitSettings(line);
    const name = identifierOf(first) ?? stringOf(first) ?? numberOf(first);
    if (name === undefined || extra) {
      origin.fail(
        extra ?? first,
        'Expected one value on each line.',
        'A value with spaces or signs goes in double quotes.',
      );
    }
    return { name, comment: new Settings(origin, list, ['note']).note(), source: origin.locate(first) };
  });
}

function groupOf(element: ElementDeclarationNode, origin: Origin): GroupDeclaration {
  const settings = new Settings(origin, element.attributeList, ['note', 'color']);
  const tables: GroupDeclaration['tables'][number][] = [];
  let note = settings.note();
  for (const item of origin.body(element)) {
    if (Array.isArray(item)) tables.push(...item.map((node) => origin.path(node, node, 'the name of a table', 2)));
    else {
      note =
        keywordOf(item) === 'note'
          ? noteOf(item, origin)
          : origin.fail(item, `${item.type?.value} is not expected in a group.`);
    }
  }
  return { kind: 'tablegroup', ...heading(element, origin, 1), tables, note, color: settings.color() };
}

function addElement(element: ElementDeclarationNode, origin: Origin): void {
  const { declarations, refs, projects, metadata } = origin.file;
  const kind = keywordOf(element);
  if (kind === 'table' || kind === 'tablepartial') {
    declarations.push({ kind, ...heading(element, origin, 2), ...tableBodyOf(element, origin) });
  } else if (kind === 'enum') {
    declarations.push({ kind, ...heading(element, origin, 2), values: enumValuesOf(element, origin) });
  } else if (kind === 'ref') refs.push(...refsOf(element, origin));
  else if (kind === 'tablegroup') declarations.push(groupOf(element, origin));
  else if (kind === 'note') {
    const color = new Settings(origin, element.attributeList, ['color']).color();
    declarations.push({ kind, ...heading(element, origin, 2), note: noteOf(element, origin), color });
  } else if (kind === 'project') {
    const fields = new Settings(origin, fieldsOf(element, origin), ['note', 'database_type']);
    const name = element.name && heading(element, origin, 1).name;
    projects.push({ name, note: fields.note(), engine: fields.text('database_type'), source: origin.locate(element) });
  } else if (kind === 'metadata') {
    const fields = new Settings(origin, fieldsOf(element, origin), ['note', 'color', 'headercolor']);
    const path = origin.path(element.name, element, 'the name of what it describes', 3);
    metadata.push({
      ...path,
      kind: element.targetKind?.value.toLowerCase() ?? '',
      note: fields.note(),
      color: fields.color('headercolor') ?? fields.color(),
    });
  } else if (kind === 'records') origin.skip('records', element);
  else if (kind === 'dep') origin.skip('dependencies', element);
  else if (kind === 'diagramview') origin.skip('views', element);
  else origin.fail(element, `${element.type?.value} is not a DBML declaration.`, didYouMean(kind, KEYWORDS));
}

function importOf(use: UseDeclarationNode, origin: Origin): ImportDeclaration {
  const specifiers = use.specifiers instanceof UseSpecifierListNode ? use.specifiers.specifiers : undefined;
  const picks = specifiers?.map((pick) => ({
    ...origin.path(pick.name, pick, 'a name', 2),
    kind: pick.importKind?.value.toLowerCase() ?? '',
    alias: pick.alias && origin.name(pick.alias, pick, 'an alias'),
  }));
  return {
    path: use.importPath?.value ?? '',
    isExported: use.isReuse,
    picks,
    source: origin.locate(use.importPath ?? use),
  };
}

const PLAINER_MESSAGES = new Map([
  ['EOF reached while parsing', 'This is never closed'],
  ['Invalid newline encountered while parsing', 'This is not closed on its line'],
  ['Unexpected EOF', 'The file ends too soon'],
]);

function addBatch(text: string, origin: Origin): void {
  const layout = new MemoryProjectLayout();
  layout.setSource(DEFAULT_ENTRY, text);
  const compiler = new Compiler(layout);
  // Left to itself, it reads all the tokens a second time, only to see whether this is an architecture diagram.
  compiler.fileKind = () => 'dbml';
  const result = compiler.parseFile(DEFAULT_ENTRY);
  // What follows the first error is mostly the parser finding its way back.
  const [error] = result.getErrors().toSorted((a, b) => a.start - b.start);
  if (error) {
    origin.fail(
      error.nodeOrToken,
      `${PLAINER_MESSAGES.get(error.diagnostic) ?? error.diagnostic.replace(/^Expect /, 'Expected ')}.`,
    );
  }
  const { ast, tokens } = result.getValue();
  for (const node of ast.body) {
    if (node instanceof ElementDeclarationNode) addElement(node, origin);
    else if (node instanceof UseDeclarationNode) origin.file.imports.push(importOf(node, origin));
  }
  // Otherwise the tree outlives V8's quick collections, and is copied by each: a sixth of the run at 1,000 tables.
  ast.body.length = 0;
  (tokens as unknown[]).length = 0;
}

export function parseFile(text: TextFile): DbmlFile {
  const file: DbmlFile = { text, projects: [], imports: [], declarations: [], refs: [], metadata: [], extras: [] };
  for (const { text: batch, linesBefore } of batchesOf(text.path, withPlainSpaces(text.text))) {
    try {
      addBatch(batch, new Origin(file, linesBefore));
    } catch (error) {
      refuseOverflow(error, { file: text.path, line: linesBefore + 1, column: 1 });
    }
  }
  return file;
}
