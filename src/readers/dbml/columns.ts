import { floatDigits } from '../../formats/dbml/values.js';
import type { ColumnPlace, LooseColumns, ValueSource } from '../../formats/loose/columns.js';
import { type LooseType, splitDimensions } from '../../formats/loose/types.js';
import { groupBy } from '../../model/lists.js';
import { displayName, type QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { baseType, type ColumnType } from '../../model/types.js';
import { printType } from '../../sql/postgres/types.js';
import { withDimensions } from '../../sql/type-names.js';
import type { DefaultDeclaration, EnumDeclaration } from './declarations.js';
import { qualified } from './imports.js';
import type { Field } from './partials.js';
import type { Scope } from './scope.js';

export class Columns {
  private readonly enumsByName: Map<string, EnumDeclaration[]>;

  constructor(
    private readonly scope: Scope,
    private readonly loose: LooseColumns,
  ) {
    this.enumsByName = groupBy(scope.all('enum'), ({ name }) => name.toLowerCase());
  }

  of(field: Field, table: QualifiedName, note: string | undefined): Column {
    const { name, notNull, increments, source } = field.column;
    const place = { table, column: name, source };
    const meaning = this.meaningOf(field, place);
    const { type } = meaning;
    this.tellDoubts(field, type, place);
    const common = { name, type, notNull, comment: note, source };
    const written = field.column.default;
    const counter = meaning.counter ?? (increments ? 'identity' : undefined);
    if (!counter) return { ...common, ...(written && this.defaultOf(written, type, place)) };
    const isCounting = written?.kind === 'expression' && /^(?:nextval|autoincrement)\(/i.test(written.value);
    return { ...common, ...this.loose.counted(counter, written !== undefined && !isCounting, place) };
  }

  private tellDoubts({ column, file }: Field, type: ColumnType, place: ColumnPlace): void {
    const { text, parts, arraySize } = column.type;
    if (arraySize) {
      this.loose.tell(
        'assumed',
        'array-size',
        place,
        `is an array of any size: a length would be written (${arraySize}), not [${arraySize}]`,
      );
    }
    const isBuiltIn =
      type.kind !== 'enum' && type.kind !== 'array' && !(type.kind === 'native' && type.dialect === 'generic');
    if (isBuiltIn && this.scope.find('table', qualified(parts), file) && text !== printType(type)) {
      this.loose.tell(
        'assumed',
        'table-as-type',
        place,
        `has the type ${text}, which is taken to be ${printType(type)}, and not the table`,
      );
    }
  }

  private meaningOf({ column, file }: Field, place: ColumnPlace): LooseType {
    const { text, parts, dimensions } = column.type;
    const asEnum = (declaration: EnumDeclaration, depth: number): LooseType => ({
      type: withDimensions({ kind: 'enum', ...this.scope.include(declaration) }, depth),
    });
    const exact = parts.length > 0 && this.scope.find('enum', qualified(parts), file);
    if (exact) return asEnum(exact, dimensions);
    const base = baseType(this.loose.meaningOf(text).type);
    if (base.kind !== 'native' || base.dialect !== 'generic') return this.loose.type(text, place);

    // Exporters put the brackets or the schema inside the quotes, and people forget the schema or the letter case.
    const [whole, depth] = splitDimensions(text);
    const named = [[whole], whole.split('.')]
      .map((path) => this.scope.find('enum', qualified(path), file))
      .find(Boolean);
    if (named) return asEnum(named, depth);
    const alike = this.enumsByName.get(whole.toLowerCase()) ?? [];
    const [near, rival] = alike.length > 1 ? alike.filter(({ schema }) => schema === place.table.schema) : alike;
    if (!near || rival) return this.loose.type(text, place);
    this.loose.tell(
      'assumed',
      'enum-name',
      place,
      `has the type ${whole}, which is taken to be the enum ${displayName(near)}`,
    );
    return asEnum(near, depth);
  }

  private defaultOf(written: DefaultDeclaration, type: ColumnType, place: ColumnPlace): ValueSource {
    if (written.kind === 'boolean') return { default: written };
    const { kind, value } = written;
    if (kind === 'number') return { default: { kind, value: type.kind === 'float' ? floatDigits(value) : value } };
    if (kind === 'expression' || (type.kind === 'array' && value === '[]')) {
      return this.loose.sqlDefault(value, type, place);
    }
    if (!this.loose.isMeantAsSql(value, type)) return { default: { kind, value } };
    this.loose.tell('assumed', 'default', place, `has the string '${value}' as its default, which is taken to be SQL`);
    return this.loose.sqlDefault(value, type, place);
  }
}
