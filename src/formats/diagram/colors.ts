/** The colour as `#rrggbb`, which every diagram tool takes. Undefined where the text is no hex colour. */
export function fullColor(text: string | undefined): string | undefined {
  if (text === undefined || !/^#(?:[\da-f]{3}){1,2}$/i.test(text)) return undefined;
  return text.length === 4 ? text.replace(/[^#]/g, '$&$&') : text;
}
