// The server that sent the page. Addresses are relative, so each has the page's secret path.
import type { Answer, Calls, RequestOf, ResultOf, SourceEvent } from '../../picture/view-protocol.js';

export const STOPPED = 'relspec view is no longer running.';

export async function call<Call extends keyof Calls>(
  name: Call,
  request: RequestOf<Call>,
): Promise<Answer<ResultOf<Call>>> {
  const failure = (message: string): Answer<never> => ({ notices: [{ effect: 'error', message }] });
  try {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(name, { method: 'POST', headers, body: JSON.stringify(request) });
    return response.ok ? await response.json() : failure(await response.text());
  } catch {
    return failure(STOPPED);
  }
}

/** A hidden page does not listen: a browser has few connections for one server, and a database is left in peace. */
export function listen(onEvent: (event: SourceEvent) => void, onConnection: (isOpen: boolean) => void): void {
  let events: EventSource | undefined;
  function follow(): void {
    events?.close();
    if (document.hidden) return;
    events = new EventSource('events');
    events.onmessage = ({ data }) => onEvent(JSON.parse(data));
    events.onopen = () => onConnection(true);
    events.onerror = () => onConnection(false);
  }
  document.addEventListener('visibilitychange', follow);
  follow();
}

/** Asking for the job while it runs makes it run once more afterwards, so the last wish is always met. */
export function oneAtATime(job: () => Promise<void>): () => void {
  let [isRunning, isWanted] = [false, false];
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await job();
      }
    } finally {
      isRunning = false;
    }
  };
}
