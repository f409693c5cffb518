import { setFlagsFromString } from 'node:v8';
import { CommanderError } from 'commander';
import { codeOf } from '../node/errors.js';
import { createProgram } from './program.js';
import { printError } from './terminal.js';

/** A reader that has had enough, such as `head`, is no error. */
function watch(stream: NodeJS.WriteStream): void {
  stream.on('error', (error) => {
    if (codeOf(error) === 'EPIPE') return;
    process.exitCode = 1;
    if (stream === process.stdout) printError(`Cannot write to standard output: ${error.message}`);
  });
}

// A run is over before optimising the SQL parser's WebAssembly pays off, and Node would wait for that work to end.
setFlagsFromString('--no-wasm-tier-up');
setFlagsFromString('--no-wasm-dynamic-tiering');

watch(process.stdout);
watch(process.stderr);
try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
  if (!(error instanceof CommanderError)) {
    printError(`relspec failed unexpectedly: ${error instanceof Error ? error.message : error}`);
  }
}
