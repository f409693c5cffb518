// The constraints and join tables that GORM makes of relations.

import { gormImpliedName, gormSnakeCase } from '../../formats/go/names.js';
import { goSingular } from '../../formats/go/plurals.js';
import { actionNamed, type TableSketch, tableNamed, unquoted } from '../../formats/go/read/sketch.js';
import { gormSettings } from '../../formats/go/tags.js';
import { groupBy, remembered } from '../../model/lists.js';
import { sameList } from '../../model/lookup.js';
import { capitalized, nameKey, sameName } from '../../model/names.js';
import type { ForeignKey } from '../../model/table.js';
import { columnOf } from './columns.js';
import { type GormField, isMigrated } from './fields.js';
import { namesIn, type Relation } from './relations.js';
import type { Schema, Schemas } from './schemas.js';

const columnsOf = (fields: readonly GormField[]): string[] => fields.map(({ column }) => column);

export class ForeignKeys {
  /** `tables` gains the join tables. */
  constructor(
    private readonly schemas: Schemas,
    private readonly tables: Map<string, TableSketch>,
  ) {}

  private constraint({ field, owner }: Relation, impliedName: string): Partial<ForeignKey> {
    const text = field.settings.get('CONSTRAINT') ?? '';
    const { source } = field.go;
    if (text === '-' || !isMigrated(field) || !this.schemas.makesForeignKeys) return { logical: true, source };
    const settings = gormSettings(text, ',');
    return {
      name: /^([\w-]+),/.exec(text)?.[1] ?? impliedName,
      onDelete: actionNamed(settings.get('ONDELETE'), field.go, owner.tell),
      onUpdate: actionNamed(settings.get('ONUPDATE'), field.go, owner.tell),
      source,
    };
  }

  private place(table: TableSketch | undefined, key: ForeignKey): void {
    const has = (owner: TableSketch | undefined, names: readonly string[]): boolean =>
      names.every((name) => owner?.columns.some((column) => column.name === name));
    const { references } = key;
    if (has(table, key.columns) && has(this.tables.get(nameKey(references)), references.columns)) {
      table?.foreignKeys.push(key);
    }
  }

  /** Where both sides declare a link, only the one that has the other makes the constraint. */
  private addLink(sides: readonly Relation[]): void {
    const [has = [], belongs = []] = ['has', 'belongs'].map((kind) => sides.filter((side) => side.kind === kind));
    for (const relation of has.length > 0 ? has : belongs) {
      const { kind, field, owner, target, foreign, primary } = relation;
      const [parent, child] = kind === 'has' ? [owner, target] : [target, owner];
      const constraint = this.constraint(relation, gormImpliedName('fk', owner.table, field.go.name));
      const other = kind === 'has' ? belongs[has.indexOf(relation)] : undefined;
      const wanted = other && this.constraint(other, '');
      const isLost = (event: 'onDelete' | 'onUpdate'): boolean =>
        ![undefined, 'no action', constraint[event]].includes(wanted?.[event]);
      if (other && (isLost('onDelete') || isLost('onUpdate'))) {
        const problem = `has actions that GORM ignores, because ${owner.struct.name}.${field.go.name} makes the constraint`;
        child.tell('assumed', 'ignored-tag', other.field.go, problem);
      }
      this.place(this.tables.get(nameKey(child.name)), {
        ...constraint,
        columns: columnsOf(foreign),
        references: { ...parent.name, columns: columnsOf(primary) },
        oneToOne: (kind === 'has' && field.type.shape.kind === 'struct') || undefined,
        codeName: (kind === 'has' ? other?.field : field)?.go.name,
        backCodeName: kind === 'has' ? field.go.name : undefined,
      });
    }
  }

  /** The join table's fields for the owner and for the target, each a copy of the field that it refers to. */
  private joinFields({ field, owner, target, foreign, primary }: Relation): [GormField[], GormField[]] {
    const copies = (keys: readonly GormField[], setting: string, usual: (key: string) => string): GormField[] =>
      keys.map((key, i) => {
        const name = capitalized(namesIn(field, setting)[i] ?? usual(key.go.name));
        const go = { ...key.go, name, comment: undefined, source: field.go.source };
        return { ...key, go, column: gormSnakeCase(name), autoIncrement: false };
      });
    const own = copies(foreign, 'JOINFOREIGNKEY', (key) => owner.struct.name + key);
    const theirs = copies(primary, 'JOINREFERENCES', (key) => {
      const usual = capitalized(target.struct.name) + key;
      if (!own.some(({ go }) => go.name === usual)) return usual;
      return field.go.name === target.struct.name ? `${usual}Reference` : goSingular(field.go.name) + key;
    });
    return [own, theirs];
  }

  private addJoinTable(relation: Relation): void {
    const { field, owner, target } = relation;
    const written = this.schemas.joinTable(field.settings.get('MANY2MANY') ?? '');
    const name = tableNamed(written, unquoted);
    const [own, theirs] = this.joinFields(relation);
    const table = remembered(this.tables, nameKey(name), () => {
      const fields = [...new Map([...own, ...theirs].map((each) => [each.column, each])).values()];
      const members = { uniques: [], checks: [], indexes: [], foreignKeys: [] };
      return { name, source: field.go.source, columns: fields.map(columnOf), key: columnsOf(fields), ...members };
    });
    const addSide = (
      side: Schema,
      fields: GormField[],
      keys: readonly GormField[],
      label: string,
      across?: string,
    ): void => {
      const columns = columnsOf(fields);
      const at = table.foreignKeys.findIndex(
        (key) => sameList(key.columns, columns) && sameName(key.references, side.name),
      );
      const known = table.foreignKeys[at];
      if (known) table.foreignKeys[at] = { ...known, acrossCodeName: known.acrossCodeName ?? across };
      else {
        const constraint = this.constraint(relation, gormImpliedName('fk', written, label));
        const references = { ...side.name, columns: columnsOf(keys) };
        this.place(table, { ...constraint, columns, references, acrossCodeName: across });
      }
    };
    addSide(owner, own, relation.foreign, owner.struct.name, field.go.name);
    addSide(target, theirs, relation.primary, owner === target ? field.go.name : target.struct.name);
  }

  add(relations: readonly Relation[]): void {
    const linkKey = ({ kind, owner, target, foreign, primary }: Relation): string => {
      const [parent, child] = kind === 'has' ? [owner, target] : [target, owner];
      return JSON.stringify([child.table, columnsOf(foreign), parent.table, columnsOf(primary)]);
    };
    const links = relations.filter(({ kind }) => kind === 'has' || kind === 'belongs');
    for (const sides of groupBy(links, linkKey).values()) this.addLink(sides);
    for (const relation of relations) {
      const { kind, field, owner } = relation;
      if (kind === 'many' && isMigrated(field)) this.addJoinTable(relation);
      if (kind === 'polymorphic')
        owner.tell('skipped', 'relation', field.go, 'is polymorphic, so it has no foreign key');
    }
  }
}
