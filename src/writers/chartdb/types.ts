import { UserTypes } from '../../formats/chartdb/user-types.js';
import { LooseTypeNames } from '../../formats/loose/names.js';
import type { Database } from '../../model/database.js';
import { allOf } from '../../model/lookup.js';
import { displayName, sameName } from '../../model/names.js';
import { baseType, type ColumnType, isUserType, mapBaseType, type UserType } from '../../model/types.js';
import { quoteQualified } from '../../sql/postgres/quote.js';

export interface FieldType {
  readonly type: { readonly id: string; readonly name: string };
  readonly characterMaximumLength?: string;
  readonly precision?: number;
  readonly scale?: number;
  readonly isArray?: boolean;
}

const dimensionsOf = (type: ColumnType): string => (type.kind === 'array' ? `${dimensionsOf(type.element)}[]` : '');

export const namedType = (name: string): FieldType => ({ type: { id: name.toLowerCase().replaceAll(' ', '_'), name } });

export class TypeNames {
  readonly builtIn: LooseTypeNames;
  private readonly userTypes: UserTypes;

  constructor(database: Database) {
    this.userTypes = new UserTypes([
      ...allOf(database, 'enums').map(({ schema, name }): UserType => ({ kind: 'enum', schema, name })),
      ...allOf(database, 'compositeTypes').map(({ schema, name }): UserType => ({ kind: 'composite', schema, name })),
    ]);
    // A custom type's name hides a built-in type's, but only in the same letter case.
    const unhidden = (name: string): string => {
      const isHidden = (spelled: string): boolean => this.userTypes.has(spelled.replace(/\(.*/, ''));
      return [name, name.toUpperCase()].find((spelled) => !isHidden(spelled)) ?? ` ${name}`;
    };
    this.builtIn = new LooseTypeNames(database.dialect, unhidden);
  }

  readBack(type: ColumnType): ColumnType {
    return mapBaseType(type, (base) => (isUserType(base) ? base : this.builtIn.readBack(base)));
  }

  /** The whole type as text, for someone in the schema `home`. */
  print(type: ColumnType, home: string): string {
    const [base, dimensions] = [baseType(type), dimensionsOf(type)];
    if (!isUserType(base)) return this.builtIn.nameOf(base) + dimensions;
    const isClear = (name: string): boolean => {
      const found = this.userTypes.find(name + dimensions, home, false);
      const own = found && dimensionsOf(found) === dimensions && baseType(found);
      return !!own && isUserType(own) && sameName(own, base);
    };
    return (isClear(displayName(base)) ? displayName(base) : quoteQualified(base)) + dimensions;
  }

  /** ChartDB's SQL takes a size from beside the type only for strings and decimals. Any other stays in the name. */
  ofField(type: ColumnType, home: string): FieldType {
    const element = type.kind === 'array' && type.element.kind !== 'array' ? type.element : type;
    const [text, isArray] = [this.print(element, home), type.kind === 'array' || undefined];
    const [, name, size] = /^([^(]+)\(([^()]+)\)$/.exec(text) ?? [];
    if (name && element.kind === 'decimal' && element.precision) {
      return { ...namedType(name), precision: element.precision, scale: element.scale, isArray };
    }
    const isString = !isUserType(element) && element.kind !== 'native' && /char|binary/i.test(name ?? '');
    return { ...namedType((isString && name) || text), characterMaximumLength: isString ? size : undefined, isArray };
  }
}
