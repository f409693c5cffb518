// Go's names for types, fields, JSON keys and files.

import type { Naming } from '../../derive/code-names.js';
import { Identifiers } from '../../derive/identifiers.js';
import { pascalCase, wordsOf } from '../../derive/words.js';
import { INITIALISMS } from '../../formats/go/names.js';
import { fileStem } from '../../formats/typescript/files.js';
import { claim, claimNumbered, words } from '../../model/lists.js';
import type { QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';

const IN_CAPITALS = new Set([...INITIALISMS, ...words('ACL SQL TCP UDP XMPP')]);
const NOT_IN_IDENTIFIER = /[^\p{L}\p{Nd}_]+/gu;

function goWord(word: string): string {
  const capitals = word.toUpperCase();
  if (IN_CAPITALS.has(capitals)) return capitals;
  return /^(?:ID|UUID|URL|URI|IP|API)S$/.test(capitals) ? `${capitals.slice(0, -1)}s` : pascalCase([word]);
}

/** `UserIDs` for `user_ids`. It may be empty, or start with a digit. */
export const goWords = (name: string): string =>
  wordsOf(name.normalize()).map(goWord).join('').replace(NOT_IN_IDENTIFIER, '');

/** Only a name that starts with a capital is exported, and many scripts have none. */
function exported(name: string, naming: Naming): string {
  const text =
    naming === 'preserve'
      ? name.replace(/^./u, (first) => first.toUpperCase()).replace(NOT_IN_IDENTIFIER, '_')
      : goWords(name);
  return /^\p{Lu}/u.test(text) ? text : `X${text}`;
}

export const exportedNames = (reserved: readonly string[], naming: Naming): Identifiers =>
  new Identifiers(reserved, (choice) => exported(choice, naming));

export interface Fields {
  /** By the names of the columns. */
  readonly names: ReadonlyMap<string, string>;
  /** What is left for relations. */
  readonly free: Identifiers;
}

/** GORM looks for a column of a name before a field of it, so no field gets the name of another column. */
export function fieldsFor(columns: readonly Column[], reserved: readonly string[], naming: Naming): Fields {
  const free = exportedNames([...reserved, ...columns.map(({ name }) => name)], naming);
  function fieldOf({ name, codeName }: Column): string {
    const wanted = naming === 'preserve' ? name : (codeName ?? name);
    const field = exported(wanted, naming);
    if (reserved.includes(field)) return free.take(`${wanted}_value`);
    return field === name ? name : free.take(wanted);
  }
  return { names: new Map(columns.map((column) => [column.name, fieldOf(column)])), free };
}

/** encoding/json ignores a key with any other character. */
const NOT_IN_JSON_KEY = /[^\p{L}\p{Nd}!#$%&()*+\-./:;<=>?@[\]^_{|}~ ]/gu;

/** Returns a function that gives each field of one struct a key of its own. A column keeps its name if it can. */
export function jsonKeys(columns: readonly Column[]): (name: string, isColumn: boolean) => string {
  const taken = new Set(columns.map(({ name }) => name));
  return (name, isColumn) => {
    const key = name.replace(NOT_IN_JSON_KEY, '_');
    // A lone dash would leave the field out.
    if (isColumn && key === name) return key === '-' ? '-,' : key;
    return claimNumbered(taken, key);
  };
}

/** A file whose name ends in one of these is a test, or is built for one platform alone. */
const SPECIAL_ENDINGS = new Set(
  words(`test aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1
    windows zos 386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le
    ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm`),
);

export function fileNameOf({ schema, name }: QualifiedName, taken: Set<string>): string {
  const stem = fileStem([`sql_${schema}_${name}`]).replace(NOT_IN_IDENTIFIER, '_');
  const plain = SPECIAL_ENDINGS.has(stem.slice(stem.lastIndexOf('_') + 1)) ? `${stem}_table` : stem;
  return claim(taken, (attempt) => (attempt === 1 ? `${plain}.go` : `${plain}_n${attempt}.go`));
}
