// Gives the types and defaults of the sketches their meaning.
import type { Enum } from '../../../model/database.js';
import type { SchemaDraft } from '../../../model/draft.js';
import { groupBy, remembered } from '../../../model/lists.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../../model/names.js';
import type { Column } from '../../../model/table.js';
import type { ColumnType, Sql } from '../../../model/types.js';
import { Cursor } from '../../../sql/cursor.js';
import { defaultFromSql } from '../../../sql/defaults.js';
import { isSelfContained, unbracketed } from '../../../sql/fragments.js';
import { attempt } from '../../../sql/lexer.js';
import { isKnownNativeType, isOwnTypeName } from '../../../sql/postgres/native-types.js';
import { isSerial, resolveType, withDimensions } from '../../../sql/type-names.js';
import { parseTypeAt, type TypeSyntax } from '../../../sql/type-syntax.js';
import { type ColumnPlace, LooseColumns, type ValueSource } from '../../loose/columns.js';
import { enumFinder } from './enums.js';
import type { Program } from './program.js';
import { type ColumnSketch, storedName, type TableSketch } from './sketch.js';
import { type Clauses, takeClauses } from './type-clauses.js';

interface WrittenType extends Clauses {
  readonly syntax: TypeSyntax;
  /** What it is, if PostgreSQL or one of its extensions has it. */
  readonly builtIn?: ColumnType;
}

function parseWritten(text: string): WrittenType | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, 'pgsql');
    const syntax = parseTypeAt(cursor);
    const [word = ''] = syntax.name.split(' ');
    const isOwn = isOwnTypeName(word) || isKnownNativeType(word) || isSerial(syntax);
    const builtIn = isOwn && !syntax.unsigned ? resolveType(syntax, 'pgsql') : undefined;
    return { syntax, builtIn, isSerial: builtIn && isSerial(syntax), ...takeClauses(cursor) };
  });
}

const OTHER_DRIVER = /\/(?:driver|dialect)\/(?:mysql|sqlite|sqlserver|mssql)/;
const POSTGRES_DRIVER = /\/(?:driver|dialect)\/(?:postgres|pg)/;

const nameOf = ({ schema = DEFAULT_SCHEMA, name }: TypeSyntax): QualifiedName => ({ schema, name });

export class Columns {
  private readonly written = new Map<string, WrittenType | undefined>();
  private readonly enums = new Map<string, [schema: string, type: Enum]>();
  private readonly loose: LooseColumns;
  /** The code is for another engine, so its SQL cannot be taken for PostgreSQL's. */
  private isForeign = false;

  constructor(program: Program, tables: readonly TableSketch[]) {
    const own = tables
      .flatMap(({ columns }) => columns)
      .flatMap(({ type, field }) => {
        const written = type === undefined ? undefined : this.parse(type);
        return written && !written.builtIn ? { field, syntax: written.syntax } : [];
      });
    const foreign: typeof own = [];
    const findEnum = enumFinder(program);
    for (const [key, uses] of groupBy(own, ({ syntax }) => nameKey(nameOf(syntax)))) {
      const [first] = uses;
      if (!first) continue;
      const isKnown = first.syntax.name === 'enum' || resolveType(first.syntax, 'generic') !== undefined;
      const fields = uses.map(({ field }) => field);
      const isSized = first.syntax.arguments.length > 0 || /^(?:tiny|medium|long)/.test(first.syntax.name);
      const type = isKnown && isSized ? undefined : findEnum(nameOf(first.syntax), fields);
      if (type) this.enums.set(key, [nameOf(first.syntax).schema, type]);
      else if (isKnown) foreign.push(first);
    }
    this.noteEngine(program, foreign[0]);
    const taken = new Set([...this.enums.keys(), ...tables.map(({ name }) => nameKey(name))]);
    this.loose = new LooseColumns(undefined, taken, program.report);
  }

  private noteEngine(program: Program, use: (Pick<ColumnSketch, 'field'> & { syntax: TypeSyntax }) | undefined): void {
    const importing = (driver: RegExp): string | undefined =>
      program.files.find(({ imports }) => imports.some(({ path }) => driver.test(path)))?.origin.path;
    const file = importing(POSTGRES_DRIVER) ? undefined : importing(OTHER_DRIVER);
    if (!use && !file) return;
    this.isForeign = true;
    const sign = use ? `PostgreSQL has no type ${use.syntax.text}` : "The code imports another engine's driver";
    program.report({
      code: 'dialect',
      effect: 'assumed',
      message: `${sign}: types in tags are read by their common meaning, and the others are those for PostgreSQL.`,
      source: use?.field.source ?? { file: file ?? '', line: 1, column: 1 },
    });
  }

  /** The enums and sequences that the columns use. */
  get implied(): SchemaDraft[] {
    return [...[...this.enums.values()].map(([name, type]) => ({ name, enums: [type] })), ...this.loose.implied];
  }

  sql(text: string): Sql {
    return { dialect: this.isForeign ? 'generic' : 'pgsql', text: text.trim() };
  }

  parse(text: string): WrittenType | undefined {
    return remembered(this.written, text, () => parseWritten(text));
  }

  private type({ type: text, field }: ColumnSketch, place: ColumnPlace): ColumnType {
    if (text === undefined) {
      this.loose.tell('assumed', 'assumed-type', place, `has no type in its tag, and ${field.typeText} is not at hand`);
      return { kind: 'native', dialect: 'generic', name: field.typeText };
    }
    const { syntax, builtIn, excess } = this.parse(text) ?? {};
    if (excess) this.loose.tell('dropped', 'type-modifier', place, `has ${excess} in its type, which is left out`);
    if (builtIn) return builtIn;
    if (syntax && this.enums.has(nameKey(nameOf(syntax)))) {
      return withDimensions({ kind: 'enum', ...nameOf(syntax) }, syntax.dimensions);
    }
    return this.loose.type(syntax?.text ?? text, place).type;
  }

  private value(given: ColumnSketch['default'], type: ColumnType, place: ColumnPlace): ValueSource {
    if (typeof given !== 'string') {
      // GORM quotes the default of a Go string, whatever the column's type.
      const isSql = given?.kind === 'string' && this.loose.isMeantAsSql(given.value, type);
      if (isSql) return this.loose.sqlDefault(given.value, type, place);
      return { default: given?.kind === 'client' && type.kind !== 'timestamp' ? undefined : given };
    }
    const sql = unbracketed(this.sql(given));
    const value = defaultFromSql(sql, type);
    const isDoubtful = this.isForeign || !isSelfContained(sql) || /^[[{]|^\w+$|\son\s+update\s[^']*$/i.test(sql.text);
    const needsMending = value?.kind === 'nextValue' || (value?.kind === 'expression' && isDoubtful);
    if (!needsMending) return { default: value };
    const mended = this.loose.sqlDefault(sql.text, type, place);
    const isKeyword = mended.default?.kind === 'expression' && !this.isForeign && /^\w+$/.test(sql.text);
    return isKeyword ? { default: value } : mended;
  }

  column(sketch: ColumnSketch, table: QualifiedName): Column {
    const { field } = sketch;
    const name = storedName(sketch.name);
    const place = { table, column: name, source: field.source };
    const clauses: Clauses = this.parse(sketch.type ?? '') ?? {};
    const type = this.type(sketch, place);
    const identity = clauses.identity ?? sketch.identity;
    const { generated } = clauses;
    let value: ValueSource & Pick<Column, 'generated'> = this.value(sketch.default ?? clauses.default, type, place);
    if (generated) value = { generated: { expression: this.sql(generated.text), virtual: generated.virtual } };
    else if (identity || clauses.isSerial) {
      const counted = this.loose.counted('serial', value.default !== undefined, place);
      value = identity ? { identity } : counted;
    }
    return {
      name,
      type,
      notNull: sketch.notNull || clauses.notNull,
      ...value,
      autoUpdate: value.autoUpdate ?? (type.kind === 'timestamp' ? sketch.autoUpdate : undefined),
      collation: clauses.collation,
      comment: sketch.comment || clauses.comment,
      codeName: field.name,
      codeComment: field.comment === sketch.comment ? undefined : field.comment,
      source: field.source,
    };
  }
}
