import { build, derived } from '../core/build.js';
import type { Node } from '../core/node.js';
import { isRejected, isResolved } from '../core/outcome.js';
import { firstFunction, optionsIn } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future } from '../core/types.js';
import { finalized } from '../runtime/finalize.js';
import { builtin, fromHost } from '../runtime/host.js';
import { awaiting } from './awaiting.js';
import { abortAfter, newFetchController } from './controller.js';
import { expectArguments, send, signalOf, type Input } from './fetch-arguments.js';
import { onAbort, onAbortWhileAlive } from './signals.js';

/** Whether the run's caller may have been given the body to read: in the value, or in the reason or a field of it. */
function handsOver(outcome: Node, response: Response): boolean {
  if (!isRejected(outcome)) return isResolved(outcome);
  const reason = outcome.argument;
  if (typeof reason !== 'object' || reason === null) return false;
  const fields = Object.values(Object.getOwnPropertyDescriptors(reason)).map(({ value }): unknown => value);
  return [reason, ...fields].some((part) => part === response || (part !== null && part === response.body));
}

/** Only Node can tell this of a stream that is locked. */
function hasEnded(body: object): boolean {
  return fromHost(() => builtin<{ isReadable(stream: object): unknown }>('node:stream')?.isReadable?.(body)) === false;
}

function exchange(read: (response: Response) => unknown, input: Input, init: RequestInit): Node {
  const controller = newFetchController();
  const signal = signalOf(input, init);
  // It holds `input` because, on Node, a Request that is collected stops following its signal.
  const forward = Object.assign((reason: unknown): void => controller.abort(reason), { input });
  let stopForwarding: (() => void) | undefined;
  let response: Response | undefined;
  let body: object | null = null;

  const head = awaiting(() => {
    stopForwarding = signal && onAbort(signal, forward);
    return send(input, init, controller.signal);
  });
  const result = chained(head, (arrived: Response) => {
    response = arrived;
    // Taken before `read`, as a `clone` puts another stream in its place.
    body = arrived.body;
    return awaiting(() => Promise.resolve(read(arrived)));
  });

  return finalized(result, (outcome): undefined => {
    stopForwarding?.();
    if (response === undefined || !handsOver(outcome, response)) abortAfter(controller, outcome);
    else if (signal && body && !hasEnded(body)) onAbortWhileAlive(body, signal, forward);
  });
}

/**
 * Calls `fetch` and then `read`, under one signal. Each run sends the request anew, also a `Request` with a body. A
 * cancel closes the connection, also in the middle of the body. An abort of `init.signal` is a rejection. As with
 * `fetch`, an error status is not: check it in an `async` `read`, whose rejection is the Future's. That closes the
 * connection too, unless the reason is the Response or has it as a field. A throw from a plain `read` is a crash.
 *
 * If `read` hands over a body that is still unread, the caller's signal can still stop it. So one listener stays on
 * that signal until the body is collected. On hosts other than Node, that holds for any body.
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
    const init = optionsIn(more) ?? {};
    expectArguments(input, init);
    // The URL and headers are not printed: they may hold secrets.
    return build(
      derived('request', () => exchange(read, input, init)),
      read,
    );
  };
}
