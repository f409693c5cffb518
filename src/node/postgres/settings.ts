// Works out where and how to connect. As in libpq, the string counts first, then its service, then the environment.
import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import { fail } from '../../model/diagnostics.js';
import { words } from '../../model/lists.js';
import { didYouMean } from '../../model/suggest.js';
import { serviceSettings } from './files.js';
import { type Pairs, parseConnectionString } from './url.js';

/** Each keyword, with the variable that stands in for it. */
const VARIABLES = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  dbname: 'PGDATABASE',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  passfile: 'PGPASSFILE',
  service: 'PGSERVICE',
  options: 'PGOPTIONS',
  application_name: 'PGAPPNAME',
  connect_timeout: 'PGCONNECT_TIMEOUT',
  channel_binding: 'PGCHANNELBINDING',
  sslmode: 'PGSSLMODE',
  sslnegotiation: 'PGSSLNEGOTIATION',
  sslrootcert: 'PGSSLROOTCERT',
  sslcrl: 'PGSSLCRL',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslpassword: undefined,
  gssencmode: 'PGGSSENCMODE',
  require_auth: 'PGREQUIREAUTH',
};

/** These have no bearing on one short read. */
const IGNORED = words(`
  client_encoding fallback_application_name keepalives keepalives_idle keepalives_interval keepalives_count
  tcp_user_timeout target_session_attrs load_balance_hosts sslcompression`);

/** To ignore any other value would make the connection less safe than was asked. */
const CHOICES = {
  sslmode: words('disable allow prefer require verify-ca verify-full'),
  sslnegotiation: words('postgres direct'),
  channel_binding: words('disable prefer require'),
  gssencmode: words('disable prefer'),
};

const CONNECT_SECONDS = 10;
const DEFAULT_PORT = '5432';
export const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp'];

type Keywords = { readonly [Keyword in keyof typeof VARIABLES]?: string };

export interface Server {
  /** A name, an address, or the folder of a socket. */
  readonly host: string;
  /** What to connect to, which differs from `host` where `hostaddr` is given. */
  readonly address: string;
  readonly port: number;
}

export interface Settings extends Keywords {
  readonly user: string;
  readonly dbname: string;
  readonly servers: readonly Server[];
  /** 0 is for ever. */
  readonly connectSeconds: number;
}

function checkKeywords(pairs: Pairs): Pairs {
  for (const [keyword] of pairs) {
    if (Object.hasOwn(VARIABLES, keyword) || IGNORED.includes(keyword)) continue;
    const hint = didYouMean(keyword, Object.keys(VARIABLES));
    fail('connection', `relspec does not know the connection parameter ${keyword}.`, { hint });
  }
  return pairs;
}

function keywordsOf(text: string, environment: NodeJS.ProcessEnv): Keywords {
  const stated = checkKeywords(parseConnectionString(text));
  const service = new Map(stated).get('service') ?? environment.PGSERVICE;
  const keywords = new Map([
    ...Object.entries(VARIABLES).map(([keyword, name]) => [keyword, name && environment[name]] as const),
    ...(service ? checkKeywords(serviceSettings(service, environment)) : []),
    ...stated,
  ]);
  for (const [keyword, choices] of Object.entries(CHOICES)) {
    const value = keywords.get(keyword);
    if (value && !choices.includes(value)) fail('connection', `${keyword} must be one of ${choices.join(', ')}.`);
  }
  if (keywords.get('require_auth')) fail('connection', 'relspec cannot enforce require_auth.');
  return Object.fromEntries([...keywords].filter(([, value]) => value));
}

function serversOf(keywords: Keywords): Server[] {
  const [hosts = [], addresses = [], ports = []] = [keywords.host, keywords.hostaddr, keywords.port].map((list) =>
    list?.split(','),
  );
  const count = Math.max(hosts.length, addresses.length, 1);
  if (ports.length > 1 && ports.length !== count) fail('connection', 'There must be one port, or one for each host.');
  return Array.from({ length: count }, (_, i) => {
    const port = Number(ports[ports.length > 1 ? i : 0] || DEFAULT_PORT);
    if (!Number.isInteger(port) || port < 1 || port > 65535) {
      fail('connection', 'The port must be a number from 1 to 65535.');
    }
    const host =
      hosts[i] ||
      addresses[i] ||
      SOCKET_FOLDERS.find((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)) ||
      'localhost';
    return { host, address: addresses[i] || host, port };
  });
}

export function settingsOf(text: string, environment: NodeJS.ProcessEnv): Settings {
  const keywords = keywordsOf(text, environment);
  const seconds = Number(keywords.connect_timeout ?? CONNECT_SECONDS);
  if (!Number.isInteger(seconds)) fail('connection', 'connect_timeout must be a whole number of seconds.');
  const user = keywords.user ?? userInfo().username;
  return {
    ...keywords,
    user,
    dbname: keywords.dbname ?? user,
    servers: serversOf(keywords),
    connectSeconds: Math.max(seconds, 0),
  };
}
