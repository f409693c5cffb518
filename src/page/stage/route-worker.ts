import type { Picture } from '../../picture/picture.js';
import { routeLinks } from '../../picture/routing/index.js';

addEventListener('message', ({ data }: MessageEvent<Picture>) => postMessage(routeLinks(data)));
