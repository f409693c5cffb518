import { DRAWDB_SUPPORT } from '../../formats/drawdb/support.js';
import { arrange } from '../../lower/passes/arrange.js';
import { fitColors } from '../../lower/passes/colors.js';
import { dropImpliedNames, fitExpressions, fitLogicalKeys, noteCodeComments } from '../../lower/passes/loose.js';
import { oneSchema } from '../../lower/passes/one-schema.js';
import { orderInheritedColumns } from '../../lower/postgres/inheritance.js';
import type { Target } from '../../lower/target.js';
import type { BuiltInWriter } from '../writer.js';
import { asDrawn, CANVAS, COLORS, dropSizes } from './canvas.js';
import { fitChecks } from './checks.js';
import { countWithoutSequences, fitDefaults, fitTypes } from './columns.js';
import { fitComments } from './comments.js';
import { fitEngine, fitEngineNames } from './engine.js';
import { tellExportFaults } from './export-faults.js';
import { fitInheritedColumns, parentsFirst } from './inheritance.js';
import { fitIndexes, fitPrimaryKeys, nameIndexes } from './keys.js';
import { printDiagram } from './print.js';

const DRAWDB: Target = {
  label: 'DrawDB',
  support: DRAWDB_SUPPORT,
  rewrites: [noteCodeComments, countWithoutSequences],
  limits: [
    fitEngine,
    fitTypes,
    fitExpressions,
    fitComments,
    fitIndexes,
    fitLogicalKeys('relationship'),
    fitColors('DrawDB', COLORS),
    dropSizes,
  ],
  names: [
    // These need to know which defaults, checks and keys are left.
    dropImpliedNames,
    fitDefaults,
    orderInheritedColumns,
    fitInheritedColumns,
    fitPrimaryKeys,
    fitChecks,
    tellExportFaults,
    oneSchema('DrawDB'),
    fitEngineNames,
    dropImpliedNames,
    nameIndexes,
    parentsFirst,
    arrange(CANVAS),
    asDrawn,
  ],
};

export const drawdbWriter: BuiltInWriter = {
  name: 'drawdb',
  targets: () => [DRAWDB],
  write: (database) => [{ path: 'schema.json', text: printDiagram(database) }],
};
