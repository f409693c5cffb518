// The one file of the command that Node itself loads.
import { join } from 'node:path';
import { Bundle } from '../node/startup/bundle.js';

export const bundle = new Bundle(require);

export function start(): Promise<void> {
  const { main } = bundle.load(join(__dirname, 'main.cjs')) as typeof import('./main.js');
  return main();
}
