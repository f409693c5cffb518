// What the readers of hand-written formats share: types and defaults that need an object which the source lacks.

import type { Enum, Sequence } from '../../model/database.js';
import type { Effect, Report, SourceLocation } from '../../model/diagnostics.js';
import type { SchemaDraft } from '../../model/draft.js';
import { claim } from '../../model/lists.js';
import { displayName, nameKey, type QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { type ColumnType, type Default, type Dialect, isTextual, mapBaseType } from '../../model/types.js';
import { defaultFromSql } from '../../sql/defaults.js';
import { treeOf } from '../../sql/expression/parse.js';
import { nodesOf } from '../../sql/expression/tree.js';
import { tokensIn } from '../../sql/lexer.js';
import { isJson } from '../../sql/postgres/literals.js';
import { type LooseType, looseDialect, readLooseType } from './types.js';

export interface ColumnPlace {
  readonly table: QualifiedName;
  readonly column: string;
  readonly source?: SourceLocation;
}

export type ValueSource = Pick<Column, 'default' | 'identity' | 'autoUpdate'>;

/** The current time, as people write it who have JavaScript or Oracle in mind. */
const PRESENT = /^(?:now|Date\.now(?:\(\))?|new Date\(\)|sysdate|systimestamp)$/i;

export class LooseColumns {
  private readonly types = new Map<string, LooseType>();
  private readonly enums: [schema: string, type: Enum][] = [];
  private readonly sequences: [schema: string, sequence: Sequence][] = [];

  /** `taken` holds the key of each table and type that the source defines, and `knownSequences` of each sequence. */
  constructor(
    readonly dialect: Dialect | undefined,
    private readonly taken: Set<string>,
    private readonly report: Report,
    private readonly knownSequences = new Set<string>(),
  ) {}

  /** The enums and sequences that the columns so far imply. */
  get implied(): SchemaDraft[] {
    return [
      ...this.enums.map(([name, type]) => ({ name, enums: [type] })),
      ...this.sequences.map(([name, sequence]) => ({ name, sequences: [sequence] })),
    ];
  }

  tell(effect: Effect, code: string, { table, column, source }: ColumnPlace, message: string): void {
    this.report({
      code,
      effect,
      message: `${displayName(table)}.${column} ${message}.`,
      object: { ...table, member: column },
      source,
    });
  }

  meaningOf(text: string): LooseType {
    const meaning = this.types.get(text) ?? readLooseType(text, this.dialect);
    this.types.set(text, meaning);
    return meaning;
  }

  type(text: string, place: ColumnPlace): LooseType {
    const meaning = this.meaningOf(text);
    if (meaning.ignored) {
      this.tell('dropped', 'type-modifier', place, `has ${meaning.ignored} in its type, which is left out`);
    }
    if (!meaning.values) return meaning;
    const { schema } = place.table;
    const wanted = `${place.table.name}_${place.column}`;
    const nameAt = (attempt: number): string =>
      attempt === 1 ? wanted : `${wanted}_enum${attempt > 2 ? attempt - 1 : ''}`;
    const name = claim(this.taken, (attempt) => nameKey({ schema, name: nameAt(attempt) })).slice(schema.length + 1);
    this.enums.push([schema, { name, values: meaning.values.map((value) => ({ name: value })), source: place.source }]);
    this.tell('assumed', 'inline-enum', place, `lists its values: they become the enum ${name}`);
    return { ...meaning, type: mapBaseType(meaning.type, () => ({ kind: 'enum', schema, name })) };
  }

  /** Whether a string can only have been meant as SQL, such as 'now()' for a timestamp. */
  isMeantAsSql(text: string, type: ColumnType): boolean {
    if (!['timestamp', 'date', 'time', 'uuid'].includes(type.kind)) return false;
    const tree = treeOf({ dialect: 'generic', text: this.splitOnUpdate(text)[0] });
    return (
      PRESENT.test(text) ||
      tree?.kind === 'null' ||
      (tree !== undefined && nodesOf(tree).some(({ kind }) => kind === 'call'))
    );
  }

  private splitOnUpdate(text: string): [value: string, onUpdate?: string] {
    const tokens = tokensIn(text, looseDialect(this.dialect));
    const isWord = (i: number, word: string): boolean =>
      tokens[i]?.kind === 'word' && tokens[i].value.toLowerCase() === word;
    const on = tokens.find((_, i) => i > 0 && isWord(i, 'on') && isWord(i + 1, 'update'));
    return on ? [text.slice(0, on.start).trim(), text.slice(on.start)] : [text];
  }

  /** The constant that someone meant by text which is no SQL, or which names no function and no column. */
  private constantFor(text: string, type: ColumnType): string | undefined {
    if (type.kind === 'json') return /^[[{]/.test(text) && isJson(text) ? text : undefined;
    if (type.kind === 'array') return text === '[]' || text === '{}' ? '{}' : undefined;
    if (type.kind === 'boolean' || type.kind === 'bit') return /^b'([01]+)'$/i.exec(text)?.[1];
    const isWord = /^\w+$/.test(text) && treeOf({ dialect: 'generic', text })?.kind === 'column';
    return isWord && (isTextual(type) || type.kind === 'enum') && !PRESENT.test(text) ? text : undefined;
  }

  sqlDefault(written: string, type: ColumnType, place: ColumnPlace): ValueSource {
    const [text, onUpdate] = this.splitOnUpdate(written);
    const keepsTime =
      type.kind === 'timestamp' && /^on update (?:current_timestamp|now)(?:\(\d?\))?$/i.test(onUpdate ?? '');
    if (onUpdate && !keepsTime) this.tell('dropped', 'auto-update', place, `has ${onUpdate}, which is left out`);
    return { default: this.valueOf(text, type, place), autoUpdate: keepsTime ? 'database' : undefined };
  }

  private valueOf(text: string, type: ColumnType, place: ColumnPlace): Default | undefined {
    const constant = this.constantFor(text, type);
    if (constant !== undefined) {
      this.tell('assumed', 'default', place, `has the default ${text}, which is taken to be the value '${constant}'`);
      return { kind: 'string', value: constant };
    }
    const value = defaultFromSql(
      { dialect: looseDialect(this.dialect), text: PRESENT.test(text) ? 'now()' : text },
      type,
    );
    if (value?.kind === 'nextValue' && !this.knownSequences.has(nameKey(value.sequence))) {
      this.knownSequences.add(nameKey(value.sequence));
      this.sequences.push([value.sequence.schema, { name: value.sequence.name, source: place.source }]);
      this.tell(
        'assumed',
        'implied-sequence',
        place,
        `uses the sequence ${displayName(value.sequence)}, which is taken to count from 1`,
      );
    }
    return value;
  }

  /** A column that counts by itself can have no other default. */
  counted(counter: LooseType['counter'], hasDefault: boolean, place: ColumnPlace): ValueSource {
    if (hasDefault) this.tell('dropped', 'counter-default', place, 'counts up by itself, so its default is left out');
    return counter === 'serial' ? { default: { kind: 'serial' } } : { identity: {} };
  }
}
