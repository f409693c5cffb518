import { type At, globalSite, partSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { MEMBER_KINDS, mapItems, mapMembers } from '../../lower/traverse.js';

/** DrawDB has comments on tables, fields and composite types, and of an attribute only the name and type. */
export const fitComments: Pass = (database, losses) => {
  const clear = <Holder extends { readonly comment?: string }>(holder: Holder, at: At): Holder =>
    holder.comment
      ? { ...holder, comment: losses.drop('comment', at, 'The comment on %s is left out: DrawDB has no place for it.') }
      : holder;
  const plain = mapItems(mapMembers(database, MEMBER_KINDS, clear), 'enums', clear);
  const result = mapItems(plain, 'compositeTypes', (type, _, name) => ({
    ...type,
    attributes: type.attributes.map((attribute) => {
      const at: At = () => partSite(name, attribute);
      if (attribute.collation)
        losses.drop('collation', at, "DrawDB has no collations: %s sorts by the database's default.");
      return { ...clear(attribute, at), collation: undefined };
    }),
  }));
  return {
    ...clear(result, () => ({ label: 'the database' })),
    domains: result.domains.map((domain) => clear(domain, () => globalSite('group', domain))),
  };
};
