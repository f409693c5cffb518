import { remembered } from './lists.js';

/**
 * Orders the nodes so that each follows what it needs, and otherwise keeps their order. In a cycle, one need is
 * not met. It does not recurse, so a chain can be of any length.
 */
export function inDependencyOrder<Node>(nodes: Iterable<Node>, needsOf: (node: Node) => Iterable<Node>): Node[] {
  const ordered: Node[] = [];
  const seen = new Set<Node>();
  const path: [Node, Iterator<Node>][] = [];
  const enter = (node: Node): void => {
    if (seen.has(node)) return;
    seen.add(node);
    path.push([node, needsOf(node)[Symbol.iterator]()]);
  };
  for (const root of nodes) {
    enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const need = top[1].next();
      if (need.done) {
        ordered.push(top[0]);
        path.pop();
      } else enter(need.value);
    }
  }
  return ordered;
}

/** Sets of nodes that grow together as links are added. At first, each node is alone. */
export class DisjointSets<Node> {
  private readonly sets = new Map<Node, Node[]>();

  areJoined(a: Node, b: Node): boolean {
    return a === b || (this.sets.has(a) && this.sets.get(a) === this.sets.get(b));
  }

  /** Returns whether the two were apart. */
  join(a: Node, b: Node): boolean {
    const setOf = (node: Node): Node[] => remembered(this.sets, node, () => [node]);
    const [first, second] = [setOf(a), setOf(b)];
    if (first === second) return false;
    const [larger, smaller] = first.length < second.length ? [second, first] : [first, second];
    for (const node of smaller) {
      larger.push(node);
      this.sets.set(node, larger);
    }
    return true;
  }
}
