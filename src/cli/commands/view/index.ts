import { fail, RelspecError } from '../../../model/diagnostics.js';
import { unexpected } from '../../../node/errors.js';
import { serve } from '../../../node/loopback.js';
import { repeat } from '../../../node/watch.js';
import { type Flags, requestOf } from '../../flags.js';
import { SourceFinder } from '../../input/finder.js';
import { type Outcome, Run } from '../../run.js';
import { withoutPasswords } from '../../terminal/print.js';
import { Routes } from './routes.js';
import { Session } from './session.js';
import { ViewedSource } from './source.js';

export type ViewFlags = Flags & { readonly port?: string };

/** How often a database is read again, while a page shows it. */
const DATABASE_MILLISECONDS = 3000;

function portOf({ port = '0' }: ViewFlags): number {
  return /^\d+$/.test(port) && Number(port) <= 65535 ? Number(port) : fail('usage', 'A port is a number up to 65535.');
}

/** A fault in the source's text can be mended while it is viewed. Any other ends the command. */
async function check(session: Session, source: ViewedSource, previewsLinks: boolean, run: Run): Promise<void> {
  const layout = source.layout();
  try {
    await session.draw({ previewsLinks, rejected: [] }, () => {});
  } catch (error) {
    if (!(error instanceof RelspecError)) throw error;
    const place = error.diagnostics[0]?.source;
    if (!place || place.file === layout?.path || source.isPiped) throw error;
    run.collect(error);
  }
}

async function start(paths: readonly string[], flags: ViewFlags, run: Run): Promise<Outcome> {
  const [request, port] = [requestOf(paths, flags), portOf(flags)];
  const source = new ViewedSource(request, await new SourceFinder(request, run.inputs, [[]]).find(), flags);
  const [session, previewsLinks] = [new Session(source), flags.inferRelations === true];
  await check(session, source, previewsLinks, run);
  const routes = new Routes(session, previewsLinks);
  const server = await serve(port, routes.handle, (error) => withoutPasswords(unexpected(error)));
  const stops = [server.close, source.watcher.start(() => routes.reload())];
  if (source.isLive) stops.push(repeat(() => (routes.isWatched ? routes.reload() : undefined), DATABASE_MILLISECONDS));
  function stop(): void {
    for (const each of stops) each();
  }
  process.once('SIGINT', stop).once('SIGTERM', stop);
  return { exitCode: 0, standardOutput: `${server.url}\n`, notes: ['Open that address in a browser. Ctrl-C stops.'] };
}

/** Returns once the server runs. The process lives on for as long as that does. */
export async function runView(paths: readonly string[], flags: ViewFlags): Promise<number> {
  const run = new Run(flags);
  return run.complete(() => start(paths, flags, run));
}
