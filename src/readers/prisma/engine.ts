// Has Prisma's own engine check the files. It is that of Prisma 7, so it is not shown what only earlier ones allow.
import * as engine from '@prisma/prisma-schema-wasm';
import { type Diagnostic, fail, RelspecError, type SourceLocation } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { groupBy, remembered } from '../../model/lists.js';
import { type Locate, locator } from '../../model/positions.js';
import type { Block, Span } from './syntax.js';

interface Finding {
  readonly file_name: string;
  /** In UTF-16 units, as a string counts. */
  readonly start: number;
  readonly text: string;
  readonly is_warning: boolean;
}

const CONNECTION_SETTINGS = ['url', 'directUrl', 'shadowDatabaseUrl'];
const PREVIEW_FEATURES = ['views', 'partialIndexes', 'postgresqlExtensions', 'shardKeys'];

/** Before 6.13, a view needed a key, and could have whatever a model can. */
const NEWER_RULES = /Views cannot have|annotations on views|attributes in views/;

function hiddenIn(block: Block): readonly Span[] {
  if (block.kind === 'generator') return [block];
  return block.settings.filter(({ name }) => CONNECTION_SETTINGS.includes(name));
}

/** The rest of the text keeps its offsets. */
function blanked(text: string, spans: readonly Span[]): string {
  let [result, at] = ['', 0];
  for (const { start, end } of spans) {
    result += text.slice(at, start) + ' '.repeat(end - start);
    at = end;
  }
  return result + text.slice(at);
}

interface Allocator {
  __wbindgen_malloc(bytes: number, alignment: number): number;
  __wbindgen_free(address: number, bytes: number, alignment: number): void;
}

const BYTES_PER_CHARACTER = 100;
const MAX_RESERVE = 2 ** 30;

/** Left alone, the engine grows its memory in small steps, and V8 may collect all garbage at each. */
function reserveMemory(bytes: number): void {
  const allocator: Allocator = Reflect.get(engine, '__wasm');
  allocator.__wbindgen_free(allocator.__wbindgen_malloc(bytes, 1), bytes, 1);
}

function findingsIn(texts: readonly string[], source: SourceLocation): Finding[] {
  try {
    const input = JSON.stringify(texts.map((text, i) => [String(i), text]));
    reserveMemory(Math.min(input.length * BYTES_PER_CHARACTER, MAX_RESERVE));
    return JSON.parse(engine.lint(input));
  } catch {
    return fail('syntax', "Prisma's engine fails on this schema.", { source, hint: 'prisma validate may say more.' });
  }
}

/** `datasource` stands in where the files have none. Throws a `RelspecError` with each error. */
export function validate(files: readonly TextFile[], blocks: readonly Block[], datasource = ''): void {
  const byFile = groupBy(blocks, (block) => block.file);
  const texts = files.map((file) => blanked(file.text, byFile.get(file)?.flatMap(hiddenIn) ?? []));
  const generator = `generator client {\nprovider = "prisma-client"\npreviewFeatures = ${JSON.stringify(PREVIEW_FEATURES)}\n}`;
  const top = { file: files[0]?.path ?? '', line: 1, column: 1 };
  const locators = new Map<TextFile, Locate>();
  const errors = findingsIn([...texts, `${generator}\n${datasource}\n`], top)
    .filter(({ is_warning, text }) => !is_warning && !NEWER_RULES.test(text))
    .map(({ file_name, start, text }): Diagnostic => {
      const file = files[Number(file_name)];
      const source = file ? remembered(locators, file, () => locator(file.path, file.text))(start) : top;
      const message = text
        .replace(/^Error (?:validating|parsing)(?: [^:]*)?: /, '')
        .replace(/\s+/g, ' ')
        .trim();
      return { code: 'invalid-schema', effect: 'error', message, source };
    });
  if (errors.length > 0) throw new RelspecError(errors);
}
