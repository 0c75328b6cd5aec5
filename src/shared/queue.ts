export interface Entry<T> {
  readonly value: T;
  before: Entry<T> | undefined;
  after: Entry<T> | undefined;
}

/** First in, first out. Every operation takes constant time, leaving from the middle too. */
export class Queue<T> {
  size = 0;
  first: Entry<T> | undefined = undefined;
  private last: Entry<T> | undefined = undefined;

  push(value: T): Entry<T> {
    const entry: Entry<T> = { value, before: this.last, after: undefined };
    if (this.last) this.last.after = entry;
    else this.first = entry;
    this.size++;
    return (this.last = entry);
  }

  /** Takes out an entry that is in the queue. */
  remove(entry: Entry<T>): T {
    const { before, after } = entry;
    if (before) before.after = after;
    else this.first = after;
    if (after) after.before = before;
    else this.last = before;
    // Whoever still holds this entry must not keep the later ones alive through it.
    entry.before = entry.after = undefined;
    this.size--;
    return entry.value;
  }
}
