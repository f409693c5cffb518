import type { Draft } from '../../../model/draft.js';
import type { Column, ForeignKey, Index, IndexPart, Member, Table, Unique } from '../../../model/table.js';
import { findOption } from '../parse/clauses.js';
import { isSame, named } from '../replay/catalog.js';
import { namesOf } from '../replay/members.js';
import { keyOf, tokensOf } from '../replay/text.js';
import type { MemberSyntax, Part, TableEntry } from '../syntax.js';
import type { Drafter } from './drafter.js';
import { referenceOf } from './references.js';
import { columnOf, expressionOf } from './values.js';

const memberOf = ({ name, comment, source, options }: MemberSyntax): Member => ({
  name,
  comment,
  source,
  engineOptions: options,
});

class TableDrafter {
  private readonly columns: Column[];

  constructor(
    private readonly drafter: Drafter,
    private readonly entry: TableEntry,
  ) {
    this.columns = entry.columns.map((column) => columnOf(drafter, entry, column));
  }

  table(): Draft<Table> {
    const { name, comment, source, options, members } = this.entry;
    const ofKind = (kind: MemberSyntax['kind']): MemberSyntax[] => members.filter((member) => member.kind === kind);
    const [primary] = ofKind('primary');
    const isPrimary = primary !== undefined && this.fitsAsPrimary(primary);
    const isKey = (key: MemberSyntax): boolean => key.parts.every((part) => this.isPlain(part) && !part.descending);
    // MySQL's own index for a foreign key goes without saying, for as long as the key is there.
    const isNeeded = (index: MemberSyntax): boolean =>
      ofKind('foreign').some((key) => namesOf(key).join('\0') === namesOf(index).join('\0'));
    const isIndex = (member: MemberSyntax): boolean =>
      member.kind === 'index'
        ? !(member.isImplied && isNeeded(member))
        : member.kind === 'unique'
          ? !isKey(member)
          : member === primary && !isPrimary;
    return {
      name,
      comment,
      source,
      engineOptions: options,
      columns: this.columns,
      primaryKey: isPrimary ? { ...memberOf(primary), columns: namesOf(primary) } : undefined,
      uniques: ofKind('unique')
        .filter(isKey)
        .map((key): Unique => ({ ...memberOf(key), columns: namesOf(key), nullsNotDistinct: this.allowsOneNull(key) })),
      checks: ofKind('check').map((check) => ({
        ...memberOf(check),
        expression: expressionOf(this.drafter, check.condition ?? '', this.entry),
        notValid: check.notValid,
        notEnforced: check.notEnforced,
      })),
      foreignKeys: ofKind('foreign').flatMap((key) => this.foreignKey(key) ?? []),
      indexes: members.filter(isIndex).map((index) => this.index(index)),
    };
  }

  /** A collation says nothing where the column has it anyway. */
  private collationOf({ column = '', collation }: Part): string | undefined {
    const own = collation && named(this.entry.columns, column);
    return isSame(collation, (own && findOption(own, 'collate')?.value) || 'binary') ? undefined : collation;
  }

  private isPlain(part: Part): boolean {
    return part.column !== undefined && !part.length && !this.collationOf(part);
  }

  private fitsAsPrimary(key: MemberSyntax): boolean {
    if (key.parts.some(({ length }) => length)) {
      this.drafter.reportOn(
        this.entry,
        key,
        'primary-key',
        'approximated',
        'The primary key of %s is on the start of a column, so it becomes a unique index.',
      );
      return false;
    }
    if (key.parts.some((part) => part.descending || this.collationOf(part))) {
      this.drafter.reportOn(
        this.entry,
        key,
        'primary-key',
        'approximated',
        'The primary key of %s loses its order or its collation.',
      );
    }
    return true;
  }

  /** In SQL Server two NULLs collide, unless a filter keeps them out of the index. */
  private allowsOneNull(key: MemberSyntax): boolean {
    const { dialect } = this.drafter.session.grammar;
    if (dialect !== 'mssql') return false;
    const filter = tokensOf(key.condition ?? '', dialect);
    const isKeptOut = (name: string): boolean =>
      filter.some(
        (token, i) => isSame(token.value, name) && !(keyOf(filter[i + 1]) === 'is' && keyOf(filter[i + 2]) === 'null'),
      );
    const primary = this.entry.members.filter(({ kind }) => kind === 'primary').flatMap(namesOf);
    const isNullable = (column: Column | undefined): boolean => !column?.notNull && !column?.identity;
    return namesOf(key).some(
      (name) => isNullable(named(this.columns, name)) && !primary.includes(name) && !isKeptOut(name),
    );
  }

  private part(part: Part): IndexPart {
    const { column, length, descending } = part;
    const collation = this.collationOf(part);
    if (column !== undefined && !collation) return { column, length, descending };
    const { quoteName } = this.drafter.session.grammar;
    const { text } = expressionOf(this.drafter, part.expression ?? quoteName(column ?? ''), this.entry);
    const suffix = collation && ` COLLATE ${/^\w+$/.test(collation) ? collation : quoteName(collation)}`;
    return { expression: this.drafter.sql(text + (suffix ?? '')), descending };
  }

  private index(index: MemberSyntax): Index {
    const { kind, method, include, condition } = index;
    const unique = kind !== 'index' || index.unique;
    return {
      ...memberOf(index),
      parts: index.parts.map((part) => this.part(part)),
      unique,
      nullsNotDistinct: unique && this.allowsOneNull(index),
      method,
      include,
      where: condition === undefined ? undefined : expressionOf(this.drafter, condition, this.entry),
    };
  }

  private foreignKey(key: MemberSyntax): ForeignKey | undefined {
    const { onDelete, onUpdate, deferrable, notValid, notEnforced } = key;
    const references =
      key.references && referenceOf(this.drafter, { entry: this.entry, columns: this.columns }, key, key.references);
    return (
      references && {
        ...memberOf(key),
        columns: namesOf(key),
        references,
        onDelete,
        onUpdate,
        deferrable,
        notValid,
        notEnforced,
      }
    );
  }
}

export const tableOf = (drafter: Drafter, entry: TableEntry): Draft<Table> => new TableDrafter(drafter, entry).table();
