// What the readers of hand-written formats share: types and defaults that need an object which the source lacks.
import type { Enum, Sequence } from '../model/database.js';
import type { Effect, Report, SourceLocation } from '../model/diagnostics.js';
import type { SchemaDraft } from '../model/draft.js';
import { claim } from '../model/lists.js';
import { displayName, nameKey, type QualifiedName } from '../model/names.js';
import type { Column } from '../model/table.js';
import { type ColumnType, type Default, type Dialect, mapBaseType } from '../model/types.js';
import { defaultFromSql } from '../sql/defaults.js';
import { treeOf } from '../sql/expression/parse.js';
import { nodesOf } from '../sql/expression/tree.js';
import { attempt, tokenize } from '../sql/lexer.js';
import { type LooseType, looseDialect, readLooseType } from './loose-types.js';

export interface ColumnPlace {
  readonly table: QualifiedName;
  readonly column: string;
  readonly source?: SourceLocation;
}

export class LooseColumns {
  private readonly types = new Map<string, LooseType>();
  private readonly enums: [schema: string, type: Enum][] = [];
  private readonly sequences: [schema: string, sequence: Sequence][] = [];

  /** `taken` holds the key of each table, type and sequence that the source defines. */
  constructor(
    readonly dialect: Dialect | undefined,
    private readonly taken: Set<string>,
    private readonly report: Report,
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
    if (meaning.ignored)
      this.tell('dropped', 'type-modifier', place, `has ${meaning.ignored} in its type, which is left out`);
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
      text.toLowerCase() === 'now' ||
      tree?.kind === 'null' ||
      (tree !== undefined && nodesOf(tree).some(({ kind }) => kind === 'call'))
    );
  }

  private splitOnUpdate(text: string): [value: string, onUpdate?: string] {
    const tokens = attempt(() => tokenize(text, looseDialect(this.dialect))) ?? [];
    const isWord = (i: number, word: string): boolean =>
      tokens[i]?.kind === 'word' && tokens[i].value.toLowerCase() === word;
    const on = tokens.find((_, i) => i > 0 && isWord(i, 'on') && isWord(i + 1, 'update'));
    return on ? [text.slice(0, on.start).trim(), text.slice(on.start)] : [text];
  }

  sqlDefault(written: string, type: ColumnType, place: ColumnPlace): Default | undefined {
    const [text, onUpdate] = this.splitOnUpdate(written.toLowerCase() === 'now' ? 'now()' : written);
    if (onUpdate) this.tell('dropped', 'on-update', place, `has ${onUpdate}, which is left out`);
    const value = defaultFromSql({ dialect: looseDialect(this.dialect), text }, type);
    if (value?.kind === 'nextValue' && !this.taken.has(nameKey(value.sequence))) {
      this.taken.add(nameKey(value.sequence));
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
  counted(
    counter: LooseType['counter'],
    hasDefault: boolean,
    place: ColumnPlace,
  ): Pick<Column, 'default' | 'identity'> {
    if (hasDefault) this.tell('dropped', 'counter-default', place, 'counts up by itself, so its default is left out');
    return counter === 'serial' ? { default: { kind: 'serial' } } : { identity: {} };
  }
}
