import { convert } from '../../src/index.ts';

/** Go code for a test, in which a tag stands between ~ and ~. */
export const go = (body, imports = '') =>
  `package models\nimport ("time"; "database/sql"; "gorm.io/gorm"; "github.com/uptrace/bun"${imports})\n${body.replaceAll('~', '`')}\n`;

/** The statements on one line each, and the diagnostics as "effect code line". */
export async function readAsSql(input, from, options = {}) {
  const { files, diagnostics } = await convert(input, { from, to: 'pgsql', ...options });
  const statements = files[0].text.replace(/^--.*/gm, '').replaceAll('public.', '').replace(/\s+/g, ' ').split(';');
  return {
    sql: statements.map((text) => text.trim().replace('( ', '(').replace(/ \)$/, ')')).filter(Boolean),
    said: diagnostics
      .filter(({ code }) => !/^(?:code-|client-|logical-key)/.test(code))
      .map(({ effect, code, source }) => `${effect} ${code} ${source?.line}`),
  };
}
