// The clauses that only one engine has, as TypeORM's options give them.
import { typeormDefaultName } from '../../../formats/typeorm/implied-names.js';
import type { Column, EngineOption } from '../../../model/table.js';
import type { Dialect } from '../../../model/types.js';
import { Cursor } from '../../../sql/cursor.js';
import { attempt } from '../../../sql/lexer.js';
import type { IndexDeclaration } from '../declarations.js';
import type { Entity, Field } from './entity.js';

/** `true` stands for a clause without a value. */
type Clauses = Readonly<Record<string, string | boolean | undefined>>;

function optionsOf({ context }: Entity, all: Partial<Record<Dialect, Clauses>>): EngineOption[] | undefined {
  const { dialect } = context.driver;
  const options = Object.entries(all[dialect] ?? {}).flatMap(([name, value]) =>
    value ? { dialect, name, value: value === true ? undefined : value } : [],
  );
  return options.length > 0 ? options : undefined;
}

export function columnClauses(entity: Entity, { name, options, generation }: Field, value: Pick<Column, 'default'>) {
  const { charset, collation: collate } = options;
  const hasDefault = value.default !== undefined && value.default.kind !== 'client';
  return optionsOf(entity, {
    mysql: { charset, collate },
    sqlite: { collate, autoincrement: generation === 'increment' },
    mssql: { collate, 'default name': hasDefault && typeormDefaultName(entity.tableName, name) },
  });
}

/** TypeORM puts its option `engine` after `ENGINE=` as it is, so people give the table's other options there too. */
function afterEngine(text: string): Clauses | undefined {
  return attempt(() => {
    const cursor = new Cursor(`engine=${text}`, 'mysql');
    const clauses: [string, string][] = [];
    while (cursor.peek()) {
      cursor.accept(',');
      cursor.accept('default');
      const name = cursor.accept('character', 'set') ? 'charset' : cursor.name().value.toLowerCase();
      cursor.accept('=');
      clauses.push([name, cursor.next().value]);
    }
    return Object.fromEntries(clauses);
  });
}

export function tableClauses(entity: Entity): EngineOption[] | undefined {
  const { engine, withoutRowid } = entity.shape?.entity ?? {};
  const mysql = engine && entity.context.driver.hasMysqlOptions ? afterEngine(engine) : {};
  if (!mysql) {
    const text = `is read without its option engine: ${engine} is no list of table options`;
    entity.tell({ effect: 'dropped', code: 'engine-option', text }, entity.source);
  }
  return optionsOf(entity, { mysql, sqlite: { 'without rowid': withoutRowid } });
}

export const indexClauses = (entity: Entity, { fulltext, parser }: IndexDeclaration): EngineOption[] | undefined =>
  optionsOf(entity, { mysql: { 'with parser': fulltext && parser } });
