// Which of a table's fields are columns, and which columns each of the others stands for.
import type { QualifiedName } from '../../model/names.js';
import type { Context, Part } from './context.js';
import { allFieldsOf, externalOf, guidOf, isTrue, keywordOf, labelOf } from './elements.js';
import { childrenOf, type Element } from './xml.js';

/** A field that is a column. */
export interface Leaf extends Part {
  /** Its own sizes as an array, after those of its groups. */
  readonly dimensions: readonly string[];
  /** The date and time that are laid over it, and make it a timestamp. */
  clock?: readonly Element[];
}

/** What a key or a relation means by a field. */
interface Span {
  readonly leaves: readonly Leaf[];
  /** The field may cover only some of their bytes. */
  readonly isOverlay?: boolean;
}

export interface Layout {
  readonly leaves: readonly Leaf[];
  /** By the field's GUID. */
  readonly spans: ReadonlyMap<string, Span>;
}

const PROGRAM_TYPES = ['ANY', 'FILE', 'KEY', 'QUEUE', 'VIEW', 'WINDOW'];

const typeOf = ({ attributes }: Element): string => keywordOf(attributes.DataType);

const dimensionsOf = ({ attributes: { Dim1, Dim2, Dim3, Dim4 } }: Element): string[] =>
  [Dim1, Dim2, Dim3, Dim4].flatMap((size) => (Number(size) > 0 ? String(Number(size)) : []));

function isTimestamp({ element }: Leaf, overlay: Element): boolean {
  const types = childrenOf(overlay, 'Field').map(typeOf);
  return typeOf(element) === 'STRING' && element.attributes.Size === '8' && types.join() === 'DATE,TIME';
}

export function layoutOf(record: Element, table: QualifiedName, context: Context): Layout {
  const spans = new Map<string, Span>();
  const byLabel = new Map<string, readonly Leaf[]>();

  function register(field: Element, span: Span): void {
    if (field.attributes.Guid) spans.set(guidOf(field.attributes.Guid), span);
    byLabel.set(keywordOf(field.attributes.Name), span.leaves);
  }

  function layOver(field: Element, leaves: readonly Leaf[]): void {
    const [base] = leaves;
    const isClock = base !== undefined && leaves.length === 1 && isTimestamp(base, field);
    if (isClock) base.clock = childrenOf(field, 'Field');
    else context.skip('overlays', field);
    for (const part of [field, ...allFieldsOf(field)]) register(part, { leaves, isOverlay: !isClock });
  }

  function ownLeaves(element: Element, outer: readonly string[]): Leaf[] {
    const wanted = externalOf(element).name ?? labelOf(element);
    if (isTrue(element.attributes.Reference) || PROGRAM_TYPES.includes(typeOf(element))) {
      const message = 'is left out: it refers to data of the running program';
      context.tell('dropped', 'not-read', { table, name: wanted, element }, message);
      return [];
    }
    const dimensions = [...outer, ...dimensionsOf(element)];
    const members = childrenOf(element, 'Field');
    if (typeOf(element) !== 'GROUP' && members.length === 0) {
      return [{ table, name: context.mender.column(table, wanted, element.source), element, dimensions }];
    }
    context.skip('groups', element);
    return members.flatMap((member) => visit(member, dimensions));
  }

  function visit(field: Element, outer: readonly string[]): Leaf[] {
    const over = keywordOf(field.attributes.Over);
    // The label may have its table's prefix.
    const base = over && (byLabel.get(over) ?? byLabel.get(over.slice(over.indexOf(':') + 1)));
    if (base) {
      layOver(field, base);
      return [];
    }
    if (over) {
      const message = `is laid over ${field.attributes.Over}, which is no earlier field: it is read as a field of its own`;
      context.tell('assumed', 'overlay', { table, name: labelOf(field), element: field }, message);
    }
    const leaves = ownLeaves(field, outer);
    register(field, { leaves });
    return leaves;
  }

  return { leaves: childrenOf(record, 'Field').flatMap((field) => visit(field, [])), spans };
}
