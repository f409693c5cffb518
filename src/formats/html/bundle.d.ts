/** A script for a browser, as scripts/browser-bundle.js makes it. */
declare module '*?bundle' {
  const bundle: { readonly script: string; readonly hash: string };
  export default bundle;
}
