// A server for one user's browser. Any web page can send it requests, so it answers only those that have its secret
// path, name this machine as their host, and come from no other origin.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { fail } from '../model/diagnostics.js';
import { codeOf } from './errors.js';

const ADDRESS = '127.0.0.1';
const MAX_BODY_BYTES = 32 * 1024 * 1024;

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "frame-ancestors 'none'",
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** The server answers it with the status and the message. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Exchange {
  /** The method, and the path after the secret: `GET /events`. */
  readonly route: string;
  json(): Promise<unknown>;
  send(type: string, body: string): void;
  /** Starts a stream of server-sent events, and returns the function that sends one. */
  stream(onClose: () => void): (event: unknown) => void;
}

async function jsonOf(request: IncomingMessage): Promise<unknown> {
  const { 'content-type': type, 'content-length': length } = request.headers;
  if (type?.split(';')[0] !== 'application/json') throw new Refusal(415, 'The request must be JSON.');
  // Node reads no more than the stated length.
  if (length === undefined) throw new Refusal(411, 'The request must state its length.');
  if (Number(length) > MAX_BODY_BYTES) throw new Refusal(413, 'The text is too large.');
  const chunks: Buffer[] = [];
  for await (const chunk of request) chunks.push(chunk);
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'The request must be JSON.');
  }
}

function routeOf({ headers: { host = '', origin }, method, url = '', socket }: IncomingMessage, root: Buffer): string {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  if (host !== ADDRESS + port && host !== `localhost${port}`) throw new Refusal(403, 'This host name is refused.');
  if (origin !== undefined && origin !== `http://${host}`) throw new Refusal(403, 'Other origins are refused.');
  const start = Buffer.from(url).subarray(0, root.length);
  if (start.length !== root.length || !timingSafeEqual(start, root)) {
    throw new Refusal(403, 'Open the whole address that relspec view has printed.');
  }
  return `${method} /${url.slice(root.length).split('?')[0]}`;
}

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
}

function exchangeOf(request: IncomingMessage, response: ServerResponse, root: Buffer): Exchange {
  return {
    route: routeOf(request, root),
    json: () => jsonOf(request),
    send: (type, body) => send(response, 200, type, body),
    stream(onClose) {
      response.writeHead(200, { ...HEADERS, 'content-type': 'text/event-stream' }).on('close', onClose);
      return (event) => response.write(`data: ${JSON.stringify(event)}\n\n`);
    },
  };
}

/** Port 0 is any free one. `explain` gives the message for an error that `handle` did not mean to throw. */
export async function serve(
  port: number,
  handle: (exchange: Exchange) => Promise<void>,
  explain: (error: unknown) => string,
): Promise<{ readonly url: string; close(): void }> {
  const root = Buffer.from(`/${randomBytes(16).toString('hex')}/`);
  const server = createServer(async (request, response) => {
    try {
      await handle(exchangeOf(request, response, root));
    } catch (error) {
      const { status, message } = error instanceof Refusal ? error : new Refusal(500, explain(error));
      if (response.headersSent) response.end();
      else send(response.setHeader('connection', 'close'), status, 'text/plain', `${message}\n`);
    }
  });
  await once(server.listen(port, ADDRESS), 'listening').catch((error: unknown) => {
    const reason = codeOf(error) === 'EADDRINUSE' ? 'it is in use' : `the system refuses it (${codeOf(error)})`;
    fail('port', `Cannot listen on port ${port}: ${reason}.`, { hint: 'Without --port, a free one is taken.' });
  });
  const address = server.address();
  return {
    url: `http://${ADDRESS}:${typeof address === 'object' ? address?.port : port}${root}`,
    close: () => server.close().closeAllConnections(),
  };
}
