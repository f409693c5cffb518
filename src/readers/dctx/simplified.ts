// The Go RelSpec's form of a dictionary, put into Clarion's.
import { keywordOf } from './elements.js';
import { childrenOf, type Element } from './xml.js';

function fieldOf(field: Element): Element {
  const { name, type, bytes, places } = field.attributes;
  const [dataType, size = bytes, scale = places] = keywordOf(type)
    .split(/[\s(),]+/)
    .filter(Boolean);
  // Its lengths do not count the zero that ends a CSTRING.
  const DataType = dataType === 'CSTRING' ? 'STRING' : dataType;
  return { ...field, tag: 'Field', attributes: { Guid: idOf(name), Name: name, DataType, Size: size, Places: scale } };
}

/** It has no GUIDs, so a name stands in for one. */
const idOf = (name: string | undefined): string => encodeURIComponent(name ?? '');

function keyOf(key: Element): Element {
  const { name, primary, unique } = key.attributes;
  const children = childrenOf(key, 'field').map((field) => ({
    ...field,
    tag: 'Component',
    attributes: { FieldId: idOf(field.attributes.name), Ascend: 'true' },
  }));
  return {
    ...key,
    tag: 'Key',
    attributes: { Name: name, Primary: primary, Unique: unique, CaseSensitive: 'true' },
    children,
  };
}

function tableOf(file: Element): Element {
  const fields = childrenOf(file, 'record').flatMap((record) => childrenOf(record, 'field'));
  const children = [...fields.map(fieldOf), ...childrenOf(file, 'key').map(keyOf)];
  return { ...file, tag: 'Table', attributes: { Name: file.attributes.name }, children };
}

export function fromSimplified(root: Element): Element {
  const children = childrenOf(root, 'file').map(tableOf);
  return { ...root, tag: 'Dictionary', attributes: { Name: root.attributes.name }, children };
}
