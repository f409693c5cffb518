// The foreign keys that `WithForeignKeys` makes of relations. The other relations become links that only code knows.
import { bunSnakeCase } from '../../formats/go/names.js';
import { actionNamed, type TableSketch, tableNamed, tellUnknownTarget } from '../../formats/go/read/sketch.js';
import type { TypeDeclaration } from '../../formats/go/read/syntax.js';
import { sameSet } from '../../model/lookup.js';
import { nameKey, sameName } from '../../model/names.js';
import type { ForeignKey } from '../../model/table.js';
import { type BunField, isRelation, type Model, type Models, optionOf } from './models.js';

type Pair = readonly [own: string, theirs: string];

export function targetOf({ program }: Models, { type }: BunField): TypeDeclaration | undefined {
  const { shape, declaration } = program.elementOf(type) ?? type;
  return shape.kind === 'struct' ? declaration : undefined;
}

const joinsOf = ({ options }: BunField): Pair[] =>
  (options.get('join') ?? [])
    .flatMap((text) => text.split(','))
    .map((pair) => pair.trim().split('='))
    .map(([own = '', theirs = '']) => [own, theirs]);

function pairsOf(field: BunField, owner: Model, target: Model): Pair[] {
  if (field.options.has('join')) return joinsOf(field);
  const usual = (model: Model, stem: string, key: string): string =>
    [`${bunSnakeCase(stem)}_${key}`].find((name) => model.columns.some(({ column }) => column === name)) ?? key;
  return optionOf(field, 'rel') === 'belongs-to'
    ? target.key.map(({ column }) => [usual(owner, field.go.name, column), column])
    : owner.key.map(({ column }) => [column, usual(target, owner.struct.name, column)]);
}

const isKey = ({ key, uniques }: TableSketch, columns: readonly string[]): boolean =>
  [key, ...uniques.map((unique) => unique.columns)].some((each) => sameSet(each, columns));

const hasColumns = (table: TableSketch, names: readonly string[]): boolean =>
  names.length > 0 &&
  new Set(names).size === names.length &&
  names.every((name) => table.columns.some((column) => column.name === name));

const pairingOf = ({ columns, references }: ForeignKey): string[] =>
  columns.map((column, i) => `${column}\0${references.columns[i]}`);

/** The two sides of one link make one key. */
function place({ foreignKeys }: TableSketch, key: ForeignKey): void {
  const at = foreignKeys.findIndex(
    (each) =>
      sameName(each.references, key.references) &&
      sameSet(pairingOf(each), pairingOf(key)) &&
      !(each.codeName && key.codeName),
  );
  const known = foreignKeys[at];
  if (!known) foreignKeys.push(key);
  else if (key.codeName) foreignKeys[at] = { ...known, ...key };
  else foreignKeys[at] = { ...key, ...known };
}

export class Relations {
  private readonly joinTables: ReadonlySet<string>;

  constructor(
    private readonly models: Models,
    private readonly owners: readonly Model[],
    private readonly tables: ReadonlyMap<string, TableSketch>,
  ) {
    const names = owners.flatMap(({ fields }) => fields.flatMap((field) => optionOf(field, 'm2m') ?? []));
    this.joinTables = new Set(names.map((name) => nameKey(tableNamed(name))));
  }

  private addLink(field: BunField, owner: Model, target: Model): void {
    const { go } = field;
    const kind = optionOf(field, 'rel');
    const pairs = pairsOf(field, owner, target);
    const [own, theirs] = [pairs.map(([column]) => column), pairs.map(([, column]) => column)];
    const [here, there] = [owner, target].map(({ name }) => this.tables.get(nameKey(name)));
    if (!here || !there || !hasColumns(here, own) || !hasColumns(there, theirs)) {
      const problem = pairs.length > 0 ? 'joins columns that are not there' : 'has no primary key to join by';
      owner.tell('dropped', 'relation', go, `${problem}, so it is left out`);
      return;
    }
    const isReversed = kind === 'has-one' && (sameSet(here.key, own) || (isKey(here, own) && !isKey(there, theirs)));
    if (kind === 'has-many' || isReversed) {
      const references = { ...here.name, columns: own };
      const oneToOne = isReversed ? { oneToOne: true } : {};
      place(there, {
        columns: theirs,
        references,
        logical: true,
        ...oneToOne,
        backCodeName: go.name,
        source: go.source,
      });
      return;
    }
    const inKey = own.filter((column) => here.key.includes(column)).length;
    const isCreated = inKey === 0 || (inKey === own.length && this.joinTables.has(nameKey(here.name)));
    const action = (key: string): ForeignKey['onDelete'] =>
      kind === 'belongs-to' ? actionNamed(optionOf(field, key), go, owner.tell) : undefined;
    place(here, {
      columns: own,
      references: { ...there.name, columns: theirs },
      onDelete: action('on_delete'),
      onUpdate: action('on_update'),
      logical: !isCreated || undefined,
      codeName: go.name,
      source: go.source,
    });
  }

  private nameAcross(field: BunField, owner: Model): void {
    const written = optionOf(field, 'm2m') ?? '';
    const keys = this.tables.get(nameKey(tableNamed(written)))?.foreignKeys ?? [];
    const left = joinsOf(field)[0]?.[0] ?? owner.struct.name;
    const at = keys.findIndex(({ codeName }) => codeName === left);
    const key = keys[at];
    if (key) keys[at] = { ...key, acrossCodeName: field.go.name };
    else owner.tell('dropped', 'relation', field.go, `needs a model for ${written} with the relation ${left}`);
  }

  add(): void {
    const all = this.owners.flatMap((owner) => owner.fields.filter(isRelation).map((field) => ({ owner, field })));
    for (const { owner, field } of all.filter((each) => each.field.options.has('rel'))) {
      const target = targetOf(this.models, field);
      if (!target) tellUnknownTarget(field.go, owner.tell);
      else if (field.options.has('polymorphic')) {
        owner.tell('skipped', 'relation', field.go, 'is polymorphic, so it has no foreign key');
      } else if (/^(?:belongs-to|has-one|has-many)$/.test(optionOf(field, 'rel') ?? '')) {
        this.addLink(field, owner, this.models.of(target));
      } else owner.tell('dropped', 'relation', field.go, 'has a kind of relation that Bun does not know');
    }
    for (const { owner, field } of all) if (!field.options.has('rel')) this.nameAcross(field, owner);
  }
}
