// No message here repeats the URL, which may hold a password.
import { fail } from '../../model/diagnostics.js';
import { words } from '../../model/lists.js';
import { didYouMean } from '../../model/suggest.js';

const MODES = ['disabled', 'preferred', 'required', 'verify_ca', 'verify_identity'] as const;
type Mode = (typeof MODES)[number];

export interface Settings {
  readonly host: string;
  readonly port: number;
  readonly socket?: string;
  readonly user: string;
  readonly password?: string;
  readonly database: string;
  readonly mode: Mode;
  /** Paths. */
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly fetchesPublicKey: boolean;
  readonly connectSeconds: number;
}

const PARAMETERS = words(`ssl-mode ssl-ca ssl-cert ssl-key ssl sslaccept socket socketPath user password connect-timeout
  allowPublicKeyRetrieval`);

/** An application's URL has these for its own driver. They mean nothing for a schema. */
const IGNORED =
  words(`charset collation timezone serverTimezone loc parseTime connection_limit pool_timeout socket_timeout
  multipleStatements dateStrings supportBigNumbers useUnicode characterEncoding reconnect pool encoding serverVersion`);

/** Each driver has its own spelling, such as ssl-mode, ssl_mode and sslMode. */
const folded = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

function refuse(problem: string, hint?: string): never {
  return fail('connection', `The connection string ${problem}.`, {
    hint:
      hint ??
      'Write mysql://user:password@host:port/database, with %40 for @, %2F for /, %23 for # and %25 for % in a password.',
  });
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuse('has a % that starts no valid escape');
  }
}

function parse(text: string): URL {
  // The class knows no user without a host.
  const whole = text.replace(/^jdbc:/i, '').replace(/^([^/]*\/\/[^/]*@)(?=\/)/, '$1localhost');
  const url = /^(?:mysql|mariadb)[\w+]*:\/\//i.test(whole) && URL.canParse(whole) ? new URL(whole) : undefined;
  if (!url) return refuse('is no URL for MySQL');
  // What stands before it is the end of a password, and would be shown as a host, a database or a parameter.
  const after = [url.pathname, url.hash, ...url.searchParams.keys()];
  return after.some((part) => part.includes('@')) ? refuse('has an @ after its user and password') : url;
}

function parametersOf({ search }: URL): Map<string, string> {
  const known = new Set([...PARAMETERS, ...IGNORED].map(folded));
  const pairs = search.slice(1).split('&').filter(Boolean);
  return new Map(
    pairs.map((pair) => {
      const [name = '', ...value] = pair.split('=').map(decode);
      if (known.has(folded(name))) return [folded(name), value.join('=')];
      const hint = didYouMean(name, PARAMETERS) ?? `It knows ${PARAMETERS.join(', ')}.`;
      return refuse('has a parameter that relspec does not know', hint);
    }),
  );
}

function modeOf(given: ReadonlyMap<string, string>, ca: string | undefined): Mode {
  const [stated, ssl, accept] = [given.get('sslmode'), given.get('ssl'), given.get('sslaccept')];
  if (stated !== undefined) {
    const mode = MODES.find((each) => folded(each) === folded(stated));
    return mode ?? refuse('has an ssl-mode that there is not', `The modes are ${MODES.join(', ')}.`);
  }
  if (ssl === 'false' || ssl === '0') return 'disabled';
  if (accept === 'accept_invalid_certs' || /"rejectUnauthorized"\s*:\s*false/.test(ssl ?? '')) return 'required';
  if ((ssl ?? accept) !== undefined) return 'verify_identity';
  return ca === undefined ? 'preferred' : 'verify_ca';
}

export function settingsOf(text: string, environment: NodeJS.ProcessEnv): Settings {
  const url = parse(text);
  const database = decode(url.pathname.slice(1)) || refuse('names no database');
  const given = parametersOf(url);
  const connectSeconds = Number(given.get('connecttimeout') ?? 10);
  if (!(connectSeconds >= 0 && connectSeconds < 1e6)) refuse('has a connect-timeout that is no number of seconds');
  const [cert, key] = [given.get('sslcert'), given.get('sslkey')];
  // A certificate without a key is of no use to a client, and Prisma names the authority's that way.
  const ca = given.get('sslca') ?? (key === undefined ? cert : undefined);
  return {
    host: decode(url.hostname).replace(/^\[(.*)\]$/, '$1') || 'localhost',
    port: Number(url.port || 3306),
    socket: given.get('socket') ?? given.get('socketpath'),
    user: given.get('user') ?? (decode(url.username) || refuse('names no user')),
    password: given.get('password') ?? (decode(url.password) || environment.MYSQL_PWD),
    database,
    mode: modeOf(given, ca),
    ca,
    cert: key && cert,
    key,
    fetchesPublicKey: given.get('allowpublickeyretrieval') === 'true',
    connectSeconds,
  };
}
