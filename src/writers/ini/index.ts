import { INI_SUPPORT } from '../../formats/ini/support.js';
import { dropDatabaseComment, dropDatabaseName, dropKeyDetails, keysAsMarks } from '../../lower/passes/bare.js';
import {
  dropImpliedNames,
  fitColumns,
  fitExpressions,
  fitSequences,
  noteCodeComments,
} from '../../lower/passes/loose.js';
import { respellColumns, respellInOneSchema } from '../../lower/passes/respell.js';
import type { Target } from '../../lower/target.js';
import type { BuiltInWriter } from '../writer.js';
import { PLACE_TABLES, printLayout } from './layout.js';
import { dropDialect, fitComments, fitDefaults, fitEnums, tellCutTypes } from './limits.js';
import { fitLinks } from './links.js';
import { columnSpeller, tableSpeller } from './names.js';
import { printIni } from './text.js';
import { TypeNames } from './types.js';

const LABEL = 'INI';
const USE_LAYOUT = '--ini-layout writes the layout JSON, which has a place for that.';

function targetFor(hasLayout: boolean): Target {
  return {
    label: LABEL,
    support: { ...INI_SUPPORT, position: hasLayout ? 'full' : { none: 'INI text has no positions', hint: USE_LAYOUT } },
    rewrites: [noteCodeComments],
    limits: [
      dropDialect,
      dropDatabaseComment(LABEL),
      fitEnums,
      fitColumns(LABEL, (database) => new TypeNames(database)),
      tellCutTypes,
      fitExpressions,
      fitDefaults,
      fitSequences(LABEL),
      fitComments,
      dropImpliedNames,
      fitLinks,
      keysAsMarks(LABEL),
    ],
    names: [
      dropKeyDetails(LABEL),
      respellColumns(LABEL, columnSpeller),
      respellInOneSchema(LABEL, tableSpeller),
      ...(hasLayout ? PLACE_TABLES : [dropDatabaseName('INI text', USE_LAYOUT)]),
    ],
  };
}

export const iniWriter: BuiltInWriter = {
  name: 'ini',
  targets: ({ iniLayout = false }) => [targetFor(iniLayout)],
  write: (database, { iniLayout }) => [
    iniLayout ? { path: 'schema.json', text: printLayout(database) } : { path: 'schema.ini', text: printIni(database) },
  ],
};
