import { draftOf, fullestOf } from '../../formats/go/read/draft.js';
import { findModels, type Traits } from '../../formats/go/read/models.js';
import { Program } from '../../formats/go/read/program.js';
import type { TypeDeclaration } from '../../formats/go/read/syntax.js';
import type { Reader } from '../../model/formats.js';
import { nameKey } from '../../model/names.js';
import { isRelation, Models } from './models.js';
import { Relations, targetOf } from './relations.js';
import { tableOf } from './tables.js';

/** The result of a query has none of these. */
const TABLE_OPTIONS = ['pk', 'notnull', 'unique', 'default', 'autoincrement', 'rel', 'm2m'];

function traitsOf(struct: TypeDeclaration, models: Models): Traits {
  const { fields, embeds, stated, extended, hasBaseModel } = models.of(struct);
  const own = fields.filter(({ prefix }) => prefix === undefined);
  return {
    isNamed: stated !== undefined && !extended,
    isTagged: hasBaseModel || own.some(({ options }) => TABLE_OPTIONS.some((option) => options.has(option))),
    isNoTable: extended !== undefined || (!hasBaseModel && embeds.some((inner) => models.of(inner).stated)),
    embeds,
    related: () => fields.filter(isRelation).flatMap((field) => targetOf(models, field) ?? []),
  };
}

export const bunReader: Reader = {
  name: 'bun',
  async read(files, context) {
    const program = await Program.of(files, context);
    const models = new Models(program);
    const structs = findModels(program, 'Bun', (struct) => traitsOf(struct, models));
    const sketches = fullestOf(
      structs.map((struct) => tableOf(program, models.of(struct))),
      context.report,
    );
    const owners = sketches.flatMap(({ struct }) => (struct ? models.of(struct) : []));
    new Relations(models, owners, new Map(sketches.map((sketch) => [nameKey(sketch.name), sketch]))).add();
    for (const { diagnostics } of owners) diagnostics.forEach(context.report);
    return draftOf(program, sketches);
  },
};
