import { keyByName } from '../../model/lists.js';
import { signatures } from './signatures.js';

/** The operator classes and functions of common extensions, beyond those that have a signature. */
const IN_EXTENSIONS = keyByName({
  pg_trgm: 'gin_trgm_ops gist_trgm_ops similarity word_similarity strict_word_similarity show_trgm',
  citext: 'citext_ops citext_pattern_ops',
  hstore: 'gin_hstore_ops gist_hstore_ops',
  intarray: 'gin__int_ops gist__int_ops gist__intbig_ops',
  ltree: 'gist_ltree_ops gist__ltree_ops nlevel subpath text2ltree ltree2text',
  moddatetime: 'moddatetime',
  vector: `vector_l1_ops vector_l2_ops vector_ip_ops vector_cosine_ops halfvec_l1_ops halfvec_l2_ops halfvec_ip_ops
      halfvec_cosine_ops`,
});

/** The extension that has a function or an operator class of this name. */
export const extensionOf = (name: string): string | undefined =>
  IN_EXTENSIONS.get(name) ?? signatures().get(name)?.[0]?.extension;
