import { isUnknown } from '../../formats/diagram/types.js';
import { isOnlyType, splitWords } from '../../formats/ini/tokens.js';
import { LooseTypeNames, printLooseDefault } from '../../formats/loose/names.js';
import { readLooseType } from '../../formats/loose/types.js';
import type { Database, Enum } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { type Finder, finderOf } from '../../model/lookup.js';
import type { Column } from '../../model/table.js';
import type { ColumnType, Default } from '../../model/types.js';

/** Names of one word, and those that the visualizer knows. */
const SHORT_NAMES = new Map([
  ['double precision', 'double'],
  ['bit varying', 'varbit'],
  ['bytea', 'blob'],
]);

/** A comma ends a word. Set apart, the arguments go to the tooltip, and the visualizer's SQL stays whole. */
const withArguments = (name: string, list: string): string => (/[\s,]/.test(list) ? `${name} ${list}` : name + list);

function respell(written: string): string {
  const at = written.includes('(') ? written.indexOf('(') : written.length;
  const [name, list] = [written.slice(0, at), written.slice(at)];
  const { type } = readLooseType(written, undefined);
  if (isUnknown(type)) {
    const text = withArguments(name, list);
    return splitWords(written).words[0] === written && isOnlyType(text) ? text : 'TEXT';
  }
  const text = withArguments((SHORT_NAMES.get(name) ?? name).toUpperCase(), list.replace(', ', ','));
  return isOnlyType(text) ? text.replace(/ unsigned$/, ' UNSIGNED') : 'TEXT';
}

export function printEnum({ values }: Enum): string {
  return withArguments('ENUM', `(${values.map(({ name }) => `'${name.replaceAll("'", "''")}'`).join(',')})`);
}

export class TypeNames extends LooseTypeNames {
  private readonly findEnum: Finder<Enum>;

  constructor(database: Database) {
    super(undefined, respell);
    this.findEnum = finderOf(database, 'enums');
  }

  print({ type, default: value }: Column): string {
    return (value?.kind === 'serial' && this.serial(type)) || this.printType(type);
  }

  private printType(type: ColumnType): string {
    if (type.kind === 'array') return `${this.printType(type.element)}[]`;
    return type.kind === 'enum' ? printEnum(required(this.findEnum(type), 'an enum')) : this.nameOf(type);
  }
}

/** The visualizer's SQL is in SQLite's style, which has no `now()`. */
export const printDefault = (value: Default): string =>
  `DEFAULT:${value.kind === 'now' ? 'CURRENT_TIMESTAMP' : printLooseDefault(value)}`;
