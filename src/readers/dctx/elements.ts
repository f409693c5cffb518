// What several kinds of element in a dictionary have in common.
import { readExternalName } from '../../formats/dctx/external-names.js';
import { SEPARATOR } from '../../formats/dctx/vocabulary.js';
import { childrenOf, type Element } from './xml.js';

export const isTrue = (value: string | undefined): boolean => /^(?:true|1)$/i.test(value?.trim() ?? '');

/** A keyword of the format, in upper case. */
export const keywordOf = (value: string | undefined): string => value?.trim().toUpperCase() ?? '';

/** The same for each way to write one GUID. */
export const guidOf = (value: string | undefined): string => value?.toLowerCase().replace(/[{}\s]/g, '') ?? '';

export const labelOf = ({ attributes }: Element): string => attributes.Name?.trim() ?? '';

/** The name in the database, and the options that follow it. */
export function externalOf({ attributes }: Element): { name?: string; options: string[] } {
  const [name = '', ...options] = attributes.ExternalName?.split(SEPARATOR) ?? [];
  return { name: readExternalName(name), options: options.map(keywordOf) };
}

/** The short description, and then the long one. */
export function commentOf(element: Element): string | undefined {
  const description = element.attributes.Description;
  const notes = childrenOf(element, 'Comment').flatMap(({ attributes }) => attributes.Text ?? []);
  return (
    (description === undefined || notes[0] === description ? notes : [description, ...notes]).join('\n') || undefined
  );
}

/** An option without a value gives the empty text. */
export function optionOf({ children }: Element, property: string): string | undefined {
  const option = children.find(
    ({ tag, attributes }) => tag === 'Option' && keywordOf(attributes.Property) === keywordOf(property),
  );
  return option && (option.attributes.PropertyValue ?? '');
}

/** Groups nest fields to any depth. */
export function allFieldsOf(element: Element): Element[] {
  return childrenOf(element, 'Field').flatMap((field) => [field, ...allFieldsOf(field)]);
}
