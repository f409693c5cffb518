// How ChartDB draws what a file leaves open.
export const COLORS = {
  table: '#8eb7ff',
  view: '#b0b0b0',
  materializedView: '#7d7d7d',
  area: '#b067e9',
  note: '#ffe374',
};

export const WIDTHS = { usual: 224, most: 450 };

/** A diagram needs a name, and a model does not. */
export const UNTITLED = 'Untitled diagram';

/** A note has no name but in its id. */
export const NOTE_ID = 'note:';

const [HEADER, ROW, FOOTER] = [42, 32, 32];
const FOLDED_ROWS = 10;

export function boxHeight(rows: number, isExpanded = false): number {
  return HEADER + ROW * (isExpanded ? rows : Math.min(rows, FOLDED_ROWS)) + (rows > FOLDED_ROWS ? FOOTER : 0);
}
