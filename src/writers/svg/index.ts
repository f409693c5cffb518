import { pictureOf } from '../../derive/picture/index.js';
import { BANNER } from '../../formats/banner.js';
import { arrangePicture } from '../../lower/picture.js';
import { printPicture } from '../../picture/draw.js';
import { routeLinks } from '../../picture/routing/index.js';
import type { BuiltInWriter } from '../writer.js';

export const svgWriter: BuiltInWriter = {
  name: 'svg',
  targets: () => [{ label: 'A picture', support: {}, names: [arrangePicture] }],
  write(database) {
    const picture = pictureOf(database);
    const text = `<!-- ${BANNER} -->\n${printPicture(picture, routeLinks(picture), 'light')}`;
    return [{ path: 'schema.svg', text }];
  },
};
