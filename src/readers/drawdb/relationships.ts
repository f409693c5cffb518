import { singular, wordsOf } from '../../derive/words.js';
import { withName } from '../../formats/diagram/names.js';
import { isBackwards } from '../../formats/drawdb/links.js';
import type { Diagnostic, SourceLocation } from '../../model/diagnostics.js';
import { displayName } from '../../model/names.js';
import { ACTIONS, type Action } from '../../model/table.js';
import { cardinalityOf } from './cardinality.js';
import type { Context } from './context.js';
import type { Id, Relationship } from './shape.js';
import { finderBy, type OpenTable } from './tables.js';

interface End {
  readonly open: OpenTable;
  readonly table: OpenTable['item'];
  readonly columns: readonly string[];
}

/** A relationship, with what a report about it needs. */
interface Link {
  readonly entry: Relationship;
  readonly label: string;
  readonly source: SourceLocation;
}

const describe = ({ open, columns }: End): string => `${displayName(open)} (${columns.join(', ')})`;
const squeeze = (name: string): string => name.toLowerCase().replace(/[\s_]/g, '');

/** The one column of the child that is named after the parent's key. */
function fittingColumn(child: OpenTable, parent: OpenTable, key: string): string | undefined {
  const stems = [parent.name, singular(wordsOf(parent.name)).join('')];
  const wanted = stems.map((stem) => squeeze(stem + key));
  if (squeeze(key) !== 'id' && child !== parent) wanted.push(squeeze(key));
  const [column, rival] = child.item.columns.filter(({ name }) => wanted.includes(squeeze(name)));
  return rival ? undefined : column?.name;
}

export class Relationships {
  private readonly withId;
  private readonly named;

  constructor(
    tables: readonly OpenTable[],
    private readonly context: Context,
  ) {
    this.withId = finderBy(tables, ({ entry }) => entry.id);
    this.named = finderBy(tables, ({ entry }) => entry.name);
  }

  add(entry: Relationship): void {
    const label = entry.name ? `The relationship ${entry.name}` : 'A relationship';
    const link = { entry, label, source: this.context.document.locate(entry) };
    const ends =
      (entry.source ?? entry.target ?? undefined) === undefined ? this.endsById(link) : this.endsByName(link);
    if (!ends) return;
    if (ends.some(({ columns }) => new Set(columns).size < columns.length)) {
      this.tell(link, 'dropped', 'repeated-column', 'has the same column twice: it is left out', ends[0].open);
      return;
    }
    const cardinality = cardinalityOf(entry.cardinality ?? entry.type ?? '');
    let [from, to] = cardinality === 'one-to-many' ? [ends[1], ends[0]] : ends;
    if (cardinality !== 'many-to-one' && isBackwards(from, to)) {
      [from, to] = [to, from];
      const outcome = `is taken to point from ${describe(from)} to ${describe(to)}, because that is the key`;
      this.tell(link, 'assumed', 'ref-direction', outcome, from.open);
    }
    const key = {
      columns: from.columns,
      references: { schema: to.open.schema, name: to.open.name, columns: to.columns },
      onDelete: this.actionOf(entry.deleteConstraint ?? entry.onDelete, link, from),
      onUpdate: this.actionOf(entry.updateConstraint ?? entry.onUpdate, link, from),
      oneToOne: cardinality === 'one-to-one',
      source: link.source,
    };
    from.table.foreignKeys.push(withName('foreignKey', key, entry.name, from.table));
  }

  private tell(link: Link, effect: Diagnostic['effect'], code: string, text: string, table: OpenTable): undefined {
    const object = { schema: table.schema, name: table.name, member: link.entry.name || undefined };
    this.context.mender.report({ code, effect, message: `${link.label} ${text}.`, object, source: link.source });
    return undefined;
  }

  private missing({ label, source }: Link, what: string): undefined {
    return this.context.mender.dangling(label, what, source);
  }

  private actionOf(text: string | null | undefined, link: Link, from: End): Action | undefined {
    if (!text) return undefined;
    const action = ACTIONS.find((known) => squeeze(known) === squeeze(text));
    return (
      action ??
      this.tell(link, 'dropped', 'unknown-action', `has the unknown action ${text}, which is left out`, from.open)
    );
  }

  private end(link: Link, open: OpenTable, fields: readonly Id[], find: 'withId' | 'named'): End | undefined {
    const columns: string[] = [];
    for (const field of fields) {
      const column = open[find](field);
      if (column === undefined)
        return this.missing(link, `the field ${field ?? 'without an id'} of ${displayName(open)}`);
      columns.push(column);
    }
    return { open, table: open.item, columns };
  }

  private endsById(link: Link): readonly [End, End] | undefined {
    const { entry } = link;
    const pairs = entry.fields?.length ? entry.fields : [entry];
    const side = (which: 'start' | 'end'): End | undefined => {
      const id = entry[`${which}TableId`];
      const table = this.withId(id) ?? this.missing(link, `the table ${id ?? 'without an id'}`);
      return (
        table &&
        this.end(
          link,
          table,
          pairs.map((pair) => pair[`${which}FieldId`]),
          'withId',
        )
      );
    };
    const start = side('start');
    const end = start && side('end');
    return end && [start, end];
  }

  /** The Go RelSpec's form, in which the columns may be left out. */
  private endsByName(link: Link): readonly [End, End] | undefined {
    const { entry } = link;
    const find = (id: Id): OpenTable | undefined =>
      this.withId(id) ?? this.named(id) ?? this.missing(link, `the table ${id ?? 'without a name'}`);
    const source = find(entry.source);
    const target = source && find(entry.target);
    if (!target) return undefined;
    const keyed = (child: OpenTable, parent: OpenTable, own?: string | null, other?: string | null) => {
      const [key, second] = other ? [other] : (parent.item.primaryKey?.columns ?? []);
      const column = key === undefined || second !== undefined ? undefined : own || fittingColumn(child, parent, key);
      return column === undefined ? undefined : [column, key];
    };
    const { sourceField, targetField } = entry;
    const isListed = cardinalityOf(entry.type ?? '') === 'one-to-many';
    const columns =
      (isListed ? keyed(target, source, targetField, sourceField)?.reverse() : undefined) ??
      keyed(source, target, sourceField, targetField);
    const between = `between ${displayName(source)} and ${displayName(target)} does not name its columns`;
    if (!columns) return this.tell(link, 'dropped', 'link-columns', `${between}: it is left out`, source);
    const start = this.end(link, source, [columns[0]], 'named');
    const end = start && this.end(link, target, [columns[1]], 'named');
    if (end && !(sourceField && targetField)) {
      this.tell(link, 'assumed', 'link-columns', `${between}: they are taken to be ${columns.join(' and ')}`, source);
    }
    return end && [start, end];
  }
}
