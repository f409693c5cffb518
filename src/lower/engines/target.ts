import { FEATURES, type Feature, type Support } from '../../model/features.js';
import { lose } from '../index.js';
import type { Target } from '../target.js';
import { keepLetterCase } from './collations.js';
import { fitCounters, inlineSequences } from './counters.js';
import { fitDefaults, readDefaults } from './defaults.js';
import { fitForeignKeys, matchKeyTypes } from './foreign-keys.js';
import { fitIndexes } from './indexes.js';
import { KEY_SIZE_STEPS } from './key-sizes.js';
import { fitMemberNames, fitObjectNames } from './names.js';
import { dropBrokenSql, fitViews, keepOwnOptions } from './own-sql.js';
import { isOwn, type Rules, type Step } from './rules.js';
import { dropEmptyTables, fitColumnCounts, fitIndexCounts } from './table-sizes.js';
import { translateSqlFor } from './translate.js';
import { fitTypes } from './types.js';
import { enumsToChecks, unfoldDomainTypes } from './user-types.js';

/** What none of the three has, unless its rules say otherwise. */
const LACKING = {
  policy: 'none',
  rule: 'none',
  partition: { none: "relspec does not carry PostgreSQL's partitions to another engine" },
  inheritance: 'none',
  'row-security': 'none',
  'domain-type': 'none',
  'composite-type': 'none',
  sequence: 'none',
  'sequence-owner': 'none',
  'sequence-type': 'none',
  'identity-options': 'partial',
  collation: { none: "PostgreSQL's collations are its own" },
  'exclusion-constraint': 'none',
  'temporal-key': 'none',
  'deferrable-constraint': 'none',
  'unvalidated-constraint': 'none',
  'unenforced-constraint': 'none',
  'uninherited-check': 'none',
  'match-full': 'none',
  'partial-set-action': 'none',
  'index-prefix': 'none',
  'covering-index': 'none',
  'operator-class': 'none',
  'index-collation': 'none',
  'null-order': 'none',
  'nulls-not-distinct': 'none',
  'index-nulls-not-distinct': 'none',
  'index-parameters': { none: "PostgreSQL's index parameters are its own" },
  storage: { none: "PostgreSQL's storage settings are its own" },
  'engine-option': 'partial',
  extension: 'none',
} as const satisfies Partial<Record<Feature, Support>>;

const dropUnlessOwn: Step = (rules) => (database, losses, original) =>
  isOwn(database, rules)
    ? database
    : FEATURES.reduce(
        (state, feature) => lose(feature, rules.onlyOwn[feature] ?? 'full', rules.label)(state, losses, original),
        database,
      );

/** The engine's own rules, which hold for its script and for an ORM alike. */
export function engineTarget(rules: Rules): Target {
  const passes = (...steps: Step[]) => steps.map((step) => step(rules));
  const sometimes = Object.fromEntries(Object.keys(rules.onlyOwn).map((feature) => [feature, 'partial']));
  return {
    label: rules.label,
    dialect: rules.syntax.dialect,
    support: { ...LACKING, ...rules.support, ...sometimes },
    rewrites: [...passes(unfoldDomainTypes, inlineSequences, dropUnlessOwn), ...rules.rewrites],
    limits: [
      ...passes(dropEmptyTables, fitColumnCounts),
      ...passes(keepOwnOptions, dropBrokenSql, readDefaults, enumsToChecks, fitCounters, fitTypes),
      ...passes(fitIndexes, fitForeignKeys, matchKeyTypes),
      translateSqlFor(rules.syntax.dialect),
      ...passes(fitViews, ...KEY_SIZE_STEPS, fitDefaults, keepLetterCase),
      ...rules.limits,
      fitIndexCounts(rules),
    ],
    names: passes(fitMemberNames, fitObjectNames),
  };
}
