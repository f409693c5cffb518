/** Everything in the model that some target lacks, in the order in which a target loses it. */
export const FEATURES = [
  'external-object',
  'view',
  'routine',
  'trigger',
  'policy',
  'rule',
  'grant',
  'other-object',
  'partition',
  'inheritance',
  'row-security',
  'domain-type',
  'composite-type',
  'sequence',
  'sequence-owner',
  'sequence-type',
  'identity-options',
  'client-default',
  'auto-update',
  'client-auto-update',
  'generated-column',
  'virtual-column',
  'collation',
  'exclusion-constraint',
  'logical-key',
  'temporal-key',
  'deferrable-constraint',
  'unvalidated-constraint',
  'unenforced-constraint',
  'uninherited-check',
  'match-full',
  'partial-set-action',
  'one-to-one',
  'partial-index',
  'index-prefix',
  'covering-index',
  'operator-class',
  'index-collation',
  'null-order',
  'nulls-not-distinct',
  'index-nulls-not-distinct',
  'index-parameters',
  'storage',
  'engine-option',
  'extension',
  'comment',
  'check-comment',
  'type-comment',
  'enum-value-comment',
  'schema-comment',
  'domain',
  'sticky-note',
  'color',
  'position',
  'dashed-line',
  'code-name',
  'code-comment',
  'code-ignored',
] as const;

export type Feature = (typeof FEATURES)[number];

export type Support =
  | 'full'
  /** The target holds some uses. Its own limits deal with the rest. */
  | 'partial'
  /** Each use is taken out and reported. */
  | 'none'
  /** For routines, other SQL objects, domain types, composite types and sequences: each is reported, and made external. */
  | 'referred'
  /** As `none`, with the reason in the target's own words. */
  | { readonly none: string; readonly hint?: string }
  /** Each use stays in the model, for the writer to put down in a weaker form, and is reported with this. */
  | { readonly weaker: string; readonly hint?: string };

export type SupportTable = Readonly<Record<Feature, Support>>;

/** A format's table starts from this and names what it keeps, so a feature that it does not know is reported as lost. */
export const NO_SUPPORT = Object.fromEntries(FEATURES.map((feature) => [feature, 'none'])) as SupportTable;
