// Finds the scripts of a folder.

import { join } from 'node:path';
import { inScriptOrder, NAME_PATTERN, passOver, type ScriptName } from '../../formats/script/numbered.js';
import { fail, type Report } from '../../model/diagnostics.js';
import { entriesIn, hasExtensionOf, isFolder } from '../paths.js';

function sqlFilesIn(folder: string, report: Report): string[] {
  return entriesIn(folder)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (!hasExtensionOf('sqldir', path) && !isFolder(path)) return [];
      if (entry.isDirectory()) {
        if (!entry.name.startsWith('.') && entry.name !== 'node_modules') return sqlFilesIn(path, report);
        passOver(path, 'the folder is hidden, or holds installed packages', report);
      } else if (entry.isFile()) return [path];
      else passOver(path, entry.isSymbolicLink() ? 'it is a symbolic link' : 'it is no plain file', report);
      return [];
    });
}

/** In the order in which they run. */
export function scriptsIn(folder: string, report: Report): (ScriptName & { readonly path: string })[] {
  const files = sqlFilesIn(folder, report).map((path) => ({ path }));
  const scripts = inScriptOrder(files, report);
  if (scripts.length > 0) return scripts;
  return fail('no-input', `There is no script in ${folder}.`, {
    hint: `A script is named ${NAME_PATTERN}, such as 1_001_create_users.sql.`,
  });
}
