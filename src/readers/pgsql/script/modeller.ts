// Turns single entries of the catalog into objects of the model.
import type { CompositeType, DomainType, Enum, Sequence, SqlObject, View } from '../../../model/database.js';
import type { Report } from '../../../model/diagnostics.js';
import { displayName, type QualifiedName } from '../../../model/names.js';
import type { Described, Column as ModelColumn, Table } from '../../../model/table.js';
import type { Default } from '../../../model/types.js';
import type { MemberKind, MemberKinds } from '../../../sql/postgres/implied-names.js';
import { quoteName, quoteQualified } from '../../../sql/postgres/quote.js';
import type {
  Column,
  CompositeEntry,
  DomainEntry,
  Entry,
  EnumEntry,
  Holder,
  Item,
  SequenceEntry,
  SqlEntry,
  TableEntry,
  ViewEntry,
} from './catalog/entries.js';
import { modelMember, modelPart, type Printer } from './catalog/members.js';
import { printText, referencesIn, type Target, type Text } from './catalog/text.js';
import { modelType, signatureOf } from './catalog/types.js';

const described = ({ name, comment, source }: Item): Described & { name: string } => ({ name, comment, source });
const qualified = ({ schema = '', name }: Target): QualifiedName => ({ schema, name });

export class Modeller {
  constructor(
    /** The entries that the model will have. */
    private readonly kept: ReadonlySet<Target>,
    private readonly report: Report,
  ) {}

  private lose(entry: Entry, code: string, message: string, member?: string): void {
    const object =
      'table' in entry && entry.table
        ? { ...qualified(entry.table), member: entry.name }
        : { ...qualified(entry), member };
    this.report({ code, effect: 'approximated', message, object, source: entry.source });
  }

  private printer(entry: Entry, member?: string): Printer {
    return (text) =>
      printText(text, ({ name }) => {
        const what = name === '*' ? 'the columns that its * stands for' : `the rename to ${name}`;
        this.lose(
          entry,
          'stale-sql',
          `The SQL of ${displayName(entry)} is as it was written, and may not follow ${what}.`,
          member,
        );
      });
  }

  private default(entry: Entry, text: Text | undefined, member?: string): Default | undefined {
    return text && { kind: 'expression', expression: this.printer(entry, member)(text) };
  }

  /** Those that a table has from its parent are left out. */
  private members<Kind extends MemberKind>(holder: Holder, kind: Kind): MemberKinds[Kind][] {
    return holder.members
      .filter((member) => member.kind === kind && !member.parent)
      .map((member) => modelMember(kind, member, this.printer(holder, member.name)));
  }

  private dependencies(entry: Entry, text: Text): QualifiedName[] {
    const own = 'table' in entry ? entry.table : undefined;
    const targets = new Set(referencesIn(text).map(({ target }) => target));
    return [...targets].filter((target) => this.kept.has(target) && target !== entry && target !== own).map(qualified);
  }

  private column(table: TableEntry, column: Column): ModelColumn {
    const { name, comment, source, identity, generated } = column;
    return {
      name,
      comment,
      source,
      type: modelType(column.type),
      notNull: column.notNull,
      default: this.default(table, column.default, name),
      identity: identity && {
        always: identity.always,
        ...identity.sequence.options,
        sequenceName: identity.sequence.name,
      },
      generated: generated && { ...generated, expression: this.printer(table, name)(generated.expression) },
      collation: column.collation,
      storage: column.storage,
      inherited: column.inherited && !table.bound,
    };
  }

  table(table: TableEntry): Table {
    const { partitionBy, parents, bound, hasRowSecurity, forcesRowSecurity } = table;
    const print = this.printer(table);
    if (forcesRowSecurity && !hasRowSecurity) {
      this.lose(
        table,
        'unread-statement',
        `${displayName(table)} forces row security without enabling it, which is left out.`,
      );
    }
    return {
      ...described(table),
      external: table.unknown !== undefined,
      columns: table.columns.map((column) => this.column(table, column)),
      primaryKey: this.members(table, 'primaryKey')[0],
      uniques: this.members(table, 'unique'),
      checks: this.members(table, 'check'),
      foreignKeys: this.members(table, 'foreignKey'),
      exclusions: this.members(table, 'exclusion'),
      indexes: this.members(table, 'index'),
      partitionBy: partitionBy && { ...partitionBy, parts: partitionBy.parts.map((part) => modelPart(part, print)) },
      partitionOf: bound && parents[0] && { ...qualified(parents[0]), bound: print(bound) },
      inherits: bound ? [] : parents.map(qualified),
      rowSecurity: hasRowSecurity ? (forcesRowSecurity ? 'forced' : 'enabled') : undefined,
      storage: table.storage,
    };
  }

  view(view: ViewEntry): View {
    const { materialized, columns, query, listsColumns } = view;
    return {
      ...described(view),
      materialized,
      query: this.printer(view)(query),
      columns: listsColumns || columns.some(({ comment }) => comment) ? columns.map(described) : [],
      parameters: view.storage.parameters,
      indexes: this.members(view, 'index'),
      dependsOn: this.dependencies(view, query),
    };
  }

  enum(type: EnumEntry): Enum {
    return { ...described(type), values: type.values.map(described) };
  }

  domain(domain: DomainEntry): DomainType {
    const { type, notNull, collation } = domain;
    const checks = this.members(domain, 'check');
    return {
      ...described(domain),
      type: modelType(type),
      notNull,
      default: this.default(domain, domain.default),
      collation,
      checks,
    };
  }

  composite(type: CompositeEntry): CompositeType {
    const attributes = type.columns.map((column) => ({
      ...described(column),
      type: modelType(column.type),
      collation: column.collation,
    }));
    return { ...described(type), attributes };
  }

  sequence(sequence: SequenceEntry): Sequence {
    const { bits, ownedBy } = sequence;
    return {
      ...described(sequence),
      ...sequence.options,
      bits: bits === 64 ? undefined : bits,
      ownedBy: ownedBy && { table: ownedBy.table.name, column: ownedBy.column.name },
    };
  }

  object(entry: SqlEntry): SqlObject {
    const { kind, table, inputs } = entry;
    const definition = [...entry.clauses.values()].flat();
    const creation = this.printer(entry)(definition);
    const switching =
      table && entry.state
        ? `;\nALTER TABLE ${quoteQualified(table)} ${entry.state} ${kind.toUpperCase()} ${quoteName(entry.name)}`
        : '';
    return {
      ...described(entry),
      kind,
      table: table?.name,
      arguments: inputs && { dialect: 'pgsql', text: signatureOf(inputs) },
      definition: { ...creation, text: creation.text + switching },
      dependsOn: this.dependencies(entry, definition),
    };
  }
}
