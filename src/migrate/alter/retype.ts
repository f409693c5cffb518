// The step that gives a column a new type. What happens to its values depends on what lies under the user's own types.
import type { Attribute, Database } from '../../model/database.js';
import { fail } from '../../model/diagnostics.js';
import { domainResolver, finderOf, sameList } from '../../model/lookup.js';
import { displayName, type QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { baseType, type ColumnType, mapBaseType } from '../../model/types.js';
import { type Conversion, type Step, withHazards } from '../../plan/steps.js';
import { alter } from '../../plan/tables.js';
import { printType } from '../../sql/postgres/types.js';
import type { Changes } from './changes.js';
import { alwaysFits, conversionOf, isFree, losesDetail } from './conversions.js';
import { rewrites } from './reasons.js';

interface Types {
  /** The type without its domain types. */
  plain(type: ColumnType): ColumnType;
  attributesOf(type: ColumnType): readonly Attribute[] | undefined;
}

function typesOf(database: Database): Types {
  const [resolve, findComposite] = [domainResolver(database), finderOf(database, 'compositeTypes')];
  const plain = (type: ColumnType): ColumnType =>
    mapBaseType(type, (base) => (resolve(base) === base ? base : plain(resolve(base))));
  return {
    plain,
    attributesOf(type) {
      const base = baseType(plain(type));
      return base.kind === 'composite' ? findComposite(base)?.attributes : undefined;
    },
  };
}

const namesOf = (attributes: readonly Attribute[]): string[] => attributes.map(({ name }) => name);

export class Retyper {
  private readonly old: Types;
  private readonly wanted: Types;

  constructor({ old, wanted }: Changes) {
    [this.old, this.wanted] = [typesOf(old), typesOf(wanted)];
  }

  step(table: QualifiedName, { type: from }: Column, to: Column): Step {
    const [label, type] = [`${displayName(table)}.${to.name}`, printType(to.type)];
    const conversion = this.conversion(from, to.type, label);
    return withHazards(alter(table, { kind: 'setType', column: to.name, to, conversion }), {
      'data-loss': this.loses(from, to.type) && `The values of ${label} are rounded or cut to fit ${type}.`,
      'may-fail': !alwaysFits(from, to.type) && `Each value of ${label} must fit ${type}.`,
      lock: !isFree(from, to.type) && rewrites(table),
    });
  }

  private conversion(from: ColumnType, to: ColumnType, label: string): Conversion | undefined {
    const type = this.wanted.plain(to);
    if (this.isLaidOutAlike(from, to)) return conversionOf(this.old.plain(from), type);
    if (type.kind !== 'array') return { method: 'byName', type };
    return fail('cannot-migrate', `${label} is an array of a composite type whose attributes move.`, {
      hint: 'Add new attributes at the end of the type, or convert the column by hand.',
    });
  }

  /** A composite value's text has its attributes by position, and so fits only a type with the same ones. */
  private isLaidOutAlike(from: ColumnType, to: ColumnType): boolean {
    const [had, has] = [this.old.attributesOf(from), this.wanted.attributesOf(to)];
    if (!had || !has) return true;
    return (
      sameList(namesOf(had), namesOf(has)) &&
      had.every(({ type }, i) => this.isLaidOutAlike(type, has[i]?.type ?? type))
    );
  }

  private loses(from: ColumnType, to: ColumnType): boolean {
    const [had, has] = [this.old.attributesOf(from), this.wanted.attributesOf(to)];
    if (!had || !has) return losesDetail(this.old.plain(from), this.wanted.plain(to));
    return had.some(({ name, type }) => {
      const partner = has.find((attribute) => attribute.name === name);
      return !partner || this.loses(type, partner.type);
    });
  }
}
