// Node 20 cannot import TypeScript, so a script that needs a source file bundles it first.
import { build } from 'rolldown';

export async function loadSource(input) {
  const { output } = await build({ input, write: false });
  return import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
}
