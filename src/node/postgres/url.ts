// The three ways to name a database to psql. No message here repeats the text, which may hold a password.
import { fail } from '../../model/diagnostics.js';

export type Pairs = [keyword: string, value: string][];

const SCHEMES = ['postgresql://', 'postgres://'];

function refuse(problem: string): never {
  return fail('connection', `The connection string ${problem}.`, {
    hint: 'Write postgresql://user:password@host:port/database, with %40 for @, %2F for / and %25 for % in a password.',
  });
}

/** The text before the first separator, and the text after it if there is one. */
export function cut(text: string, separator: string): [string, string?] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + separator.length)];
}

function decode(text = ''): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuse('has a % that starts no valid escape');
  }
}

function parseAddress(text: string): [host: string, port?: string] {
  if (!text.startsWith('[')) return cut(text, ':');
  const [host, rest] = cut(text.slice(1), ']');
  return rest === undefined ? refuse('has a [ that is never closed') : [host, cut(rest, ':')[1]];
}

function parseParameter(text: string): Pairs[number] {
  const [keyword, value] = cut(text, '=');
  if (value === undefined) refuse('has a parameter without a value');
  return text === 'ssl=true' ? ['sslmode', 'require'] : [decode(keyword), decode(value)];
}

/** The `URL` class knows neither several hosts nor a user without a host, and ends a password at `#`. */
function parseUrl(afterScheme: string): Pairs {
  const hasUser = cut(afterScheme, '/')[0].includes('@');
  const [credentials, rest = ''] = hasUser ? cut(afterScheme, '@') : ['', afterScheme];
  const [place, query = ''] = cut(rest, '?');
  // What stands before it is the end of a password, and would be shown as a host or a database.
  if (place.includes('@')) refuse('has an @ after its user and password');
  const [user, password] = cut(credentials, ':');
  const [hosts, database] = cut(place, '/');
  const addresses = hosts.split(',').map(parseAddress);
  const stated: Pairs = [
    ['user', decode(user)],
    ['password', decode(password)],
    ['host', addresses.map(([host]) => decode(host)).join()],
    ['port', addresses.map(([, port]) => decode(port)).join()],
    ['dbname', decode(database)],
  ];
  return [...stated.filter(([, value]) => value !== ''), ...query.split('&').filter(Boolean).map(parseParameter)];
}

function parseKeywords(text: string): Pairs {
  const pairs: Pairs = [];
  for (let rest = text.trim(); rest !== ''; ) {
    const [keyword, after] = cut(rest, '=');
    if (after === undefined || /\s/.test(keyword.trim())) refuse('has a word that no = follows');
    rest = after.trimStart();
    const isQuoted = rest.startsWith("'");
    let [value, at] = ['', isQuoted ? 1 : 0];
    for (; at < rest.length && (isQuoted ? rest[at] !== "'" : !/\s/.test(rest.charAt(at))); at++) {
      value += rest.charAt(rest[at] === '\\' ? ++at : at);
    }
    if (isQuoted && at >= rest.length) refuse('has a quote that is never closed');
    pairs.push([keyword.trim(), value]);
    rest = rest.slice(at + 1).trimStart();
  }
  return pairs;
}

/** Takes a URL, `keyword=value` pairs, or a database's name. */
export function parseConnectionString(text: string): Pairs {
  const scheme = SCHEMES.find((candidate) => text.startsWith(candidate));
  if (scheme) return parseUrl(text.slice(scheme.length));
  const [start, value] = cut(text, '=');
  if (/[:@]/.test(start)) refuse('is no URL for PostgreSQL');
  if (value !== undefined) return parseKeywords(text);
  return text === '' ? [] : [['dbname', text]];
}
