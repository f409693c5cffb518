import { fail, type SourceLocation } from '../../model/diagnostics.js';
import { isConnectionUrl } from '../connections.js';

const VARIABLE = /\$\{([^}]*)(\})?/g;

export const namesConnection = (text: string): boolean =>
  text.includes('${') || text.includes('://') || isConnectionUrl(text);

/** Fills in each `${NAME}` and `${NAME:-fallback}`. */
export function withEnvironment(text: string, source: SourceLocation): string {
  return text.replace(VARIABLE, (_, content: string, end: string | undefined) => {
    const [name = '', ...fallback] = content.split(':-');
    if (!end || !/^\w+$/.test(name)) {
      fail('config', `A variable is written as \${NAME} or \${NAME:-fallback}.`, { source });
    }
    const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
    if (value) return value;
    return fallback.length > 0
      ? fallback.join(':-')
      : fail('config', `The environment variable ${name} is not set.`, { source });
  });
}
