import type { DataDocument } from '../../formats/data/document.js';
import type { Mender } from '../../formats/diagram/mend.js';
import type { UserTypes } from '../../formats/drawdb/user-types.js';
import type { LooseColumns } from '../../formats/loose/columns.js';

/** What the parts of one diagram are read with. */
export interface Context {
  readonly document: DataDocument;
  /** The file's `database`, in lower case. */
  readonly engine: string;
  readonly mender: Mender;
  readonly loose: LooseColumns;
  readonly userTypes: UserTypes;
  /** The key of each table's and type's name, which the enum of a field's own values must avoid. */
  readonly taken: Set<string>;
}
