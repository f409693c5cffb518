import { printPage } from '../../formats/html/document.js';
import { arrangePicture } from '../../lower/picture.js';
import { pageOf } from '../../migrate/page.js';
import type { BuiltInWriter } from '../writer.js';

export const htmlWriter: BuiltInWriter = {
  name: 'html',
  targets: () => [{ label: 'A page', support: {}, names: [arrangePicture] }],
  write: (database) => [{ path: 'schema.html', text: printPage(pageOf(database)) }],
};
