/** A template's text, as scripts/templates-as-text.js gives it. */
declare module '*.liquid' {
  const text: string;
  export default text;
}
