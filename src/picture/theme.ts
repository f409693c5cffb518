// Plain colours and class selectors alone, which every SVG renderer knows.
import { FONT_SIZES } from './geometry.js';

export type Theme = 'light' | 'dark';

export const PALETTES = {
  light: {
    canvas: '#f6f8fa',
    box: '#ffffff',
    border: '#c5ced9',
    header: '#33465e',
    text: '#1c2430',
    muted: '#667283',
    line: '#66758a',
    primary: '#a86500',
    foreign: '#1f66d1',
    note: '#fff6c2',
    added: '#1a7f37',
    removed: '#cf222e',
    changed: '#a86500',
  },
  dark: {
    canvas: '#10151c',
    box: '#1b232e',
    border: '#3a4657',
    header: '#364a66',
    text: '#e3e9f1',
    muted: '#97a3b4',
    line: '#8797ad',
    primary: '#e8b04b',
    foreign: '#6cabff',
    note: '#e9df9f',
    added: '#2f9e4f',
    removed: '#e5534b',
    changed: '#c28518',
  },
} as const satisfies Record<Theme, Record<string, string>>;

/** For areas without a colour of their own. White text can be read on each. */
export const ACCENTS = ['#2f6fb5', '#2a7f62', '#9a5b13', '#7a4fb3', '#b04468', '#1f7c8c', '#66751f', '#b3502d'];

export const FONT_FAMILY = '-apple-system, Segoe UI, Helvetica, Arial, Liberation Sans, sans-serif';

/** Black or white, whichever is easier to read on a `#rgb` or `#rrggbb` colour. */
export function inkOn(color: string): string {
  const digits = color.length === 4 ? color.slice(1).replace(/./g, '$&$&') : color.slice(1);
  const channel = (i: number): number => Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16);
  return 0.299 * channel(0) + 0.587 * channel(1) + 0.114 * channel(2) > 150 ? PALETTES.light.text : '#ffffff';
}

/** The style sheet for what `draw.ts` makes. */
export function styleOf(theme: Theme): string {
  const palette = PALETTES[theme];
  const changes = (['added', 'removed', 'changed'] as const).flatMap((change) => [
    `.table.${change} .header, .row.${change} .band, .row.${change} .mark { fill: ${palette[change]}; }`,
    `.table.${change} .frame, .link.${change} .line, .link.${change} .ends { stroke: ${palette[change]}; }`,
    `.row.${change} .band { fill-opacity: 0.18; }`,
  ]);
  return [
    `.picture { font-family: ${FONT_FAMILY}; }`,
    `.canvas { fill: ${palette.canvas}; }`,
    `.frame { fill: ${palette.box}; stroke: ${palette.border}; }`,
    `.header { fill: ${palette.header}; }`,
    `.title { font-size: ${FONT_SIZES.title}px; font-weight: 600; }`,
    `.badge { font-size: ${FONT_SIZES.type}px; text-anchor: end; opacity: 0.8; }`,
    `.band { fill: ${palette.foreign}; fill-opacity: 0; }`,
    `.name { font-size: ${FONT_SIZES.name}px; fill: ${palette.text}; }`,
    `.primary .name { font-weight: 600; }`,
    `.type { font-size: ${FONT_SIZES.type}px; fill: ${palette.muted}; text-anchor: end; }`,
    `.more { font-size: ${FONT_SIZES.type}px; fill: ${palette.muted}; font-style: italic; }`,
    `.mark { font-size: 9px; font-weight: 700; fill: ${palette.muted}; }`,
    `.foreign .mark { fill: ${palette.foreign}; }`,
    `.primary .mark { fill: ${palette.primary}; }`,
    `.line { fill: none; stroke: ${palette.line}; stroke-width: 1.5; }`,
    `.dashed .line { stroke-dasharray: 6 4; }`,
    `.ends { fill: none; stroke: ${palette.line}; stroke-width: 1.5; }`,
    `.region { fill-opacity: ${theme === 'light' ? 0.07 : 0.14}; stroke-opacity: 0.5; }`,
    `.area-name { font-size: ${FONT_SIZES.area}px; font-weight: 600; fill: ${palette.text}; }`,
    `.paper { fill: ${palette.note}; stroke: ${palette.border}; }`,
    `.note-text { font-size: ${FONT_SIZES.note}px; fill: ${palette.text}; }`,
    `.row.removed .name { text-decoration: line-through; }`,
    ...changes,
  ].join('\n');
}
