// What GORM calls a schema: a struct with its table's name, its columns and its key.
import { gormJoinTableName, gormSnakeCase, gormTableName } from '../../formats/go/names.js';
import type { Program } from '../../formats/go/read/program.js';
import { type Tell, tableNamed, tellerOf, unquoted } from '../../formats/go/read/sketch.js';
import type { Constant, TypeDeclaration } from '../../formats/go/read/syntax.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import { remembered } from '../../model/lists.js';
import type { QualifiedName } from '../../model/names.js';
import { type Flattened, flatten, type GormField, isOn } from './fields.js';

export interface Schema extends Flattened {
  readonly struct: TypeDeclaration;
  /** The table as GORM has it, with its schema. */
  readonly table: string;
  readonly name: QualifiedName;
  readonly columns: readonly GormField[];
  readonly key: readonly GormField[];
  /** The one column of the key that a relation refers to unless it says otherwise. */
  readonly mainKey?: GormField;
  readonly tell: Tell;
  /** They are reported only if the struct turns out to be a model. */
  readonly diagnostics: readonly Diagnostic[];
}

export const lookUp = ({ columns }: Pick<Schema, 'columns'>, name: string): GormField | undefined =>
  columns.find(({ column }) => column === name) ?? columns.findLast(({ go }) => go.name === name);

/** Of two fields for one column, the less nested one wins, in the place of the first. */
function columnsAmong(fields: readonly GormField[]): GormField[] {
  const columns = new Map<string, GormField>();
  for (const field of fields) {
    const rival = columns.get(field.column);
    if (field.column && (!rival || field.path.length < rival.path.length)) columns.set(field.column, field);
  }
  return [...columns.values()];
}

function keyOf(fields: readonly GormField[], columns: readonly GormField[]): Pick<Schema, 'key' | 'mainKey'> {
  const id = lookUp({ columns }, 'id') ?? lookUp({ columns }, 'ID');
  const tagged = fields.filter((each) => isOn(each.settings, 'PRIMARYKEY', 'PRIMARY_KEY') && columns.includes(each));
  const key = tagged.length === 0 && id ? [id] : tagged;
  const mainKey = key.find((each) => each === id || key.length === 1) ?? key.find((each) => each.autoIncrement);
  if (mainKey && /^u?int$/.test(mainKey.goKind) && !mainKey.settings.has('AUTOINCREMENT')) mainKey.autoIncrement = true;
  return { key, mainKey };
}

export class Schemas {
  private readonly known = new Map<TypeDeclaration, Schema>();
  private readonly prefix: string = '';
  private readonly isSingular: boolean = false;
  readonly makesForeignKeys: boolean = true;

  constructor(readonly program: Program) {
    for (const setting of program.files.flatMap(({ settings }) => settings)) {
      const { name, value } = setting;
      const flag = value.kind === 'name' && /^(?:true|false)$/.test(value.name) ? value.name === 'true' : undefined;
      const text = program.stringOf(value);
      if (name === 'TablePrefix' && text !== undefined) this.prefix = text;
      else if (name === 'SingularTable' && flag !== undefined) this.isSingular = flag;
      else if (name.startsWith('Disable') && flag !== undefined) this.makesForeignKeys = !flag;
      else if (flag !== false) this.reportSetting(setting);
    }
  }

  private reportSetting({ name, source }: Constant): void {
    const message = `What ${name} does cannot be known without running the code: GORM's default is taken.`;
    this.program.report({ code: 'naming-strategy', effect: 'assumed', message, source });
  }

  private defaultTable(name: string): string {
    return this.prefix + (this.isSingular ? gormSnakeCase(name) : gormTableName(name));
  }

  joinTable(name: string): string {
    return (
      this.prefix + (this.isSingular && name !== name.toLowerCase() ? gormSnakeCase(name) : gormJoinTableName(name))
    );
  }

  of(struct: TypeDeclaration): Schema {
    return remembered(this.known, struct, () => {
      const { program } = this;
      const type = program.declared(struct);
      const owner = program.withMethod(type, 'TableName');
      const method = program.ownMethod(owner, 'TableName');
      const stated = program.resultOf(method, owner);
      const table = stated || this.defaultTable(struct.name);
      const name = tableNamed(table, unquoted);
      const diagnostics: Diagnostic[] = [];
      if (method && !stated) {
        const message = `The TableName of ${struct.name} cannot be known without running it: it is taken to be ${table}.`;
        diagnostics.push({ code: 'not-static', effect: 'approximated', message, object: name, source: method.source });
      }
      const tell = tellerOf((diagnostic) => diagnostics.push(diagnostic), struct, name);
      const { fields, embeds } = flatten(program, type, tell);
      const columns = columnsAmong(fields);
      return { struct, table, name, fields, embeds, columns, ...keyOf(fields, columns), tell, diagnostics };
    });
  }
}
