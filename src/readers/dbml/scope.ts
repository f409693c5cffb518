// Which declarations make up the schema, under which names, and what a name means in each file.
import { definedTwice } from '../../build/duplicates.js';
import { fail } from '../../model/diagnostics.js';
import { groupBy } from '../../model/lists.js';
import { DEFAULT_SCHEMA, displayName, nameKey, type QualifiedName } from '../../model/names.js';
import { didYouMean } from '../../model/suggest.js';
import type { OfKind } from '../../model/types.js';
import type { DbmlFile, Declaration, Path } from './declarations.js';
import { type Binding, type LoadedFiles, qualified } from './imports.js';

type Kind = Declaration['kind'];

const NOUNS: Record<Kind, string> = {
  table: 'table',
  tablepartial: 'partial',
  enum: 'enum',
  tablegroup: 'group',
  note: 'note',
};

const keyOf = (kind: Kind, name: QualifiedName): string => `${kind}\0${nameKey(name)}`;
const keyOfBinding = (binding: Binding): string => keyOf(binding.declaration.kind, binding);

function indexOf(bindings: readonly Binding[]): Map<string, Declaration> {
  const aliases = bindings.flatMap(({ declaration }): Binding[] =>
    declaration.alias === undefined ? [] : [{ schema: DEFAULT_SCHEMA, name: declaration.alias, declaration }],
  );
  // Of two with one name the first counts, and a real name counts before an alias.
  return new Map([...bindings, ...aliases].reverse().map((binding) => [keyOfBinding(binding), binding.declaration]));
}

/** The builder finds tables and enums that are defined twice. It never sees partials and aliases. */
function checkRepeats({ declarations }: DbmlFile): void {
  const repeatable = declarations.flatMap((declaration) => [
    ...(declaration.kind === 'tablepartial' ? [{ what: `The partial ${declaration.name}`, declaration }] : []),
    ...(declaration.alias === undefined
      ? []
      : [{ what: `The ${declaration.kind} alias ${declaration.alias}`, declaration }]),
  ]);
  for (const [what, [first, second]] of groupBy(repeatable, (item) => item.what)) {
    const source = second?.declaration.source;
    if (source) fail('duplicate', definedTwice(what, first?.declaration.source, source), { source });
  }
}

export class Scope {
  /** The declarations that make up the schema, in order, with their names in it. */
  readonly included = new Map<Declaration, QualifiedName>();
  private readonly byFile: Map<DbmlFile, Map<string, Declaration>>;
  /** Several inputs make one schema, so each sees the others without importing them. */
  private readonly shared: Map<string, Declaration>;

  constructor({ inputs, visible }: LoadedFiles) {
    for (const file of visible.keys()) checkRepeats(file);
    this.byFile = new Map([...visible].map(([file, bindings]) => [file, indexOf(bindings)]));
    const bindings = inputs.flatMap((file) => visible.get(file) ?? []);
    this.shared = indexOf(bindings);

    // An import's alias becomes the name. What an input declares keeps its own, unless another has that too.
    const own = groupBy(
      inputs.flatMap((file) => file.declarations),
      (declaration) => keyOf(declaration.kind, declaration),
    );
    for (const [declaration, names] of groupBy(bindings, (binding) => binding.declaration)) {
      const namesakes = own.get(keyOf(declaration.kind, declaration)) ?? [];
      const keepsName = namesakes.length === 1 && namesakes[0] === declaration;
      const { schema, name } =
        (!keepsName && names.find((binding) => nameKey(binding) !== nameKey(declaration))) || declaration;
      this.included.set(declaration, { schema, name });
    }
    for (const group of this.all('tablegroup')) {
      // To import a group is to import its tables.
      for (const table of group.tables.map((path) => this.get('table', path, group.file))) {
        const key = keyOf('table', this.include(table));
        if (!this.shared.has(key)) this.shared.set(key, table);
      }
    }
  }

  all<Own extends Kind>(kind: Own): OfKind<Declaration, Own>[] {
    return [...this.included.keys()].filter(
      (declaration): declaration is OfKind<Declaration, Own> => declaration.kind === kind,
    );
  }

  /** Takes in a declaration that an imported one cannot do without, and returns its name in the schema. */
  include(declaration: Declaration): QualifiedName {
    const name = this.included.get(declaration) ?? { schema: declaration.schema, name: declaration.name };
    this.included.set(declaration, name);
    return name;
  }

  find<Own extends Kind>(kind: Own, name: QualifiedName, file: DbmlFile): OfKind<Declaration, Own> | undefined {
    const key = keyOf(kind, name);
    // The key holds the kind.
    return (this.byFile.get(file)?.get(key) ?? this.shared.get(key)) as OfKind<Declaration, Own> | undefined;
  }

  get<Own extends Kind>(kind: Own, { parts, source }: Path, file: DbmlFile): OfKind<Declaration, Own> {
    const found = this.find(kind, qualified(parts), file);
    if (found) return found;
    const known = [...this.included].filter(([declaration]) => declaration.kind === kind).map(([, name]) => name);
    const elsewhere = known.find(({ name }) => name === parts.at(-1));
    const hint = elsewhere
      ? `Did you mean ${displayName(elsewhere)}?`
      : didYouMean(parts.join('.'), known.map(displayName));
    return fail(`missing-${NOUNS[kind]}`, `There is no ${NOUNS[kind]} ${parts.join('.')}.`, { source, hint });
  }
}
