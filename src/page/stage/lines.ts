// The lines on the stage. After a change they take quick routes, until the good ones are ready.
import { drawLink } from '../../picture/draw-link.js';
import type { Picture, Route } from '../../picture/picture.js';
import { quickRoute } from '../../picture/routing/quick.js';
import { svgElement } from '../dom.js';
import { Router } from './router.js';

const isSame = (a: Route, b: Route = []): boolean =>
  a.length === b.length && a.every(({ x, y }, i) => x === b[i]?.x && y === b[i]?.y);

export class Lines {
  routes: Route[] = [];
  /** Set until the good routes are drawn. */
  private waiting: (() => void)[] | undefined;
  /** Without an element while its table is being dragged. */
  private elements: (SVGElement | undefined)[] = [];
  private accents: readonly (string | undefined)[] = [];
  private readonly router = new Router();

  constructor(
    private readonly group: SVGElement,
    private readonly picture: () => Picture,
    private readonly onRouted: () => void,
  ) {}

  /** `accents` are those of the boxes. */
  reset(accents: readonly (string | undefined)[]): void {
    this.accents = accents;
    this.group.replaceChildren();
    this.elements = [];
    this.routes = [];
    this.loosen(this.picture().links.keys());
  }

  /** Takes these lines off their sheet until `settle`, and gives them quick routes. */
  loosen(indexes: Iterable<number>): void {
    this.router.cancel();
    const { links, boxes } = this.picture();
    for (const index of indexes) {
      const link = links[index];
      if (link) this.setRoute(index, quickRoute(link, boxes));
    }
  }

  settle(): void {
    this.waiting ??= [];
    this.group.setAttribute('aria-busy', 'true');
    this.router.route(this.picture(), (routes) => {
      for (const [index, route] of routes.entries())
        if (!isSame(route, this.routes[index])) this.setRoute(index, route);
      this.drawMissing();
      this.group.setAttribute('aria-busy', 'false');
      this.onRouted();
      for (const resolve of this.waiting ?? []) resolve();
      this.waiting = undefined;
    });
    this.drawMissing();
  }

  settled(): Promise<void> {
    return new Promise((resolve) => (this.waiting ? this.waiting.push(resolve) : resolve()));
  }

  draw(index: number): SVGElement | undefined {
    const link = this.picture().links[index];
    return link && svgElement(drawLink(link, index, this.routes[index] ?? [], this.accents[link.to.box]));
  }

  private setRoute(index: number, route: Route): void {
    this.routes[index] = route;
    this.elements[index]?.remove();
    this.elements[index] = undefined;
  }

  private drawMissing(): void {
    for (const index of this.routes.keys()) {
      const made = this.elements[index] ? undefined : this.draw(index);
      if (!made) continue;
      // A line is too thin to point at.
      const d = made.querySelector('.line')?.getAttribute('d') ?? '';
      made.append(svgElement({ tag: 'path', attributes: { class: 'reach', d }, children: [] }));
      this.elements[index] = this.group.appendChild(made);
    }
  }
}
