import { convert } from '../../src/index.ts';
import { rectangleOf } from '../../src/picture/geometry.ts';

/** The data that a page holds for its script. */
export function dataOf(html) {
  const start = '<script type="application/json" id="data">';
  const from = html.indexOf(start) + start.length;
  return JSON.parse(html.slice(from, html.indexOf('</script>', from)));
}

export const codesOf = (diagnostics) => diagnostics.map(({ effect, code }) => `${effect} ${code}`);

export async function pageOf(input, options = {}) {
  const { files, diagnostics } = await convert(input, { from: 'dbml', to: 'html', ...options });
  return { ...dataOf(files[0].text), diagnostics };
}

export const boxNamed = ({ boxes }, title) => boxes.find((box) => box.title === title);

export const itemsOf = ({ sections }, heading) => sections.find((section) => section.heading === heading)?.items;

/** A link as `orders.user_id > users.id`. */
export function courseOf({ boxes }, { from, to }) {
  return [from, to].map(({ box, columns }) => `${boxes[box].title}.${columns}`).join(' > ');
}

export function overlapping(boxes) {
  const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const frames = boxes.map(rectangleOf);
  return frames.filter((a, i) => frames.slice(i + 1).some((b) => overlap(a, b)));
}
