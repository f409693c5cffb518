import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { build } from '../src/build/index.ts';
import { pictureOf } from '../src/derive/picture/index.ts';
import { lower } from '../src/lower/index.ts';
import { arrange } from '../src/lower/passes/arrange.ts';
import { portY, rectangleOf } from '../src/picture/geometry.ts';
import { routeLinks } from '../src/picture/routing/index.ts';
import { seeded } from './support/random-models.js';
import { lowered } from './support/relspec.js';

const sizeOf = ({ columns }) => ({ width: 220, height: 57 + 37 * columns.length });
const named = (i) => ({ schema: 'public', name: `t${i}` });
const range = (length) => Array.from({ length }, (_, i) => i);

/** Each table is `{ parents, rows, position }`, and each group lists its tables. Both refer to tables by index. */
function modelFrom(tables, groups = []) {
  const column = (name) => ({ name, type: { kind: 'integer', bits: 32 } });
  const drafts = tables.map(({ parents = [], rows = 2, position }, i) => ({
    name: `t${i}`,
    position,
    columns: ['id', ...range(rows).map((n) => `c${n}`), ...parents.map((_, n) => `key${n}`)].map(column),
    primaryKey: { columns: ['id'] },
    foreignKeys: parents.map((parent, n) => ({
      columns: [`key${n}`],
      references: { ...named(parent % tables.length), columns: ['id'] },
    })),
  }));
  const domains = groups.map(({ members, position }, i) => ({
    name: `g${i}`,
    position,
    tables: [...new Set(members.map((member) => member % tables.length))].map(named),
  }));
  return build({ schemas: [{ name: 'public', tables: drafts }], domains });
}

function arranged(tables, groups) {
  const diagnostics = [];
  const model = modelFrom(tables, groups);
  const target = { label: 'Test', support: {}, names: [arrange({ sizeOf, grid: 24 })] };
  const { schemas, domains } = lower(model, [target], (diagnostic) => diagnostics.push(diagnostic));
  const boxes = schemas[0].tables.map((table) => ({ name: table.name, ...table.position, ...sizeOf(table) }));
  return { model, boxes, domains, diagnostics };
}

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const holds = (area, { x, y }) => x >= area.x && x <= area.x + area.width && y >= area.y && y <= area.y + area.height;
const extent = (boxes, from, size) =>
  Math.max(...boxes.map((box) => box[from] + box[size])) - Math.min(...boxes.map((box) => box[from]));

const coordinate = fc.integer({ min: -900, max: 900 });
const point = fc.record({ x: coordinate, y: coordinate });
const rectangle = fc.record({ x: coordinate, y: coordinate, width: fc.nat(900), height: fc.nat(900) });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const tablesAt = (position) =>
  fc.array(fc.record({ parents: fc.array(fc.nat(40), { maxLength: 3 }), rows: fc.nat(9), position }), {
    minLength: 1,
    maxLength: 40,
    size: 'max',
  });
const unplaced = tablesAt(fc.constant(undefined));

describe('a layout', () => {
  test('has no overlap, and each area holds exactly its tables or reports the rest', () => {
    const groups = fc.array(fc.record({ members: fc.array(fc.nat(40)), position: maybe(rectangle) }), { maxLength: 4 });
    const property = fc.property(fc.oneof(unplaced, tablesAt(maybe(point))), groups, (tables, wanted) => {
      const { model, boxes, domains, diagnostics } = arranged(tables, wanted);
      expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
      for (const { position, tables: members } of domains) {
        const inside = boxes.filter((box) => holds(position, box));
        expect(inside.map(({ name }) => name).sort()).toEqual(members.map(({ name }) => name).sort());
      }
      const memberships = (all) => all.flatMap((domain) => domain.tables).length;
      const reported = diagnostics.filter(({ code }) => code === 'area-membership');
      expect(memberships(domains) + reported.length).toBe(memberships(model.domains));
    });
    fc.assert(property, seeded(80));
  });

  test('that is computed draws all groups that share no table, each box wholly inside', () => {
    const property = fc.property(unplaced, fc.integer({ min: 1, max: 5 }), (tables, count) => {
      const groups = range(count).map((n) => ({ members: range(tables.length).filter((i) => i % (count + 1) === n) }));
      const { boxes, domains, diagnostics } = arranged(tables, groups);
      expect(diagnostics).toEqual([]);
      for (const { position } of domains) {
        const touched = boxes.filter((box) => overlap(position, box));
        const isInside = (box) =>
          holds(position, box) && holds(position, { x: box.x + box.width, y: box.y + box.height });
        expect(touched.filter((box) => !isInside(box))).toEqual([]);
        expect(domains.filter((other) => overlap(other.position, position))).toHaveLength(1);
      }
    });
    fc.assert(property, seeded(40));
  });

  test('keeps given places and areas, and puts a new table beside its parent', () => {
    const area = { x: -50, y: -50, width: 400, height: 400 };
    const { boxes, domains, diagnostics } = arranged(
      [{ position: { x: 0.5, y: -3 } }, { position: { x: 5000, y: 4000 } }, { parents: [1] }],
      [{ members: [0], position: area }],
    );
    expect(boxes.slice(0, 2)).toMatchObject([
      { x: 0.5, y: -3 },
      { x: 5000, y: 4000 },
    ]);
    expect(Math.hypot(boxes[2].x - 5000, boxes[2].y - 4000)).toBeLessThan(400);
    expect([domains[0].position, diagnostics]).toEqual([area, []]);
  });

  test('moves a table down where a taller box would cover it, and says so', () => {
    const { boxes, diagnostics } = arranged([{ position: { x: 0, y: 0 } }, { position: { x: 0, y: 140 } }]);
    expect(boxes).toMatchObject([
      { x: 0, y: 0 },
      { x: 0, y: 192 },
    ]);
    expect(diagnostics).toMatchObject([{ code: 'position', effect: 'assumed' }]);
  });

  test('leaves a table out of its area rather than take in a stranger', () => {
    const row = [0, 300, 600, 900].map((x) => ({ position: { x, y: 0 } }));
    const { domains, diagnostics } = arranged(row, [{ members: [0, 1, 3] }]);
    expect(domains[0].tables).toEqual([named(0), named(1)]);
    expect(diagnostics).toMatchObject([{ code: 'area-membership', effect: 'dropped', object: named(3) }]);
  });

  test.each([
    ['a hub', (i) => ({ parents: i ? [0] : [] })],
    ['a chain', (i) => ({ parents: i ? [i - 1] : [] })],
    ['tables without links', () => ({})],
    ['tables that are all on one spot', () => ({ position: { x: 0, y: 0 } })],
  ])('of %s is about as wide as a screen is', (_, tableAt) => {
    const { boxes } = arranged(range(300).map(tableAt));
    const aspect = extent(boxes, 'x', 'width') / extent(boxes, 'y', 'height');
    expect(aspect).toBeGreaterThan(0.8);
    expect(aspect).toBeLessThan(3);
  });
});

describe('a line', () => {
  const drawn = async (tables) => {
    const picture = pictureOf(await lowered(modelFrom(tables), 'svg'));
    return { ...picture, routes: routeLinks(picture) };
  };
  const segmentsOf = (route) =>
    route.slice(1).map((to, i) => {
      const from = route[i];
      return {
        x: Math.min(from.x, to.x),
        y: Math.min(from.y, to.y),
        width: Math.abs(to.x - from.x),
        height: Math.abs(to.y - from.y),
      };
    });

  test('runs at right angles from its column to its key, wherever the tables are', async () => {
    const property = fc.asyncProperty(tablesAt(point), async (tables) => {
      const { boxes, links, routes } = await drawn(tables);
      for (const [i, { from, to }] of links.entries()) {
        for (const [end, place] of [
          [from, routes[i][0]],
          [to, routes[i].at(-1)],
        ]) {
          const { x, width } = rectangleOf(boxes[end.box]);
          expect([x, x + width]).toContain(place.x);
          expect(place.y).toBe(portY(boxes[end.box], end));
        }
        expect(segmentsOf(routes[i]).filter(({ width, height }) => width > 0 && height > 0)).toEqual([]);
      }
    });
    await fc.assert(property, seeded(25));
  });

  test('passes under no table of a computed layout', async () => {
    const property = fc.asyncProperty(unplaced, async (tables) => {
      const { boxes, routes } = await drawn(tables);
      const rectangles = boxes.map(rectangleOf);
      expect(routes.flatMap(segmentsOf).filter((part) => rectangles.some((box) => overlap(part, box)))).toEqual([]);
    });
    await fc.assert(property, seeded(25));
  });

  test('shares its way with lines to the same key, and with no others', async () => {
    const { links, routes } = await drawn(range(30).map((i) => ({ parents: i < 3 ? [] : [i % 3] })));
    const runAlong = (a, b) =>
      a.width === 0 && b.width === 0
        ? a.x === b.x && a.y < b.y + b.height && b.y < a.y + a.height
        : a.height === 0 && b.height === 0 && a.y === b.y && a.x < b.x + b.width && b.x < a.x + a.width;
    const sharing = range(links.length)
      .flatMap((i) => range(i).map((j) => [i, j]))
      .filter(([i, j]) => segmentsOf(routes[i]).some((a) => segmentsOf(routes[j]).some((b) => runAlong(a, b))));
    expect(sharing.length).toBeGreaterThan(links.length);
    expect(sharing.filter(([i, j]) => links[i].to.box !== links[j].to.box)).toEqual([]);
  });

  test('is drawn between tables that are absurdly far apart', async () => {
    const { routes } = await drawn([{ position: { x: 0, y: 0 } }, { parents: [0], position: { x: 9e8, y: 9e8 } }]);
    expect(routes).toMatchObject([{ length: 4 }]);
  });
});
