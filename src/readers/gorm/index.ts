import { draftOf, fullestOf } from '../../formats/go/read/draft.js';
import { findModels, type Traits } from '../../formats/go/read/models.js';
import { Program } from '../../formats/go/read/program.js';
import type { TypeDeclaration } from '../../formats/go/read/syntax.js';
import type { Reader } from '../../model/formats.js';
import { remembered } from '../../model/lists.js';
import { nameKey } from '../../model/names.js';
import type { GormField } from './fields.js';
import { ForeignKeys } from './foreign-keys.js';
import { copyTypes, type Relation, relationsOf } from './relations.js';
import { Schemas } from './schemas.js';
import { tableOf } from './tables.js';

/** The result of a query has these too. */
const READING_KEYS = ['COLUMN', '->', '<-', '-', 'SERIALIZER'];

const shapesTable = ({ settings }: GormField): boolean =>
  [...settings.keys()].some((key) => !READING_KEYS.includes(key));

export const gormReader: Reader = {
  name: 'gorm',
  async read(files, context) {
    const program = await Program.of(files, context);
    const schemas = new Schemas(program);
    const known = new Map<TypeDeclaration, Relation[]>();
    const relationsIn = (struct: TypeDeclaration): Relation[] =>
      remembered(known, struct, () => relationsOf(schemas.of(struct), schemas));

    function traitsOf(struct: TypeDeclaration): Traits {
      const { fields, embeds, key } = schemas.of(struct);
      const own = fields.filter(({ path }) => path.length === 0);
      const namer = program.withMethod(program.declared(struct), 'TableName');
      return {
        isNamed: namer === struct && fields.length > 0,
        isTagged: own.some((field) => shapesTable(field) || (key.length > 0 && field.tag !== '')),
        isNoTable: (namer ?? struct) !== struct || program.ownMethod(struct, 'Value') !== undefined,
        embeds,
        related: () => relationsIn(struct).map(({ target }) => target.struct),
      };
    }

    const models = findModels(program, 'GORM', traitsOf);
    for (const relation of models.flatMap(relationsIn)) copyTypes(relation);
    const sketches = fullestOf(
      models.map((struct) => tableOf(schemas.of(struct))),
      context.report,
    );
    const structs = sketches.flatMap(({ struct }) => struct ?? []);
    const tables = new Map(sketches.map((sketch) => [nameKey(sketch.name), sketch]));
    new ForeignKeys(schemas, tables).add(structs.flatMap(relationsIn));
    for (const struct of structs) schemas.of(struct).diagnostics.forEach(context.report);
    return draftOf(program, [...tables.values()]);
  },
};
