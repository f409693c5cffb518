import { fail } from '../../model/diagnostics.js';
import type { DatabaseDraft } from '../../model/draft.js';
import type { ReadContext, Reader, TextFile } from '../../model/formats.js';
import { nameKey } from '../../model/names.js';
import { Columns } from './columns.js';
import { Context } from './context.js';
import { commentOf, keywordOf } from './elements.js';
import { FieldTypes } from './field-types.js';
import { Relations } from './relations.js';
import { fromSimplified } from './simplified.js';
import { closeTable, type OpenTable, openTable } from './tables.js';
import { childrenOf, type Element, parseXml } from './xml.js';

function dictionaryOf(file: TextFile): Element {
  const root = parseXml(file);
  if (root.tag === 'Dictionary') return root;
  if (root.tag === 'dictionary' && childrenOf(root, 'file').length === root.children.length)
    return fromSimplified(root);
  const message =
    'This is not a Clarion dictionary: expected a Dictionary of Table elements, or a dictionary of file elements.';
  return fail('shape', message, { source: root.source });
}

/** A GUID means something only in its own dictionary. */
function linkedTables(dictionary: Element, context: Context): OpenTable[] {
  const tables = childrenOf(dictionary, 'Table').flatMap((element) => {
    if (!['GLOBAL', 'POOL'].includes(keywordOf(element.attributes.Usage))) return openTable(element, context);
    context.skip('variables', element);
    return [];
  });
  const relations = new Relations(tables, context);
  for (const relation of childrenOf(dictionary, 'Relation')) relations.add(relation);
  for (const table of tables) relations.addLookups(table);
  return tables;
}

function readDictionaries(files: readonly TextFile[], { report }: ReadContext): DatabaseDraft {
  const context = new Context(report);
  const dictionaries = files.map(dictionaryOf);
  const tables = dictionaries.flatMap((dictionary) => {
    const types = new FieldTypes(dictionary, context);
    return linkedTables(dictionary, context).map((table) => ({ table, types }));
  });
  const columns = new Columns(new Set(tables.map(({ table }) => nameKey(table.name))), context);
  const schemas = tables.map(({ table, types }) => ({
    name: table.name.schema,
    tables: [closeTable(table, types, columns, context)],
  }));
  context.reportSkipped();
  return {
    name: dictionaries[0]?.attributes.Name,
    comment: dictionaries.flatMap((dictionary) => commentOf(dictionary) ?? []).join('\n'),
    schemas: [...schemas, ...columns.implied],
  };
}

export const dctxReader: Reader = { name: 'dctx', read: readDictionaries };
