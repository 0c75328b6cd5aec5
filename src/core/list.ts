/** A value's place in a list. */
export interface Link<A> {
  readonly value: A;
  earlier: Link<A> | undefined;
  later: Link<A> | undefined;
}

/** A queue from which any value can leave in constant time. An array or a Map takes longer, the longer it is. */
export class List<A> {
  first: Link<A> | undefined = undefined;
  last: Link<A> | undefined = undefined;
  size = 0;

  push(value: A): Link<A> {
    const link: Link<A> = { value, earlier: this.last, later: undefined };
    if (this.last === undefined) this.first = link;
    else this.last.later = link;
    this.last = link;
    this.size++;
    return link;
  }

  /** The link must be in this list. */
  remove(link: Link<A>): A {
    const { earlier, later } = link;
    if (earlier === undefined) this.first = later;
    else earlier.later = later;
    if (later === undefined) this.last = earlier;
    else later.earlier = earlier;
    link.earlier = link.later = undefined;
    this.size--;
    return link.value;
  }
}
