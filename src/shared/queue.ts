/** First in, first out. Every operation takes constant time on average, leaving from the middle too. */
export class Queue<T> extends Map<number, T> {
  private head = 0;
  private tail = 0;

  /** Returns the key by which `delete` takes the value out early. */
  push(value: T): number {
    if (!this.size) this.head = this.tail;
    this.set(this.tail, value);
    return this.tail++;
  }

  /** For a queue that is not empty. */
  shift(): T {
    while (!this.has(this.head)) this.head++;
    const value = this.get(this.head)!;
    this.delete(this.head);
    return value;
  }
}
