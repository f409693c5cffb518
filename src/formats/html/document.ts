// The page's HTML: its data and its script. The script makes all the rest.
import viewer from 'page/main.ts?bundle';
import { titleOf } from '../../picture/draw.js';
import type { Picture } from '../../picture/picture.js';
import { escaped } from '../../picture/svg.js';
import { BANNER } from '../banner.js';

interface PageOptions {
  /** A script in place of the viewer's. */
  readonly bundle?: { readonly script: string; readonly hash: string };
  /** Lets the script ask the server that sent the page. */
  readonly isServed?: boolean;
}

/** Without a `<`, no text can end the element or start a comment. */
const embedded = (data: unknown): string => JSON.stringify(data).replaceAll('<', '\\u003c');

/** The script reads `data` with `pageData()`. */
export function printPage<Data extends { readonly picture: Picture }>(
  data: Data,
  { bundle = viewer, isServed = false }: PageOptions = {},
): string {
  const policy = [
    "default-src 'none'",
    `script-src '${bundle.hash}'`,
    'worker-src blob:',
    'img-src data: blob:',
    "base-uri 'none'",
    "form-action 'none'",
    ...(isServed ? ["connect-src 'self'"] : []),
  ];
  return `<!doctype html>
<!-- ${BANNER} -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>${escaped(titleOf(data.picture))}</title>
</head>
<body>
<noscript>This picture of a database schema needs JavaScript.</noscript>
<script type="application/json" id="data">${embedded(data)}</script>
<script>${bundle.script}</script>
</body>
</html>
`;
}
