// The AbortSignals that the package hands out.
import type { Node } from '../core/node.js';
import { isCanceled } from '../core/outcome.js';
import { fieldOf } from '../core/probe.js';
import { plainController } from '../runtime/plain-controller.js';

export function newController(): AbortController {
  return typeof AbortController === 'function' ? new AbortController() : plainController();
}

export function abortError(cause?: unknown): Error {
  const message = 'This operation was aborted';
  const error =
    typeof DOMException === 'function'
      ? new DOMException(message, 'AbortError')
      : Object.assign(new Error(message), { name: 'AbortError' });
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
