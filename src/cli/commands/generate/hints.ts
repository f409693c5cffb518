// Readers and writers name the flags that would help. `generate` has none of those, but the config has a key for each.
import { capitalized } from '../../../model/names.js';

const KEYS: Readonly<Record<string, string>> = {
  casing: 'source.casing',
  companion: 'companion',
  'database-name': 'createDatabase',
  'from-conn': 'source.connection',
  'infer-relations': 'source.inferRelations',
  'ini-layout': 'iniLayout',
  naming: 'naming',
  'naming-strategy': 'source.namingStrategy',
  'prisma-dbml': 'source.prismaDbml',
  schema: 'filter.schemas',
  table: 'filter.tables',
  template: 'template',
};

export function withKeysForFlags(hint: string): string {
  return hint.replace(/(^|\. | )--(?:to (\w+)|([a-z-]+))/g, (whole, before: string, format?: string, flag = '') => {
    if (!format && !Object.hasOwn(KEYS, flag)) return whole;
    const words = format ? `a target of the format ${format}` : `the key ${KEYS[flag]}`;
    return before === ' ' ? ` ${words}` : before + capitalized(words);
  });
}
