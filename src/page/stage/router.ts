// Routes the lines of a large picture in a worker, so that the page never waits for it.
import type { Picture, Route } from '../../picture/picture.js';
import { routeLinks } from '../../picture/routing/index.js';
import bundle from './route-worker.ts?bundle';

/** Up to this many boxes and links, routing takes no longer than starting a worker. */
const FEW_PARTS = 120;

export class Router {
  private worker?: Worker;
  private address?: string;

  /** `done` is not called if another picture is asked for first. */
  route(picture: Picture, done: (routes: Route[]) => void): void {
    this.cancel();
    if (picture.boxes.length + picture.links.length <= FEW_PARTS) {
      done(routeLinks(picture));
      return;
    }
    this.address ??= URL.createObjectURL(new Blob([bundle.script], { type: 'text/javascript' }));
    this.worker = new Worker(this.address);
    this.worker.onmessage = ({ data }: MessageEvent<Route[]>) => {
      this.cancel();
      done(data);
    };
    // A site that shows the page may forbid workers.
    this.worker.onerror = () => done(routeLinks(picture));
    this.worker.postMessage(picture);
  }

  cancel(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
