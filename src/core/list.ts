/**
 * A value's place in a list. It is a class and not an object literal, for speed. Once many objects from one literal have
 * lived long, V8 makes all later ones in its old generation. One long queue would then slow every short one, by up to half.
 */
export class Link<A> {
  later: Link<A> | undefined = undefined;

  constructor(
    readonly value: A,
    public earlier: Link<A> | undefined,
  ) {}
}

/** A queue from which any value can leave in constant time. An array or a Map takes longer, the longer it is. */
export class List<A> {
  first: Link<A> | undefined = undefined;
  last: Link<A> | undefined = undefined;
  size = 0;

  push(value: A): Link<A> {
    const link = new Link(value, this.last);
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
