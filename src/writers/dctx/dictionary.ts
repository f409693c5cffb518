import { printExternalName, printPath } from '../../formats/dctx/external-names.js';
import { ruleOf } from '../../formats/dctx/validity.js';
import { OPTIONS, RELATION_ACTIONS, SEPARATOR } from '../../formats/dctx/vocabulary.js';
import type { Database, Enum } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { type Finder, finderOf, sameList } from '../../model/lookup.js';
import { fieldElements } from './fields.js';
import { guidFor } from './guids.js';
import { fieldOf, type Key, planDictionary, type Relation, type TablePlan } from './plan.js';
import { described, type Element, element, option } from './xml.js';

/** Tables, fields and keys are each numbered through the whole dictionary. */
interface Idents {
  table: number;
  field: number;
  key: number;
}

function keyElement(key: Key, table: TablePlan, position: Element['attributes'], isAutoNumber: boolean): Element {
  const { Description, comment } = described(key.comment);
  const components = key.columns.map((column, i) =>
    element('Component', {
      Guid: guidFor(key.guid, column),
      FieldId: fieldOf(table, column).guid,
      Order: i + 1,
      Ascend: !key.parts?.[i]?.descending,
    }),
  );
  const attributes = {
    Guid: key.guid,
    ...position,
    Name: key.label,
    ExternalName: key.name && printExternalName(key.name),
    Description,
    KeyType: 'KEY',
    Unique: key.isUnique,
    Primary: key.kind === 'primary',
    AutoNumber: isAutoNumber,
    CaseSensitive: true,
  };
  return element('Key', attributes, [comment, ...components]);
}

function tableElement(table: TablePlan, findEnum: Finder<Enum>, idents: Idents): Element {
  const { item, keys } = table;
  const checks = new Map(
    item.checks.map(({ name, expression }) => {
      const { column, validity } = required(ruleOf(expression, item), 'a check on one field');
      return [column, { name, validity }];
    }),
  );
  const numbering = new Set<Key>();
  const fields = [...table.fields.values()].flatMap((field) => {
    const { name, type, identity } = field.column;
    const key =
      identity &&
      keys.find(({ kind, columns }) => (kind === 'primary' || kind === 'unique') && sameList(columns, [name]));
    if (key) numbering.add(key);
    const choices = type.kind === 'enum' ? findEnum(type) : undefined;
    const whole = { ...field, choices, check: checks.get(field.column), isAutoNumbered: key !== undefined };
    return fieldElements(whole, table.labels, () => ++idents.field);
  });
  const { Description, comment } = described(item.comment);
  const relationKeys = keys.flatMap(({ kind, label }) => (kind === 'relation' ? label : []));
  const attributes = {
    Guid: table.guid,
    Ident: ++idents.table,
    Name: table.label,
    Description,
    Prefix: table.prefix,
    Driver: 'ODBC',
    Path: printPath(table),
    Thread: true,
    Bindable: true,
  };
  return element('Table', attributes, [
    comment,
    relationKeys.length > 0 && option(OPTIONS.relationKeys, relationKeys.join(SEPARATOR)),
    ...fields,
    ...keys.map((key, i) => keyElement(key, table, { Ident: ++idents.key, Order: i + 1 }, numbering.has(key))),
    ...table.aliases.map(({ guid, label, prefix }) =>
      element('Alias', { Guid: guid, Ident: ++idents.table, Name: label, Prefix: prefix }),
    ),
  ]);
}

function relationElement({ guid, key, child, parent, childKey, parentKey, alias }: Relation): Element {
  const { columns, references } = key;
  const mapping = (tag: string, table: TablePlan, column: string | undefined): Element => {
    const field = fieldOf(table, column).guid;
    return element(tag, { Guid: guidFor(guid, tag, field), Field: field });
  };
  const attributes = {
    Guid: guid,
    PrimaryTable: parent.guid,
    ForeignTable: child.guid,
    PrimaryKey: parentKey.guid,
    ForeignKey: childKey.guid,
    PrimaryAlias: alias?.guid,
    Delete: RELATION_ACTIONS.get(key.onDelete),
    Update: RELATION_ACTIONS.get(key.onUpdate),
  };
  // Each mapping fills in a component of the other table's key. In the other order, Clarion drops the foreign ones.
  return element('Relation', attributes, [
    ...references.columns.map((column) => mapping('ForeignMapping', parent, column)),
    ...parentKey.columns.map((column) => mapping('PrimaryMapping', child, columns[references.columns.indexOf(column)])),
  ]);
}

export function dictionaryElement(database: Database): Element {
  const { tables, relations } = planDictionary(database);
  const [findEnum, idents] = [finderOf(database, 'enums'), { table: 0, field: 0, key: 0 }];
  return element('Dictionary', { Name: database.name, Version: 1, DctxFormat: 4 }, [
    element('DictionaryVersion', { Version: 1, Description: 'Initial version' }),
    database.comment !== undefined && element('Comment', { Text: database.comment }),
    ...tables.map((table) => tableElement(table, findEnum, idents)),
    ...relations.map(relationElement),
  ]);
}
