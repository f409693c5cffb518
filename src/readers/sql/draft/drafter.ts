import type { Enum } from '../../../model/database.js';
import type { Effect, SourceLocation } from '../../../model/diagnostics.js';
import { DEFAULT_SCHEMA, displayName, type QualifiedName } from '../../../model/names.js';
import type { Column } from '../../../model/table.js';
import type { ColumnType, Default, Sql } from '../../../model/types.js';
import type { Session } from '../replay/session.js';
import type { MemberSyntax, TableEntry } from '../syntax.js';

/** A table that a foreign key points to, and that the script does not define. */
export interface External extends QualifiedName {
  readonly source: SourceLocation;
  readonly columns: Column[];
}

/** What is gathered while the catalog becomes a draft. */
export class Drafter {
  readonly enums: (Enum & QualifiedName)[] = [];
  readonly enumNames = new Set<string>();
  readonly externals = new Map<string, External>();
  /** Most schemas use a few types and defaults over and over. */
  readonly types = new Map<string, ColumnType | undefined>();
  readonly defaults = new Map<ColumnType, Map<string, Default | undefined>>();

  /** `home` is the catalog's name for the default schema. */
  constructor(
    readonly session: Session,
    readonly home: string,
  ) {}

  schemaName(name: string): string {
    return name === this.home ? DEFAULT_SCHEMA : name;
  }

  nameOf({ schema, name }: QualifiedName): QualifiedName {
    return { schema: this.schemaName(schema), name };
  }

  /** `%s` in the message stands for the table. */
  reportOn(table: TableEntry, { name, source }: MemberSyntax, code: string, effect: Effect, message: string): void {
    const object = { ...this.nameOf(table), member: name };
    this.session.report({ code, effect, message: message.replace('%s', () => displayName(object)), object, source });
  }

  sql(text: string): Sql {
    return { dialect: this.session.grammar.dialect, text };
  }
}
