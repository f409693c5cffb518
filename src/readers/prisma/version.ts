// A schema does not say which version of Prisma it is for, and that decides the key of an implicit relation's table.
import type { ReadContext, TextFile } from '../../model/formats.js';

const MANIFESTS = ['package.json', '../package.json', '../../package.json'];

function majorIn({ text }: TextFile): number | undefined {
  try {
    const { dependencies, devDependencies } = JSON.parse(text);
    const packages = { ...dependencies, ...devDependencies };
    const major = /^[~^=v]?(\d+)/.exec(packages.prisma ?? packages['@prisma/client'])?.[1];
    return major === undefined ? undefined : Number(major);
  } catch {
    return undefined;
  }
}

/** Whether the nearest `package.json` that has Prisma asks for a version before 6. */
export async function isBeforePrisma6(schema: TextFile, { loadImport, report }: ReadContext): Promise<boolean> {
  for (const path of MANIFESTS) {
    const manifest = await loadImport(path, schema);
    const major = manifest && majorIn(manifest);
    if (!manifest || major === undefined) continue;
    if (major < 6) {
      const message = `The tables of implicit relations get a unique index and no primary key, as in Prisma ${major}.`;
      report({ code: 'join-table', effect: 'assumed', message, source: { file: manifest.path, line: 1, column: 1 } });
    }
    return major < 6;
  }
  return false;
}
