// The files that `init` writes.
import { sep } from 'node:path';
import { dump } from 'js-yaml';
import { CONFIG_VERSION } from '../../../node/config/shape.js';
import type { NewTarget } from './targets.js';

const EDITOR_LINE = '# yaml-language-server: $schema=node_modules/relspec/schema/config.schema.json';

const MORE = `# Fail on any loss that is not listed under accept.
# strict: true

# filter: { exclude: [_prisma_migrations] }
# typeOverrides: { types: { timestamp: timestamptz }, columns: { users.id: uuid } }
# renames: { tables: { tbl_user: users }, columns: { tbl_user.usr_name: name } }
# domains: { billing: [invoice*, payments] }
`;

export const STARTER = `Table users {
  id integer [pk, increment]
  email text [not null, unique]
  created_at timestamptz [not null, default: \`now()\`]
}
`;

export type NewSource = { readonly paths: readonly string[]; readonly format?: string } | { readonly variable: string };

const portable = (path: string): string => path.replaceAll(sep, '/');

function entryOf(source: NewSource): unknown {
  if ('variable' in source) return { connection: `\${${source.variable}}` };
  const paths = source.paths.map(portable);
  const path = paths.length === 1 ? paths[0] : paths;
  return source.format ? { path, format: source.format } : path;
}

export function configText(source: NewSource, targets: readonly NewTarget[]): string {
  const sections = [
    { source: entryOf(source) },
    { targets: targets.map(({ format, path }) => ({ format, path: portable(path) })) },
  ];
  return [`${EDITOR_LINE}\nversion: ${CONFIG_VERSION}\n`, ...sections.map((part) => dump(part)), MORE].join('\n');
}
