const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const turn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Holds back Ctrl-C and its like until the job has cleaned up. The job can ask whether one has come. */
export async function uninterrupted<Result>(
  job: (isInterrupted: () => Promise<boolean>) => Result | Promise<Result>,
): Promise<Result> {
  const fatal = SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  let received: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => {
    received = signal;
  };
  async function isInterrupted(): Promise<boolean> {
    // Only a whole turn of the event loop is sure to deliver one.
    await turn();
    await turn();
    return received !== undefined;
  }
  for (const signal of fatal) process.on(signal, note);
  try {
    return await job(isInterrupted);
  } finally {
    await isInterrupted();
    for (const signal of fatal) process.off(signal, note);
    // Windows can receive SIGHUP, but not send it.
    if (received) process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : received);
  }
}
