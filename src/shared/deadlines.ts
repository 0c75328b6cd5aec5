export interface Deadline<A> {
  readonly value: A;
  readonly time: number;
  /** Its place in the heap. */
  index: number;
}

/** Values by time, of which any can leave. It is a binary heap: none is earlier than the one at `(index - 1) >> 1`. */
export class Deadlines<A> {
  private readonly heap: Deadline<A>[] = [];

  get earliest(): Deadline<A> | undefined {
    return this.heap[0];
  }

  add(value: A, time: number): Deadline<A> {
    const deadline = { value, time, index: this.heap.length };
    this.heap.push(deadline);
    this.raise(deadline);
    return deadline;
  }

  /** The deadline must be one of these. */
  remove(deadline: Deadline<A>): void {
    const last = this.heap.at(-1)!;
    this.swap(deadline, last);
    this.heap.pop();
    if (last === deadline) return;
    this.raise(last);
    this.lower(last);
  }

  private raise(deadline: Deadline<A>): void {
    while (deadline.index > 0) {
      const parent = this.heap[(deadline.index - 1) >> 1]!;
      if (parent.time <= deadline.time) return;
      this.swap(deadline, parent);
    }
  }

  private lower(deadline: Deadline<A>): void {
    for (;;) {
      const left = this.heap[2 * deadline.index + 1];
      const right = this.heap[2 * deadline.index + 2];
      const child = left && right && right.time < left.time ? right : left;
      if (child === undefined || deadline.time <= child.time) return;
      this.swap(deadline, child);
    }
  }

  private swap(a: Deadline<A>, b: Deadline<A>): void {
    [a.index, b.index] = [b.index, a.index];
    this.heap[a.index] = a;
    this.heap[b.index] = b;
  }
}
