// Says each type in DrawDB's way: a name from its menu, with the size and the marks beside it.
import { type Engine, engineOf } from '../../formats/drawdb/engines.js';
import { UserTypes } from '../../formats/drawdb/user-types.js';
import { LooseTypeNames } from '../../formats/loose/names.js';
import { readLooseType } from '../../formats/loose/types.js';
import type { Database } from '../../model/database.js';
import { allOf, finderOf } from '../../model/lookup.js';
import type { Column } from '../../model/table.js';
import { baseType, type ColumnType, isUserType, mapBaseType, type UserType } from '../../model/types.js';
import { quoteName } from '../../sql/postgres/quote.js';

export interface FieldType {
  readonly type: string;
  readonly size?: string;
  readonly values?: readonly string[];
  readonly unsigned?: true;
  readonly isArray?: true;
}

/** Splits `numeric(10, 2) unsigned` into its three parts. */
function partsOf(text: string): { name: string; size?: string; unsigned?: true } {
  const signed = text.replace(/ unsigned$/i, '');
  const unsigned = signed !== text || undefined;
  const open = signed.indexOf('(');
  if (open < 0 || !signed.endsWith(')')) return { name: signed, unsigned };
  return { name: signed.slice(0, open), size: signed.slice(open + 1, -1).replaceAll(', ', ','), unsigned };
}

const joined = ({ name, size, unsigned }: ReturnType<typeof partsOf>): string =>
  `${name}${size ? `(${size})` : ''}${unsigned ? ' UNSIGNED' : ''}`;

/** PostgreSQL has three sizes of integer, no unsigned numbers, and no limit for bytes. */
function nearestInPostgres(type: ColumnType): ColumnType {
  if (type.kind === 'binary' && type.length !== undefined) return { kind: 'binary' };
  if (type.kind !== 'integer') return 'unsigned' in type && type.unsigned ? { ...type, unsigned: undefined } : type;
  const bits = ([16, 32] as const).find((size) => size >= type.bits + (type.unsigned ? 1 : 0)) ?? 64;
  return bits === type.bits && !type.unsigned ? type : { kind: 'integer', bits };
}

export class FieldTypes {
  readonly engine: Engine;
  private readonly names: LooseTypeNames;
  private readonly userTypes: UserTypes;
  private readonly findEnum;

  constructor(database: Database) {
    this.engine = engineOf(database.dialect);
    this.names = new LooseTypeNames(this.engine.dialect, (name) => this.fromMenu(name));
    this.findEnum = finderOf(database, 'enums');
    this.userTypes = new UserTypes(this.engine.dialect);
    for (const { schema, name } of [...allOf(database, 'enums'), ...allOf(database, 'compositeTypes')]) {
      this.userTypes.add(name, { kind: 'enum', schema, name });
    }
  }

  /** The same type under a name from the menu, if it has one. */
  private fromMenu(text: string): string {
    const { dialect, menu } = this.engine;
    const meaningOf = (name: string): string => {
      const { type, counter } = readLooseType(name, dialect);
      return JSON.stringify([{ ...type, spelling: undefined }, counter]);
    };
    const [parts, meaning] = [partsOf(text), meaningOf(text)];
    const names = [parts.name.toUpperCase(), ...menu.keys()].filter((name) => menu.has(name));
    return (
      [...names, parts.name.toUpperCase()]
        .map((name) => joined({ ...parts, name }))
        .find((name) => meaningOf(name) === meaning) ?? text
    );
  }

  /** The type that a reader gets from `of`. */
  readBack(type: ColumnType): ColumnType {
    return mapBaseType(type, (base) => {
      if (isUserType(base)) return base;
      return this.names.readBack(this.engine.dialect === 'pgsql' ? nearestInPostgres(base) : base);
    });
  }

  /** The export prints the text as it stands. It defines an enum with quotes, and a composite type without. */
  private userTypeName({ kind, name }: UserType): string {
    return kind === 'composite' && /^\w+$/.test(name) && !this.engine.menu.has(name) ? name : quoteName(name);
  }

  /** The whole type as one text. */
  textOf(type: ColumnType): string {
    if (type.kind === 'array') return `${this.textOf(type.element)}[]`;
    if (isUserType(type)) return this.userTypeName(type);
    const text = this.names.nameOf(type);
    // A space tells a built-in type from one of the user's own that has the same name.
    return this.userTypes.find(text) ? `${text} ` : text;
  }

  of({ type, default: value }: Pick<Column, 'type' | 'default'>): FieldType {
    const { dialect, menu } = this.engine;
    const base = baseType(type);
    if (base.kind === 'enum' && dialect === 'mysql') {
      return { type: base === type ? 'ENUM' : 'SET', values: this.findEnum(base)?.values.map(({ name }) => name) };
    }
    if (type.kind === 'array') {
      const isMarked = dialect === 'pgsql' && type.element === base;
      return isMarked ? { ...this.of({ type: base }), isArray: true } : { type: this.textOf(type) };
    }
    const text = (value?.kind === 'serial' && this.names.serial(type)) || this.textOf(type);
    const { name, size, unsigned } = partsOf(text);
    const known = menu.get(name);
    const fitsSize = size === undefined || dialect === 'pgsql' || known?.takesSize;
    const fitsSign = !unsigned || (dialect === 'mysql' && type.kind === 'integer');
    return known && fitsSize && fitsSign ? { type: name, size, unsigned } : { type: text };
  }
}
