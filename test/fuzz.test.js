import { expect, test } from 'vitest';
import { faultOf, PARSERS } from './support/fuzz.js';
import { mutated, randomOf } from './support/mutations.js';

const SEED = Number(process.env.RELSPEC_TEST_SEED ?? 1);
const RUNS = 60 * Number(process.env.RELSPEC_TEST_SCALE ?? 1);

test.each(Object.keys(PARSERS))('%s: a damaged input gives a result, or an error with its place', async (name) => {
  const [parser, random] = [PARSERS[name], randomOf(SEED)];
  const samples = await parser.samples();
  for (let run = 0; run < RUNS; run++) {
    const text = mutated(samples, random);
    expect(await faultOf(parser, text, random), JSON.stringify(text)).toBeUndefined();
  }
  // No input has left the parser broken for the next.
  await parser.run(samples[0], random);
});
