// Sorts the fields of an object type into columns and links to other types.

import type { FieldDefinitionNode, NamedTypeNode } from 'graphql';
import { SCALARS } from '../../formats/graphql/scalars.js';
import { type Effect, fail, type Report, type SourceLocation } from '../../model/diagnostics.js';
import { remembered } from '../../model/lists.js';
import { DEFAULT_SCHEMA, lettersOf } from '../../model/names.js';
import { didYouMean } from '../../model/suggest.js';
import type { Column, ForeignKey } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { withDimensions } from '../../sql/type-names.js';
import { type Definition, type Definitions, dimensionsOf, isRequired, namedIn, sourceOf } from './definitions.js';
import { nodeTypeOf } from './roles.js';
import { scalarType } from './scalars.js';

/** A table while its keys are worked out. */
export interface Entity {
  readonly name: string;
  readonly comment?: string;
  readonly source?: SourceLocation;
  readonly columns: Column[];
  /** The columns that have no type of their own yet: each takes that of the key which it refers to. */
  readonly ids: Set<string>;
  primaryKey: readonly string[];
  readonly uniques: (readonly string[])[];
  readonly foreignKeys: ForeignKey[];
}

/** A field whose type is another table's. */
export interface Link {
  readonly from: Entity;
  readonly to: Entity;
  readonly name: string;
  readonly isList: boolean;
  readonly node: FieldDefinitionNode;
}

export type Tell = (effect: Effect, code: string, message: string, at: Pick<Link, 'from'> & Partial<Link>) => void;

export const tellerOf =
  (report: Report): Tell =>
  (effect, code, message, { from, node }) => {
    const object = { schema: DEFAULT_SCHEMA, name: from.name, member: node?.name.value };
    report({ code, effect, message, object, source: node ? sourceOf(node.name) : from.source });
  };

export function newEntity({ name, comment, source }: Pick<Entity, 'name' | 'comment' | 'source'>): Entity {
  return { name, comment, source, columns: [], ids: new Set(), primaryKey: [], uniques: [], foreignKeys: [] };
}

/** Whatever its case and underscores. */
export function columnLike({ columns }: Entity, name: string): Column | undefined {
  return (
    columns.find((column) => column.name === name) ??
    columns.find((column) => lettersOf(column.name) === lettersOf(name))
  );
}

export class FieldReader {
  readonly links: Link[] = [];
  private readonly scalars = new Map<string, ColumnType>();

  constructor(
    private readonly definitions: Definitions,
    private readonly entities: ReadonlyMap<string, Entity>,
    private readonly tell: Tell,
  ) {}

  read(from: Entity, node: FieldDefinitionNode): void {
    const [name, typeName] = [node.name.value, namedIn(node.type).name.value];
    const type = this.definitions.types.get(typeName);
    const listed = type && !this.entities.has(typeName) ? nodeTypeOf(type, this.definitions) : undefined;
    const to = this.entities.get(listed ?? typeName);
    const at = { from, node };
    if (node.arguments?.some((argument) => isRequired(argument) && !argument.defaultValue) && !listed) {
      this.tell(
        'assumed',
        'computed-field',
        `${from.name}.${name} needs arguments, so it is taken as computed, and is no column.`,
        at,
      );
    } else if (to) {
      this.links.push({ from, to, name, node, isList: listed !== undefined || dimensionsOf(node.type) > 0 });
    } else if (type && type.kind !== 'enum' && type.kind !== 'scalar') {
      this.tell(
        'dropped',
        'relation',
        `${from.name}.${name} is left out: the ${type.kind} ${typeName} is not one table.`,
        at,
      );
    } else {
      const base: ColumnType =
        type?.kind === 'enum'
          ? { kind: 'enum', schema: DEFAULT_SCHEMA, name: typeName }
          : this.scalar(namedIn(node.type), type, at);
      const dimensions = dimensionsOf(node.type);
      if (typeName === 'ID' && dimensions === 0) from.ids.add(name);
      const described = { comment: node.description?.value, source: sourceOf(node.name) };
      from.columns.push({ name, type: withDimensions(base, dimensions), notNull: isRequired(node), ...described });
    }
  }

  /** What is assumed of a scalar is said at its first use. */
  private scalar(use: NamedTypeNode, declared: Definition | undefined, at: Pick<Link, 'from' | 'node'>): ColumnType {
    const name = use.name.value;
    return remembered(this.scalars, name, () => {
      const type = scalarType(name, declared !== undefined);
      if (name === 'ID') {
        const message =
          'ID is read as a 64-bit integer, counted up where it is a primary key, or as the type of the key that it refers to.';
        this.tell('assumed', 'scalar', message, at);
      }
      if (type) return type;
      if (!declared) {
        const hint = didYouMean(name, [...this.definitions.types.keys(), ...Object.keys(SCALARS)]);
        fail('missing-type', `There is no type ${name}.`, {
          source: sourceOf(use),
          hint: hint ?? 'Give the file that defines it as well.',
        });
      }
      this.tell('assumed', 'scalar', `The scalar ${name} is read as text.`, at);
      return { kind: 'text' };
    });
  }
}
