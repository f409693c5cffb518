// Fits a Domain's rectangle to tables that have their place. Tools take a table to be in an area if its corner is.
import { countBelow } from '../../model/positions.js';
import { areaAround, around } from '../../picture/geometry.js';
import type { Point, Rectangle } from '../../picture/picture.js';

const TIGHT_MARGIN = 8;

function holds(area: Rectangle, { x, y }: Point): boolean {
  return x >= area.x && x <= area.x + area.width && y >= area.y && y <= area.y + area.height;
}

const holdsWhole = (area: Rectangle, box: Rectangle): boolean =>
  holds(area, box) && holds(area, { x: box.x + box.width, y: box.y + box.height });

function centralFirst(boxes: readonly Rectangle[]): Rectangle[] {
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
  const [x, y] = [median(boxes.map((box) => box.x)), median(boxes.map((box) => box.y))];
  const distance = (box: Rectangle): number => Math.abs(box.x - x) + Math.abs(box.y - y);
  return boxes.toSorted((a, b) => distance(a) - distance(b));
}

export interface Fit {
  /** Missing where none of its tables can be in it. */
  readonly area?: Rectangle;
  /** Its tables that the area cannot hold without holding others too. */
  readonly outside: ReadonlySet<Rectangle>;
}

export class AreaFitter {
  private readonly fromLeft: readonly Rectangle[];

  constructor(boxes: Iterable<Rectangle>) {
    this.fromLeft = [...boxes].sort((a, b) => a.x - b.x);
  }

  /** The area of the source stays if it is right, or else grows if it can. */
  fit(members: readonly Rectangle[], given: Rectangle | undefined): Fit {
    const own = new Set(members);
    const isClear = (area: Rectangle): boolean => !this.holdsOther(area, own);
    const outside = new Set<Rectangle>();
    const cut = members.filter((box) => !given || !holdsWhole(given, box));
    const grown = given && (cut.length === 0 ? given : around([given, areaAround(cut)]));
    if (grown && isClear(grown)) return { area: grown, outside };

    let held: Rectangle | undefined;
    for (const box of centralFirst(members)) {
      const larger = around(held ? [held, box] : [box]);
      if (isClear(larger)) held = larger;
    }
    const isExact = (area: Rectangle): boolean =>
      isClear(area) && members.every((box) => holdsWhole(area, box) || !holds(area, box));
    const area = held && ([areaAround([held]), around([held], TIGHT_MARGIN)].find(isExact) ?? held);
    for (const box of members) if (!area || !holds(area, box)) outside.add(box);
    return { area, outside };
  }

  private holdsOther(area: Rectangle, own: ReadonlySet<Rectangle>): boolean {
    for (let i = countBelow(this.fromLeft, area.x, ({ x }) => x); ; i++) {
      const box = this.fromLeft[i];
      if (!box || box.x > area.x + area.width) return false;
      if (holds(area, box) && !own.has(box)) return true;
    }
  }
}
