// What goes wrong between here and a server of any engine.
import { countOf } from '../model/lists.js';
import { codeOf } from './errors.js';

export const QUERY_SECONDS = 60;
export const GOODBYE_SECONDS = 1;

export const LOST = 'the connection is lost';

/** After these, another kind of encryption would fare no better. */
const UNREACHABLE = new Map(
  Object.entries({
    ECONNREFUSED: 'the connection is refused',
    ENOENT: 'no server has a socket there',
    ENOTFOUND: 'the host is not known',
    EAI_AGAIN: 'the name of the host cannot be looked up',
    EHOSTUNREACH: 'the host cannot be reached',
    ENETUNREACH: 'the network cannot be reached',
    ETIMEDOUT: 'the host does not answer',
  }),
);

class Silence extends Error {
  constructor(seconds: number) {
    super(`there is no answer within ${countOf(seconds, 'second')}`);
  }
}

export const isUnreachable = (error: unknown): boolean =>
  error instanceof Silence || UNREACHABLE.has(codeOf(error) ?? '');

export function plainReasonOf(error: unknown): string {
  const [code = '', message] = [codeOf(error), error instanceof Error ? error.message : String(error)];
  if (code === 'ECONNRESET' || code === 'EPIPE') return LOST;
  return UNREACHABLE.get(code) ?? message.replace(/\.$/, '');
}

export const addressOf = (host: string, port: number): string =>
  host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;

/** Cuts the connection if the server takes longer, so that nothing keeps the process waiting. 0 is for ever. */
export function within<Result>(seconds: number, socket: { destroy(): void }, answer: Promise<Result>): Promise<Result> {
  if (seconds === 0) return answer;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new Silence(seconds));
      socket.destroy();
    }, seconds * 1000);
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
