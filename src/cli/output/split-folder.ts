// Writes each part of a split into one folder, and clears away the parts that are gone.

import { extname, join } from 'node:path';
import { BANNER, FOLDER_BANNER, isPartOfFolder } from '../../formats/banner.js';
import type { WritableFormat } from '../../formats/index.js';
import type { TargetOptions } from '../../index.js';
import { writeBuilt } from '../../library/write.js';
import type { TextFile } from '../../model/formats.js';
import type { Inputs } from '../../node/inputs.js';
import { currentText } from '../../node/outputs.js';
import { entriesIn, fileIdentity, isFolder } from '../../node/paths.js';
import { stemGiver } from '../../select/file-names.js';
import type { Part } from '../../select/split.js';
import type { Run } from '../run.js';
import { type Destination, type Target, withDatabaseName } from './delivery.js';
import { changesAt, companionAt } from './destination.js';

const COMPANION_FILES = ['after.sql', 'before.sql'];

/** Marks the file as one that goes when its part does. */
function marked(text: string, format: WritableFormat): string {
  if (format === 'json')
    return text.replace(/"relspec": \d+,/, (version) => `${version}\n  "$comment": "${FOLDER_BANNER}",`);
  return format === 'yaml' ? `# ${FOLDER_BANNER}\n${text}` : text.replace(BANNER, FOLDER_BANNER);
}

/** The companion SQL that no part has any more, each time followed by its folder if nothing else is in there. */
function staleCompanions(root: string, written: readonly Destination[], inputs: Inputs): string[] {
  const kept = new Set(written.flatMap(({ paths }) => paths.map((path) => fileIdentity(path))));
  const isStale = (path: string): boolean =>
    isPartOfFolder(currentText(path) ?? '') && !kept.has(fileIdentity(path)) && !inputs.includes(path);
  const folders = entriesIn(root).flatMap((entry) => (entry.isDirectory() ? join(root, entry.name) : []));
  return folders.sort().flatMap((folder) => {
    const files = COMPANION_FILES.map((file) => join(folder, file)).filter(isStale);
    return files.length > 0 && files.length === entriesIn(folder).length ? [...files, folder] : files;
  });
}

export async function destinationsOfParts(
  parts: readonly Part[],
  { path, format, companion }: Target & { readonly path: string },
  options: TargetOptions,
  run: Run,
): Promise<Destination[]> {
  const files: TextFile[] = [];
  const companions: Destination[] = [];
  const stemOf = stemGiver();
  for (const { name, database } of parts) {
    run.progress(`Writing ${name}`);
    const stem = stemOf(name);
    const written = run.collect(
      await writeBuilt(database, { ...withDatabaseName(options, database.name), layout: 'file' }),
    );
    for (const file of written.files) files.push({ path: stem + extname(file.path), text: marked(file.text, format) });
    if (companion && written.companion) {
      const scripts = written.companion.map((file) => ({ ...file, text: marked(file.text, 'pgsql') }));
      companions.push(companionAt(join(companion, stem), scripts, run.inputs));
    }
  }
  const changes = changesAt(path, files, run.inputs);
  const stale = [
    ...changes.stale,
    ...(companion && isFolder(companion) ? staleCompanions(companion, companions, run.inputs) : []),
  ];
  return [{ path, format, ...changes, stale }, ...companions];
}
