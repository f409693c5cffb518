import { pictureOf } from '../../derive/picture/index.js';
import { BANNER } from '../../formats/banner.js';
import { SVG_SUPPORT } from '../../formats/picture/support.js';
import { arrangePicture, dropUnusedHints } from '../../lower/passes/picture.js';
import type { Database } from '../../model/database.js';
import { printPicture } from '../../picture/draw.js';
import type { Box } from '../../picture/picture.js';
import { routeLinks } from '../../picture/routing/index.js';
import type { BuiltInWriter } from '../writer.js';
import { dropPartitions, dropUnusedEnums, forgetNeeds } from './limits.js';

/** What a page has in a table's panel goes in its tooltip. */
function withTooltip(box: Box): Box {
  const lines = (box.sections ?? []).flatMap(({ heading, items }) => ['', `${heading}:`, ...items]);
  return { ...box, comment: [...(box.comment ? [box.comment] : []), ...lines].join('\n') };
}

function printSvg(database: Database): string {
  const plain = pictureOf(database);
  const picture = { ...plain, boxes: plain.boxes.map(withTooltip) };
  return `<!-- ${BANNER} -->\n${printPicture(picture, routeLinks(picture), 'light')}`;
}

export const svgWriter: BuiltInWriter = {
  name: 'svg',
  targets: () => [
    {
      label: 'The picture',
      support: SVG_SUPPORT,
      remedy: (code) => (code === 'area-membership' ? undefined : '--to html shows it.'),
      rewrites: [forgetNeeds],
      limits: [dropUnusedHints, dropPartitions, dropUnusedEnums],
      names: [arrangePicture()],
    },
  ],
  write: (database) => [{ path: 'schema.svg', text: printSvg(database) }],
};
