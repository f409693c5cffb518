/** Numbers, which come out in the order of their priorities. */
export class Heap {
  private readonly items: number[] = [];
  private readonly priorities: number[] = [];
  private size = 0;

  clear(): void {
    this.size = 0;
  }

  push(item: number, priority: number): void {
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && this.priorityAt(parent) > priority; parent = (at - 1) >> 1) {
      this.move(parent, at);
      at = parent;
    }
    this.items[at] = item;
    this.priorities[at] = priority;
  }

  pop(): number | undefined {
    if (this.size === 0) return undefined;
    const [first, last] = [this.items[0], --this.size];
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && this.priorityAt(child + 1) < this.priorityAt(child)) child++;
      if (this.priorityAt(child) >= this.priorityAt(last)) break;
      this.move(child, at);
      at = child;
    }
    this.move(last, at);
    return first;
  }

  private priorityAt(at: number): number {
    return this.priorities[at] as number;
  }

  private move(from: number, to: number): void {
    this.items[to] = this.items[from] as number;
    this.priorities[to] = this.priorityAt(from);
  }
}
