import type { Node } from './node.js';
import { fieldOf, hasMethod, tagOf } from './probe.js';
import { optionalFuture, refuse } from './refuse.js';

const CONVERT = 'That is a Future of another library. Fork it inside Future((reject, resolve) => …).';

/** What to write in place of work that is lazy but no Future, and so would never run. */
function adviceFor(value: object): string | undefined {
  if (/^(Async)?Generator$/.test(tagOf(value))) {
    return 'To run a generator, wrap its function* (not async) in routine.';
  }
  const type = fieldOf(value, '@@type');
  if (type === 'lawful-future/ConcurrentFuture@1') return 'Unwrap the Par with seq.';
  const isFlutures = typeof type === 'string' && type.startsWith('fluture/');
  return isFlutures || (hasMethod(value, 'fork') && hasMethod(value, 'chain')) ? CONVERT : undefined;
}

/** The Future to run, of what a cleanup function returned. Any other value is ignored, unless it was meant to be run. */
export function cleanupOf(name: string, returned: unknown, resource?: unknown): Node | undefined {
  const future = optionalFuture(name, returned);
  if (future !== undefined || typeof returned !== 'object' || returned === null || returned === resource) return future;
  const advice = adviceFor(returned);
  return advice === undefined
    ? undefined
    : refuse(name, 'its function to return a Future or nothing', returned, advice);
}
