import { MERMAID_SUPPORT } from '../../formats/mermaid/support.js';
import { dropDatabaseComment, dropDatabaseName, dropKeyDetails, keysAsMarks } from '../../lower/passes/bare.js';
import { dropEmptySchemas, dropImpliedNames, noteCodeComments } from '../../lower/passes/loose.js';
import { respellColumns } from '../../lower/passes/respell.js';
import type { Target } from '../../lower/target.js';
import type { BuiltInWriter } from '../writer.js';
import { printMermaid } from './diagram.js';
import { dropDefaults, fitComments, fitRelationships, nameUserTypes, tellSize } from './limits.js';
import { asWord } from './text.js';

const LABEL = 'Mermaid';

const MERMAID: Target = {
  label: LABEL,
  support: MERMAID_SUPPORT,
  rewrites: [noteCodeComments, nameUserTypes],
  limits: [dropDatabaseName(LABEL), dropDatabaseComment(LABEL), dropDefaults, fitComments, dropImpliedNames],
  // A line needs no key at its end, so keys go only after the search for what depends on them.
  names: [
    fitRelationships,
    keysAsMarks(LABEL),
    dropKeyDetails(LABEL),
    dropEmptySchemas(LABEL),
    respellColumns(LABEL, () => asWord),
    tellSize,
  ],
};

export const mermaidWriter: BuiltInWriter = {
  name: 'mermaid',
  targets: () => [MERMAID],
  write: (database) => [{ path: 'schema.mmd', text: printMermaid(database) }],
};
