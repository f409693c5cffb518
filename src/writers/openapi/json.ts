/** A part of the document. A key whose value is undefined is not written. */
export type Json = { readonly [key: string]: unknown };

export const ref = (name: string, section = 'schemas'): Json => ({ $ref: `#/components/${section}/${name}` });
export const arrayOf = (items: Json): Json => ({ type: 'array', items });
export const oneOrMany = (item: Json): Json => ({ oneOf: [item, arrayOf(item)] });
export const choiceOf = (...values: readonly string[]): Json => ({ type: 'string', enum: values });

export function objectOf(properties: Json, ...required: readonly string[]): Json {
  return { type: 'object', required: required.length > 0 ? required : undefined, properties };
}

/** Tools take a property with one of these names for the keyword, and then refuse the document. */
export const isReferenceKeyword = (name: string): boolean =>
  ['$ref', '$id', '$anchor', '$dynamicRef', '$dynamicAnchor', '$schema'].includes(name);

export const STRING: Json = { type: 'string' };
export const BOOLEAN: Json = { type: 'boolean' };
export const COUNT: Json = { type: 'integer', minimum: 0 };

export const paragraphs = (...texts: readonly (string | false | undefined)[]): string | undefined =>
  texts.filter(Boolean).join('\n\n') || undefined;

/** Descriptions are Markdown, in which only a code span keeps any name or value as text. */
export function code(text: string): string {
  const line = text.replace(/(?<!\s)\s*[\r\n]\s*/g, ' ');
  const fence = '`'.repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : `\`${line}\``;
}

/** Undefined where JavaScript's numbers would change the digits. */
export function exactNumber(digits: string): number | undefined {
  const significant = digits.replace(/e.*|\D/gi, '').replace(/^0+|(?<!0)0+$/g, '');
  const value = Number(digits);
  const isInRange = Number.isFinite(value) && (value !== 0 || significant === '');
  const isWhole = Number.isSafeInteger(value) && !digits.includes('.');
  return isInRange && (isWhole || significant.length <= 15) ? value : undefined;
}
