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

/** One node of each cycle. */
export function nodesInCycles<Node>(nodes: Iterable<Node>, needsOf: (node: Node) => readonly Node[]): Node[] {
  const placed = new Set<Node>();
  return inDependencyOrder(nodes, needsOf).filter((node) => {
    const isEarly = needsOf(node).some((need) => !placed.has(need));
    placed.add(node);
    return isEarly;
  });
}
