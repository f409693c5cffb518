// The checks, exclusions and foreign keys that a class declares.
import { sameList, sameSet } from '../../../model/lookup.js';
import { sameName } from '../../../model/names.js';
import { didYouMean } from '../../../model/suggest.js';
import type { Check, Exclusion, ForeignKey } from '../../../model/table.js';
import type { ExpressionDeclaration, ForeignKeyDeclaration } from '../declarations.js';
import { betweenQuotes } from './defaults.js';
import { describeMissing, type Entities } from './entities.js';
import type { Entity, Field } from './entity.js';
import { parseExclusion } from './exclusions.js';
import { keyBetween } from './relations.js';

/** Those of an embedded class do not count. */
function namedExpressions(
  entity: Entity,
  list: 'checks' | 'exclusions',
  method: 'checkConstraintName' | 'exclusionConstraintName',
): (ExpressionDeclaration & { readonly name: string; readonly expression: string })[] {
  return entity.scopes[0].shapes
    .flatMap((shape) => shape[list])
    .flatMap((declared) => {
      const { expression } = declared;
      const name = declared.name ?? (expression && entity.context.naming[method](entity.tableName, expression));
      entity.tellAll(declared, name);
      return name && expression ? { ...declared, name: entity.stored(name), expression } : [];
    });
}

/** The drivers of engines without enums add a check to a column that lists its values. */
export function isChecked({ context: { driver } }: Entity, { options }: Field): boolean {
  return (
    options.enum !== undefined && options.type !== 'enum' && (driver.dialect === 'sqlite' || driver.dialect === 'mssql')
  );
}

function checkOfValues(entity: Entity, { name: column, options, source }: Field): Check {
  const { naming, driver } = entity.context;
  const values = (options.enum ?? []).map((value) => betweenQuotes(value, driver.dialect)).join(',');
  if (driver.dialect === 'sqlite') return { expression: entity.sql(`"${column}" IN (${values})`), source };
  const text = `${column} IN (${values})`;
  return { name: `${naming.checkConstraintName(entity.tableName, text)}_ENUM`, expression: entity.sql(text), source };
}

export function checksOf(entity: Entity): Check[] {
  if (!entity.context.driver.hasChecks) return [];
  const declared = namedExpressions(entity, 'checks', 'checkConstraintName');
  return [
    ...entity.fields.filter((field) => isChecked(entity, field)).map((field) => checkOfValues(entity, field)),
    ...declared.map(({ name, expression, source }) => ({ name, expression: entity.sql(expression), source })),
  ];
}

export function exclusionsOf(entity: Entity): Exclusion[] {
  if (entity.context.driver.dialect !== 'pgsql') return [];
  const declared = namedExpressions(entity, 'exclusions', 'exclusionConstraintName');
  return declared.flatMap(({ name, expression, deferrable, source }) => {
    const exclusion = parseExclusion(expression);
    if (exclusion) return { name, ...exclusion, deferrable: deferrable ?? exclusion.deferrable, source };
    const text = `is left out: ${expression} is not what follows EXCLUDE in PostgreSQL`;
    entity.tell({ effect: 'dropped', code: 'expression', text }, source, name);
    return [];
  });
}

function declaredKey(entity: Entity, declared: ForeignKeyDeclaration, entities: Entities): ForeignKey[] {
  const { name, columns, referenced, onDelete, onUpdate, deferrable, source } = declared;
  entity.tellAll(declared, name);
  if (!columns || !referenced) return [];
  const target = entities.find(declared.target);
  if (!target) {
    const text = `has no foreign key on (${columns.join(', ')}): ${describeMissing(declared.target)}`;
    entity.tell({ effect: 'dropped', code: 'unknown-entity', text }, source);
    return [];
  }
  const fieldsIn = (owner: Entity, names: readonly string[]): Field[] =>
    names.flatMap((wanted) => {
      const { fields } = owner;
      const field = fields.find((each) => each.property === wanted || each.name === wanted);
      if (field) return [field];
      const properties = fields.map(({ property }) => property);
      owner.refuse('missing-column', `has no property or column ${wanted}`, source, didYouMean(wanted, properties));
      return [];
    });
  const to = referenced.length > 0 ? fieldsIn(target, referenced) : target.primaryFields;
  return [
    keyBetween([entity, fieldsIn(entity, columns)], [target, to], { name, onDelete, onUpdate, deferrable, source }),
  ];
}

function linkSameColumns(a: ForeignKey, b: ForeignKey): boolean {
  const targets = (key: ForeignKey): string[] =>
    a.columns.map((column) => key.references.columns[key.columns.indexOf(column)] ?? '');
  return sameName(a.references, b.references) && sameSet(a.columns, b.columns) && sameList(targets(a), targets(b));
}

/** One constraint that is declared twice, or a constraint and the relation that goes without its own. */
function areOne(a: ForeignKey, b: ForeignKey): boolean {
  const complement = a.logical || b.logical ? !a.codeName || !b.codeName : a.name === b.name;
  return complement && linkSameColumns(a, b);
}

export function mergedKeys(keys: readonly ForeignKey[]): ForeignKey[] {
  const merged: ForeignKey[] = [];
  for (const key of keys) {
    const at = merged.findIndex((other) => areOne(other, key));
    const other = merged[at];
    if (!other) merged.push(key);
    else {
      merged[at] = {
        ...(other.logical && !key.logical ? key : other),
        oneToOne: other.oneToOne || key.oneToOne,
        codeName: other.codeName ?? key.codeName,
        backCodeName: other.backCodeName ?? key.backCodeName,
        acrossCodeName: other.acrossCodeName ?? key.acrossCodeName,
      };
    }
  }
  return merged;
}

export function foreignKeysOf(entity: Entity, entities: Entities): ForeignKey[] {
  const declared = entity.scopes[0].shapes.flatMap(({ foreignKeys }) => foreignKeys);
  return [...entity.foreignKeys, ...declared.flatMap((key) => declaredKey(entity, key, entities))];
}
