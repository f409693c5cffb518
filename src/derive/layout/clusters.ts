// dagre draws a few tables well. It is slow on many, and stacks all that refer to one table in one tall column.
import { Graph, layout } from '@dagrejs/dagre';
import { groupBy } from '../../model/lists.js';
import { ROW_GAP, type Vertex } from './graph.js';

const MAX_CLUSTER = 18;
/** A table with more children is a hub. They gather around it, and the links to it form no cluster. */
const MAX_CHILDREN = 6;

/** A table's place in its cluster. */
export interface Slot {
  readonly vertex: Vertex;
  readonly column: number;
  readonly y: number;
}

export type Cluster = readonly Slot[];

type Edge = readonly [parent: Vertex, child: Vertex];

function edgesAmong(vertices: readonly Vertex[]): Edge[] {
  const known = new Set(vertices);
  return vertices.flatMap((parent) => {
    const children = parent.children.filter((child) => known.has(child));
    return children.length > MAX_CHILDREN ? [] : children.map((child): Edge => [parent, child]);
  });
}

/** Tables with few links are joined first, since those belong together most clearly. */
function groupsOf(vertices: readonly Vertex[], edges: readonly Edge[]): Map<Vertex, Vertex[]> {
  const groups = new Map(vertices.map((vertex) => [vertex, [vertex]]));
  const degree = ([parent, child]: Edge): number => parent.children.length + child.parents.length;
  for (const [parent, child] of edges.toSorted((a, b) => degree(a) - degree(b))) {
    const [first = [], second = []] = [groups.get(parent), groups.get(child)];
    if (first === second || first.length + second.length > MAX_CLUSTER) continue;
    first.push(...second);
    for (const vertex of second) groups.set(vertex, first);
  }
  return groups;
}

/** Each table stands to the right of those that it refers to. */
function ranked(vertices: readonly Vertex[], edges: readonly Edge[]): Cluster {
  if (edges.length === 0) return vertices.map((vertex) => ({ vertex, column: 0, y: 0 }));
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: ROW_GAP, edgesep: 12 });
  const idOf = (vertex: Vertex): string => `t${vertices.indexOf(vertex)}`;
  const labels = vertices.map((vertex) => ({ vertex, width: 1, height: vertex.height, x: 0, y: 0 }));
  for (const label of labels) graph.setNode(idOf(label.vertex), label);
  for (const [parent, child] of edges) graph.setEdge(idOf(parent), idOf(child), {});
  layout(graph);
  const columns = [...new Set(labels.map(({ x }) => x))].sort((a, b) => a - b);
  return labels.map(({ vertex, x, y }) => ({ vertex, column: columns.indexOf(x), y: y - vertex.height / 2 }));
}

export function clustersOf(vertices: readonly Vertex[]): Cluster[] {
  const edges = edgesAmong(vertices);
  const groups = groupsOf(vertices, edges);
  const inner = groupBy(
    edges.filter(([parent, child]) => groups.get(parent) === groups.get(child)),
    ([parent]) => groups.get(parent),
  );
  return [...new Set(groups.values())].map((group) => ranked(group, inner.get(group) ?? []));
}
