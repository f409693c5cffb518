import type { Picture, Route } from '../picture.js';
import { quickRoute } from './quick.js';

/** A route for each link, around the boxes and apart from the lines to other keys. */
export function routeLinks({ links, boxes }: Picture): Route[] {
  return links.map((link) => quickRoute(link, boxes));
}
