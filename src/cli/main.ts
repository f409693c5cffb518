import { CommanderError } from 'commander';
import { codeOf, reasonFor, unexpected } from '../node/errors.js';
import { createProgram } from './program.js';
import { printError } from './terminal/print.js';

/** A reader that has had enough, such as `head`, is no error. */
function watch(stream: NodeJS.WriteStream): void {
  stream.on('error', (error) => {
    if (codeOf(error) === 'EPIPE') return;
    process.exitCode = 1;
    if (stream === process.stdout)
      printError(`Cannot write to standard output: ${reasonFor(codeOf(error) ?? error.message)}.`);
  });
}

function reportFailure(error: unknown): void {
  process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
  if (!(error instanceof CommanderError)) printError(unexpected(error));
}

watch(process.stdout);
watch(process.stderr);

export async function main(): Promise<void> {
  await createProgram().parseAsync().catch(reportFailure);
}
