import { derived } from './build.js';
import { Node, type Op } from './node.js';
import type { Callback } from './refuse.js';
import { MAP_REJ } from './steps.js';

/** The Future that `op` makes of `f`, with `toReason` applied to its reason. It prints as the one call that it was. */
export function withReason<X>(op: Op<X>, f: X, toReason: Callback): Node {
  return derived(op.name, () => new Node(MAP_REJ, toReason, new Node(op, f)), f, toReason);
}
