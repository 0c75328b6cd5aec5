import { derived } from '../core/build.js';
import type { Node } from '../core/node.js';
import { isResolved } from '../core/outcome.js';
import { fieldOf, tagOf } from '../core/probe.js';
import { expectOptions, firstFunction, optionsIn, refuse } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future } from '../core/types.js';
import { finalized } from '../runtime/finalize.js';
import { awaiting } from './awaiting.js';
import { abortAfter } from './controller.js';

/**
 * Calls `fetch` and then `read`, under one signal. A cancel closes the connection, also in the middle of the body.
 * An abort of `init.signal` is a rejection. As with `fetch`, an error status is not: check it in an `async` `read`,
 * whose rejection is the Future's. A throw from a plain `read` is a crash.
 *
 * @example
 * const getText = request((response) => response.text());
 * await promise(getText('data:,tea')); // => 'tea'
 */
export function request<E = unknown, A = unknown>(
  read: (response: Response) => A | PromiseLike<A>,
  ...rest: []
): (input: string | URL | Request, init?: RequestInit) => Future<E, A> {
  firstFunction('request', read, rest);
  return (input, ...more) => {
    if (!/^(String|URL|Request)$/.test(tagOf(input))) refuse('request', 'a string, URL or Request', input);
    const init = expectOptions('request', optionsIn(more));
    const { signal = fieldOf<AbortSignal>(input, 'signal') } = init;

    const run = (): Node => {
      const controller = new AbortController();
      const forward = (): void => controller.abort(signal!.reason);
      const response = awaiting(() => {
        if (signal?.aborted) forward();
        signal?.addEventListener('abort', forward);
        return fetch(input, { ...init, signal: controller.signal });
      });
      const body = chained(response, (head: Response) => awaiting(() => Promise.resolve(read(head))));
      return finalized(body, (outcome): undefined => {
        signal?.removeEventListener('abort', forward);
        // After a resolve the value may be the body's stream, still to be read.
        if (!isResolved(outcome)) abortAfter(controller, outcome);
      });
    };
    // The URL and headers are not printed: they may hold secrets.
    return derived('request', run, read);
  };
}
