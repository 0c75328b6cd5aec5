import { build, derived } from '../core/build.js';
import { isResolved } from '../core/outcome.js';
import { expectCurried, expectFunction, expectOptions, expectSignal, refuse, type Callback } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future } from '../core/types.js';
import { finalized } from '../runtime/finalize.js';
import { awaiting } from './promises.js';

type Input = string | URL | Request;

interface Call {
  readonly input: Input;
  readonly init: RequestInit;
  readonly signal: AbortSignal | undefined;
}

// The call is not printed: its headers may hold secrets.
const REQUEST = /*#__PURE__*/ derived<Callback, Call>('request', 1, ({ a: read, b: { input, init, signal } }) => {
  const controller = new AbortController();
  const forward = (): void => controller.abort(signal?.reason);
  const response = awaiting('request', () => {
    if (signal?.aborted) forward();
    signal?.addEventListener('abort', forward);
    return fetch(input, { ...init, signal: controller.signal });
  });
  const body = chained(response, (head) => awaiting('request', () => Promise.resolve(read(head))));
  return finalized(body, (outcome) => {
    signal?.removeEventListener('abort', forward);
    // After a resolve the value may be the body's stream, still to be read.
    if (!isResolved(outcome)) controller.abort();
    return undefined;
  });
});

/**
 * Calls `fetch` and then `read`, under one signal. A cancel closes the connection, also in the middle of the body.
 * An abort of `init.signal` is a rejection. As with `fetch`, an error status is not: check it in `read`.
 *
 * @example
 * const getText = request((response) => response.text());
 * await promise(getText('data:,tea')); // => 'tea'
 */
export function request<E = unknown, A = unknown>(
  read: (response: Response) => A | PromiseLike<A>,
  ...rest: []
): (input: string | URL | Request, init?: RequestInit) => Future<E, A> {
  expectCurried('request', rest);
  expectFunction('request', read);
  return (input, options) => {
    const isInput = typeof input === 'string' || 'href' in Object(input) || 'url' in Object(input);
    if (!isInput) refuse('request', 'a string, URL or Request', input);
    const init = expectOptions('request', options ?? undefined);
    const inherited = typeof input === 'object' && 'signal' in input ? input.signal : undefined;
    const signal = expectSignal('request', init.signal === undefined ? inherited : (init.signal ?? undefined));
    return build(REQUEST, read, { input, init, signal });
  };
}
