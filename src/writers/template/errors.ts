// Turns Liquid's errors into diagnostics.
import { LiquidError } from 'liquidjs';
import { fail, RelspecError, type SourceLocation } from '../../model/diagnostics.js';
import { locator } from '../../model/positions.js';
import { didYouMean } from '../../model/suggest.js';
import { isUnsteady } from './filters/index.js';
import type { Unit } from './units.js';

interface Circumstances {
  /** Of the template, for an error that has no place of its own. */
  readonly start: SourceLocation;
  readonly filters: readonly string[];
  readonly unit?: Unit;
}

const LIMITS: readonly (readonly [sign: RegExp, message: string])[] = [
  [/^template render limit/, 'The template takes too long.'],
  [/^memory alloc limit|^Invalid (?:string|array) length/, 'The template makes too much text, or too long a list.'],
  [/^parse length limit/, 'The template is too large.'],
  [/^Maximum call stack/, 'The template nests too deeply, or includes itself.'],
];

function placeOf({ token }: LiquidError, start: SourceLocation, filter: string | undefined): SourceLocation {
  const use = [...token.getText().matchAll(/(\|\s*)([\w-]+)/g)].find(([, , name]) => name === filter);
  const within = use ? use.index + (use[1]?.length ?? 0) : 0;
  return locator(token.file ?? start.file, token.input)(token.begin + within);
}

export function explain(error: Error, { start, filters, unit }: Circumstances): never {
  const cause = (LiquidError.is(error) && error.originalError) || error;
  const message = cause.message.replace(/(?:, file:.*)?, line:\d+, col:\d+$/s, '');
  const filter = /^undefined filter: ([\w-]+)$/.exec(message)?.[1];
  const source = LiquidError.is(error) ? placeOf(error, start, filter) : start;
  if (cause instanceof RelspecError) {
    throw new RelspecError(cause.diagnostics.map((each) => ({ ...each, source: each.source ?? source })));
  }
  const limit = LIMITS.find(([sign]) => sign.test(message));
  if (limit) fail('template-limit', limit[1], { source });
  if (filter) {
    const hint = isUnsteady(filter)
      ? 'It depends on the clock, the locale or chance, and the same input must give the same bytes.'
      : didYouMean(filter, filters);
    fail('template', `There is no filter ${filter}.`, { source, hint });
  }
  const variable = /^undefined variable: (.*)$/.exec(message)?.[1];
  if (variable && unit) {
    const names = Object.keys(unit.variables);
    const hint = variable.includes('.')
      ? "relspec's docs/templates.md lists the fields. Test one that may be absent with {% if %}."
      : (didYouMean(variable, names) ?? `In this mode, the variables are: ${names.join(', ')}.`);
    fail('template', `There is no variable ${variable} for ${unit.label}.`, { source, hint });
  }
  return fail('template', `This is not valid Liquid: ${message}.`, { source });
}
