// The AbortSignals that the package hands out.
import type { Node } from '../core/node.js';
import { isCanceled } from '../core/outcome.js';
import { fieldOf } from '../core/probe.js';
import { builtin, fromHost, hostDid } from '../runtime/host.js';
import { plainController } from '../runtime/plain-controller.js';

export function newController(): AbortController {
  return fromHost(() => new AbortController()) ?? plainController();
}

interface NodeUtil {
  transferableAbortController: () => AbortController;
}

/** Whether `fetch` takes each class of signal. Asking makes a Request, so it is done once. */
const fitsFetch = /*#__PURE__*/ new WeakMap<object, boolean>();

function isTakenByFetch(signal: AbortSignal): boolean {
  const fits = fitsFetch.get(signal.constructor) ?? !isRefusedByRequest(signal);
  fitsFetch.set(signal.constructor, fits);
  return fits;
}

function isRefusedByRequest(signal: AbortSignal): boolean {
  const takes = (init: RequestInit): boolean => hostDid(() => new Request('data:,', init));
  return takes({}) && !takes({ signal });
}

/**
 * A controller whose signal `fetch` takes. A test runner may put jsdom's AbortController beside Node's `fetch`, which
 * refuses that one, and then Node's own is to be had only from `node:util`.
 */
export function newFetchController(): AbortController {
  const controller = newController();
  if (isTakenByFetch(controller.signal)) return controller;
  return fromHost(() => builtin<NodeUtil>('node:util')?.transferableAbortController?.()) ?? controller;
}

export function abortError(cause?: unknown): Error {
  const message = 'This operation was aborted';
  const error =
    fromHost(() => new DOMException(message, 'AbortError')) ??
    Object.assign(new Error(message), { name: 'AbortError' });
  if (cause !== undefined) Object.defineProperty(error, 'cause', { value: cause, writable: true, configurable: true });
  return error;
}

/** Aborts the signal of work that `outcome` has ended early. A cancel's cause becomes that of the AbortError. */
export function abortAfter(controller: AbortController, outcome: Node): void {
  controller.abort(abortError(isCanceled(outcome) ? outcome.argument : undefined));
}

/** Whether an error only says that the signal has aborted. */
export function isAbortOf(signal: AbortSignal, error: unknown): boolean {
  return signal.aborted && (error === signal.reason || fieldOf(error, 'cause') === signal.reason);
}
