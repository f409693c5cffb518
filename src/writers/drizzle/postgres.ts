// pg-core.
import { PACKAGES } from '../../formats/drizzle/dialects.js';
import { drizzleSequenceName } from '../../formats/drizzle/implied-names.js';
import { drizzleSupport } from '../../formats/drizzle/support.js';
import { method } from '../../formats/typescript/syntax.js';
import { ormTargets } from '../../migrate/companion/prerequisites.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import type { Core } from './core.js';
import { withDefault } from './defaults.js';
import { drizzleLimits } from './limits.js';
import { withDrizzleNames } from './member-names.js';
import { statedName } from './members.js';
import { SEQUENCE_REWRITES } from './sequence-limits.js';
import { sequenceOptions } from './tables.js';
import { declareLostViews } from './view-limits.js';

const EXPORTS = `
  bigint bigserial bit boolean char cidr date doublePrecision geometry halfvec inet integer interval json jsonb line
  macaddr macaddr8 numeric pgEnum pgMaterializedView pgPolicy pgSchema pgSequence point real serial smallint smallserial
  sparsevec text time timestamp uuid varchar vector`;

export const POSTGRES_CORE: Core = {
  ...PACKAGES.pgsql,
  exports: (version) => (version === 1 ? `${EXPORTS} bytea` : EXPORTS),
  targets: (options) =>
    ormTargets({
      label: 'Drizzle',
      support: drizzleSupport(options),
      rewrites: SEQUENCE_REWRITES,
      limits: drizzleLimits('pgsql', options.drizzleVersion ?? 0),
      names: [declareLostViews({ dialect: 'pgsql', version: options.drizzleVersion ?? 0 })],
    }),
  withNames: withDrizzleNames,
  isKeyOnColumn: (key, table) => key.name === impliedName('primaryKey', key, table),
  keyName: (key, { name }, version) =>
    key.columns.length === 1 ? key.name : statedName('primaryKey', key, name, { version, dialect: 'pgsql' }),
  withValue(chain, column, builder, table, version) {
    const { identity, type } = column;
    if (!identity || type.kind !== 'integer') return withDefault(chain, column, builder, version);
    const isUsual = identity.sequenceName === drizzleSequenceName(table.name, column.name);
    return method(
      chain,
      identity.always ? 'generatedAlwaysAsIdentity' : 'generatedByDefaultAsIdentity',
      sequenceOptions(identity, type.bits, isUsual ? undefined : identity.sequenceName),
    );
  },
};
