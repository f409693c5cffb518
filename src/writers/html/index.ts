import { printPage } from '../../formats/html/document.js';
import { HTML_SUPPORT } from '../../formats/picture/support.js';
import { arrangePicture, dropUnusedHints } from '../../lower/passes/picture.js';
import { pageOf } from '../../plan/page.js';
import type { BuiltInWriter } from '../writer.js';

export const htmlWriter: BuiltInWriter = {
  name: 'html',
  targets: () => [{ label: 'The page', support: HTML_SUPPORT, limits: [dropUnusedHints], names: [arrangePicture()] }],
  write: (database) => [{ path: 'schema.html', text: printPage(pageOf(database)) }],
};
