// A body is a user's function that returns a Future, or is a generator function.
import { isAnyFuture, nodeOf, type Node } from '../core/node.js';
import { isThenable } from '../core/probe.js';
import { refuseAsFuture } from '../core/refuse.js';
import { isGenerator, refuseAsGenerator, runGenerator } from './generator.js';
import { lazily } from './lazily.js';

/** The Future that runs what a body has returned. `name` is the operator's, for refusals. */
export function bodyOf(name: string, returned: unknown): Node {
  if (isAnyFuture(returned)) return nodeOf(returned);
  if (isGenerator(returned)) return lazily((fiber) => runGenerator(returned, { name, place: undefined }, fiber));
  const expected = 'its function to return a Future or a generator';
  return isThenable(returned) ? refuseAsFuture(name, expected, returned) : refuseAsGenerator(name, expected, returned);
}
