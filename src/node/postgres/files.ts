// The files in which libpq looks for passwords, services and certificates.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fail } from '../../model/diagnostics.js';
import { plainText } from '../../model/text.js';
import { roughText } from '../decode.js';
import { onFile } from '../errors.js';
import { cut, type Pairs } from './url.js';

const IS_WINDOWS = process.platform === 'win32';

/** Windows has all of these files in one folder, and some under another name. */
export function usualPath(inHome: string, onWindows: string): string {
  return IS_WINDOWS ? join(process.env.APPDATA ?? homedir(), 'postgresql', onWindows) : join(homedir(), inHome);
}

export function textIfPresent(path: string): string | undefined {
  return existsSync(path) ? onFile('read', path, () => plainText(roughText(readFileSync(path)))) : undefined;
}

const linesOf = (path: string): string[] => textIfPresent(path)?.split('\n') ?? [];

/** The fields of a line. A bare `*` matches anything, and is undefined here unless it is the password. */
function fieldsOf(line: string): (string | undefined)[] {
  const fields: (string | undefined)[] = [];
  for (let at = 0; at <= line.length; at++) {
    const start = at;
    let field = '';
    for (; at < line.length && line[at] !== ':'; at++) {
      field += line.charAt(line[at] === '\\' && at + 1 < line.length ? ++at : at);
    }
    fields.push(line.slice(start, at) === '*' && fields.length < 4 ? undefined : field);
  }
  return fields;
}

/** `wanted` is the host, port, database and user. The first line that matches them counts. */
export function passwordFromFile(path: string, wanted: readonly string[]): string | undefined {
  if (!existsSync(path)) return undefined;
  if (!IS_WINDOWS && (statSync(path).mode & 0o077) !== 0) {
    fail('connection', `The server asks for a password, and ${path} is not used because others have access to it.`, {
      hint: `Run chmod 600 ${path}`,
    });
  }
  const entries = linesOf(path)
    .filter((line) => !line.startsWith('#'))
    .map(fieldsOf);
  return entries.find((fields) => fields.length > 4 && wanted.every((value, i) => (fields[i] ?? value) === value))?.[4];
}

export function serviceSettings(service: string, { PGSERVICEFILE, PGSYSCONFDIR }: NodeJS.ProcessEnv): Pairs {
  const paths = [
    PGSERVICEFILE ?? usualPath('.pg_service.conf', '.pg_service.conf'),
    ...(PGSYSCONFDIR ? [join(PGSYSCONFDIR, 'pg_service.conf')] : []),
  ];
  for (const path of paths) {
    const lines = linesOf(path).map((line) => line.trim());
    const start = lines.indexOf(`[${service}]`);
    if (start < 0) continue;
    const end = lines.findIndex((line, i) => i > start && line.startsWith('['));
    return lines.slice(start + 1, end < 0 ? undefined : end).flatMap((line): Pairs => {
      const [keyword, value] = cut(line, '=');
      return value === undefined || line.startsWith('#') ? [] : [[keyword, value]];
    });
  }
  return fail('connection', `There is no service ${service} in ${paths.join(' or ')}.`);
}
