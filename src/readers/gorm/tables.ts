// A model's table, with the indexes and constraints that its tags declare.
import { gormImpliedName } from '../../formats/go/names.js';
import type { IndexSketch, TableSketch } from '../../formats/go/read/sketch.js';
import { gormSettings } from '../../formats/go/tags.js';
import { groupBy } from '../../model/lists.js';
import { quoteName } from '../../sql/postgres/quote.js';
import { columnOf, tellDoubts } from './columns.js';
import { type GormField, isMigrated, isOn, type Settings } from './fields.js';
import type { Schema } from './schemas.js';

interface IndexField {
  readonly name: string;
  readonly field: GormField;
  readonly options: Settings;
  readonly isUnique: boolean;
}

const USUAL_PRIORITY = 10;

function indexFieldsOf(field: GormField, table: string): IndexField[] {
  return field.tag.split(';').flatMap((item) => {
    const [, key, given = '', rest = ''] = /^\s*(index|uniqueindex)\s*(?::([^,]*)(?:,(.*))?)?$/is.exec(item) ?? [];
    if (!key) return [];
    const options = gormSettings(rest, ',');
    const name = given || gormImpliedName('idx', table, options.get('COMPOSITE') ?? field.go.name);
    const isUnique =
      key.length > 'index'.length || options.has('UNIQUE') || /^unique$/i.test(options.get('CLASS') ?? '');
    return { name, field, options, isUnique };
  });
}

function partOf({ field, options }: IndexField): string {
  const collation = options.has('COLLATE') && `COLLATE ${options.get('COLLATE')}`;
  return [options.get('EXPRESSION') || quoteName(field.column), collation, options.get('SORT')]
    .filter(Boolean)
    .join(' ');
}

function indexesOf(fields: readonly GormField[], { table, tell }: Schema): IndexSketch[] {
  const priority = ({ options }: IndexField): number =>
    /^-?\d+$/.test(options.get('PRIORITY') ?? '') ? Number(options.get('PRIORITY')) : USUAL_PRIORITY;
  const all = fields.flatMap((field) => indexFieldsOf(field, table));
  return [...groupBy(all, ({ name }) => name)].flatMap(([name, members]) => {
    const option = (key: string): string | undefined => members.map(({ options }) => options.get(key)).find(Boolean);
    const go = members[0]?.field.go;
    if (!go) return [];
    if (!/^unique$/i.test(option('CLASS') ?? 'unique')) {
      tell('approximated', 'index-method', go, `has a ${option('CLASS')} index, which is read as a plain one`);
    }
    // A field that hides another often repeats its index, which means no second part.
    const parts = new Map(members.map((member) => [`${priority(member)} ${partOf(member)}`, member]));
    return {
      name,
      unique: members.some(({ isUnique }) => isUnique),
      method: option('TYPE')?.trim().toLowerCase(),
      parts: [...parts.values()]
        .sort((a, b) => priority(a) - priority(b))
        .map(partOf)
        .join(', '),
      options: option('OPTION'),
      where: option('WHERE'),
      source: go.source,
    };
  });
}

function checkOf({ settings, column, go }: GormField, table: string): TableSketch['checks'] {
  const [, name, text] = /^(?:([\w-]*),)?(.+)$/s.exec(settings.get('CHECK') ?? '') ?? [];
  return text ? [{ name: name || gormImpliedName('chk', table, column), text, source: go.source }] : [];
}

const lastByName = <Item extends { readonly name: string }>(items: readonly Item[]): Item[] => [
  ...new Map(items.map((item) => [item.name, item])).values(),
];

export function tableOf(schema: Schema): TableSketch {
  const { struct, table, name } = schema;
  const columns = schema.columns.filter(isMigrated);
  // A field that another one hides still brings its indexes.
  const fields = schema.fields.filter((field) => columns.some(({ column }) => column === field.column));
  for (const field of schema.fields) tellDoubts(field, schema.tell);
  const uniques = fields
    .filter(({ settings }) => isOn(settings, 'UNIQUE'))
    .map(({ column, go }) => ({ name: gormImpliedName('uni', table, column), columns: [column], source: go.source }));
  return {
    name,
    struct,
    source: struct.source,
    columns: columns.map(columnOf),
    key: schema.key.filter(isMigrated).map(({ column }) => column),
    uniques: lastByName(uniques),
    checks: lastByName(columns.flatMap((field) => checkOf(field, table))),
    indexes: indexesOf(fields, schema),
    foreignKeys: [],
  };
}
