// A diff as a page: one picture of both sides, with the differences in colour.

import type { Rename } from '../../compare/renames.js';
import { pictureCanvas } from '../../derive/picture/content.js';
import { section } from '../../derive/picture/facts.js';
import { pictureOf } from '../../derive/picture/index.js';
import { courseOf, foldPartitions } from '../../derive/picture/partitions.js';
import { printPage } from '../../formats/html/document.js';
import { lower } from '../../lower/index.js';
import { arrangePicture } from '../../lower/passes/picture.js';
import { withSavedLayout } from '../../lower/saved-layout.js';
import type { Database } from '../../model/database.js';
import { type Report, required } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { groupBy } from '../../model/lists.js';
import { allOf, finderOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import { sizeOf } from '../../picture/geometry.js';
import type { Box, Change } from '../../picture/picture.js';
import { pageOf } from '../../plan/page.js';
import { type Differences, printDifference, summaryOf } from '../print.js';
import { differenceLocator, markBox, type TableDifference } from './marks.js';
import { unionOf, withHints } from './union.js';

type Sides = readonly [old: Database, wanted: Database];

export interface Drawing extends Differences {
  /** As they were compared. */
  readonly sides: Sides;
  /** As they were read, with their groups and positions. */
  readonly sources: Sides;
  readonly renames: readonly Rename[];
  readonly layout?: TextFile;
}

type ByBox = ReadonlyMap<string, readonly TableDifference[]>;

/** In the order of the union's links. A line stands for every key between the same columns. */
function linkChanges(union: Database, [old, wanted]: Sides, byBox: ByBox): (Change | undefined)[] {
  const [findOld, findNew] = [finderOf(old, 'tables'), finderOf(wanted, 'tables')];
  return allOf(union, 'tables').flatMap((table) => {
    const found = byBox.get(nameKey(table));
    const named = new Set(
      found?.filter(({ difference }) => difference.kind === 'foreign key').map(({ member }) => member),
    );
    const [before, after] = [findOld(table), findNew(table)].map((side) => groupBy(side?.foreignKeys ?? [], courseOf));
    return table.item.foreignKeys.map((key) => {
      const [was, is] = [before?.get(courseOf(key)), after?.get(courseOf(key))];
      if (!was || !is) return found && (is ? 'added' : 'removed');
      return [...was, ...is].some(({ name }) => named.has(name)) ? 'changed' : undefined;
    });
  });
}

/** Returns a function that gives a box the panel of the last side that has its table, and its marks. */
function boxFinisher(sides: Sides, byBox: ByBox): (box: Box) => Box {
  const panels = new Map(sides.flatMap((side) => pageOf(side).picture.boxes.map((box) => [nameKey(box), box])));
  return (box) => {
    const { sections, sql } = panels.get(nameKey(box)) ?? box;
    return markBox({ ...box, sections, sql }, byBox.get(nameKey(box)));
  };
}

function arranged(union: Database, finish: (box: Box) => Box, report: Report): Database {
  const arrange = arrangePicture((drawn) => {
    const sizes = new Map(pictureOf(drawn).boxes.map((box) => [nameKey(box), sizeOf(finish(box))]));
    return {
      ...pictureCanvas(drawn),
      sizeOf: ({ name }, schema) => required(sizes.get(nameKey({ schema, name })), 'a box'),
    };
  });
  return lower(union, [{ label: 'The page', support: {}, names: [arrange] }], report);
}

export function printDiffPage(drawing: Drawing, report: Report): string {
  const { sides, sources, differences, layout } = drawing;
  const located = differences.map(differenceLocator(sides, drawing.renames));
  const byBox = groupBy(located.flat(), ({ box }) => box);
  const folded: Sides = [foldPartitions(sides[0]), foldPartitions(sides[1])];
  const union = withHints(unionOf(...folded), ...sources);
  const finish = boxFinisher(sides, byBox);
  const plain = pictureOf(arranged(layout ? withSavedLayout(union, layout, report) : union, finish, report));
  const changes = linkChanges(union, folded, byBox);
  const picture = {
    ...plain,
    title: plain.title ? `Changes to ${plain.title}` : 'Schema changes',
    comment: undefined,
    boxes: plain.boxes.map(finish),
    links: plain.links.map((link, i) => ({ ...link, change: changes[i] })),
  };
  const listed = (isInTable: boolean): string[] =>
    differences.filter((_, i) => Boolean(located[i]?.length) === isInTable).map(printDifference);
  const sections = [
    ...section('Summary', summaryOf(drawing)),
    ...section('Outside the tables', listed(false)),
    ...section('In the tables', listed(true)),
  ];
  return printPage({ picture, sections, isDiff: true });
}
