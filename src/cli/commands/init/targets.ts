// Picks the targets of a new config, and a place for each at which nobody's work is replaced.

import { join, parse, resolve, sep } from 'node:path';
import { FORMATS, type WritableFormat } from '../../../formats/index.js';
import { plainText } from '../../../model/text.js';
import { currentText } from '../../../node/outputs.js';
import { filesIn, isFolder } from '../../../node/paths.js';
import type { Survey } from './survey.js';

export interface NewTarget {
  readonly format: WritableFormat;
  readonly path: string;
}

const USUAL_PATHS: Partial<Record<WritableFormat, string>> = {
  drizzle: 'src/db/schema.ts',
  prisma: 'prisma/schema.prisma',
  typeorm: 'src/entities/',
  drawdb: 'docs/schema.ddb',
  chartdb: 'docs/schema.chartdb.json',
};

const ORM_PACKAGES: readonly (readonly [WritableFormat, string])[] = [
  ['drizzle', 'drizzle-orm'],
  ['prisma', '@prisma/client'],
  ['prisma', 'prisma'],
  ['typeorm', 'typeorm'],
];

function dependencies(): Set<string> {
  try {
    const manifest: Record<string, object | undefined> = JSON.parse(plainText(currentText('package.json') ?? '{}'));
    return new Set(Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }));
  } catch {
    return new Set();
  }
}

/** The ORMs that the project has installed, and has written no schema for. */
export function awaitedOrms(survey: Survey): WritableFormat[] {
  const installed = dependencies();
  const formats = ORM_PACKAGES.filter(([format, name]) => installed.has(name) && !survey.has(format));
  return [...new Set(formats.map(([format]) => format))];
}

export function targetFor(format: WritableFormat, sources: readonly string[]): NewTarget {
  const { extensions, isSql, isOwnWork, isDiagram } = FORMATS[format];
  const isPicture = isDiagram || ['svg', 'html', 'mermaid'].includes(format);
  const usual = USUAL_PATHS[format] ?? `${isSql ? 'db/' : isPicture ? 'docs/' : ''}schema${extensions[0]}`;
  const isTaken = (path: string): boolean =>
    sources.some((source) => source !== '.' && `${resolve(path)}${sep}`.startsWith(`${resolve(source)}${sep}`)) ||
    (isFolder(path) ? filesIn(path, false) : [path]).some((file) => isOwnWork(currentText(file) ?? ''));
  let path = usual;
  for (let attempt = 1; isTaken(path); attempt++) {
    path = join(`generated${attempt > 1 ? attempt : ''}`, parse(usual).base, usual.endsWith('/') ? '/' : '');
  }
  return { format, path };
}
