// A body is a user's function that returns a Future, or is a generator function.
import { isAnyFuture, noArguments, Node, nodeOf } from '../core/node.js';
import { identity } from '../core/outcome.js';
import { isThenable } from '../core/probe.js';
import { refuseAsFuture } from '../core/refuse.js';
import { generatorOp, isGenerator, refuseAsGenerator } from './generator.js';

/** The Future that runs what a body has returned. `name` is the operator's, for refusals. */
export function bodyOf(name: string, returned: unknown): Node {
  if (isAnyFuture(returned)) return nodeOf(returned);
  if (isGenerator(returned))
    return new Node(generatorOp(name, { name, place: undefined }, identity, noArguments), returned);
  const expected = 'its function to return a Future or a generator';
  return isThenable(returned) ? refuseAsFuture(name, expected, returned) : refuseAsGenerator(name, expected, returned);
}
