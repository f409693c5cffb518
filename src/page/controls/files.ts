// What the page gives to download.
import { printPicture } from '../../picture/draw.js';
import { boundsOf } from '../../picture/geometry.js';
import { printLayout } from '../../picture/layout-file.js';
import type { App } from '../app.js';
import { download, element } from '../dom.js';

const SHARP_SCALE = 2;
const LONGEST_SIDE = 16_384;
/** A canvas that is too large gives no image. The second limit is that of phones. */
const MOST_PIXELS = [2 ** 26, 2 ** 24];

function fileName({ store }: App, extension: string): string {
  const words = store.source.title.match(/[\p{L}\p{N}_]+/gu) ?? ['schema'];
  return `${[...words.join('-')].slice(0, 60).join('')}.${extension}`;
}

export function saveLayout(app: App): void {
  const name = fileName(app, 'layout.json');
  download(name, new Blob([printLayout(app.store.arranged.boxes)], { type: 'application/json' }));
  app.say('To keep this layout, give the file to relspec with ', element('code', {}, `--layout ${name}`));
}

async function svgOf({ scene, themes }: App): Promise<Blob> {
  await scene.lines.settled();
  return new Blob([printPicture(scene.picture, scene.lines.routes, themes.current)], { type: 'image/svg+xml' });
}

export async function exportSvg(app: App): Promise<void> {
  download(fileName(app, 'svg'), await svgOf(app));
}

function pngOf(image: HTMLImageElement, width: number, height: number): Promise<Blob | null> {
  const canvas = element('canvas', { width: Math.floor(width) || 1, height: Math.floor(height) || 1 });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

export async function exportPng(app: App): Promise<void> {
  const image = element('img', { src: URL.createObjectURL(await svgOf(app)) });
  const { width, height } = boundsOf(app.scene.picture, app.scene.lines.routes);
  try {
    await image.decode();
    for (const pixels of MOST_PIXELS) {
      const scale = Math.min(SHARP_SCALE, LONGEST_SIDE / Math.max(width, height), Math.sqrt(pixels / (width * height)));
      const png = await pngOf(image, width * scale, height * scale);
      if (!png) continue;
      download(fileName(app, 'png'), png);
      if (scale < 1) app.say(`The PNG is at ${Math.round(100 * scale)}% of the full size. An SVG keeps every detail.`);
      return;
    }
    throw new RangeError('No canvas is small enough.');
  } catch {
    app.say('This browser could not make the PNG. Export an SVG instead.');
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
