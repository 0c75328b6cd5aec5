import { Node } from '../core/node.js';
import { ENDINGS, noop } from '../core/outcome.js';
import type { Callback } from '../core/refuse.js';
import type { Cancel } from '../core/types.js';
import { drive, type Agenda } from './agenda.js';
import { raising } from './crash.js';
import { Fiber, interrupt, STOP, type Owner } from './fiber.js';

/** One function for each ending, in the order of their codes. */
export type Handlers = readonly Callback[];

/**
 * Starts a run, and returns its cancel function. One handler is called, once, after all cleanup. What it throws is
 * thrown from here if the run never waited, and is uncaught otherwise.
 */
export function launch(node: Node, handlers: Handlers, signal?: AbortSignal): Cancel {
  const fiber = new Fiber(node);
  if (signal) {
    const abort = cancel.bind(fiber);
    fiber.canceled = +signal.aborted;
    fiber.pushFrame(STOP, () => signal.removeEventListener('abort', abort));
    signal.addEventListener('abort', abort);
  }
  drive(fiber);
  if (fiber.stop ?? fiber.children) {
    fiber.owner = new LateDelivery(handlers);
    return cancel.bind(fiber);
  }
  deliver(fiber, handlers);
  return noop;
}

/** Handlers that all call `onEnd`. */
export function onOutcome(onEnd: (outcome: Node) => void): Handlers {
  return ENDINGS.map((op) => (value) => onEnd(new Node(op, value)));
}

export function toPromise<A>(node: Node, signal?: AbortSignal): Promise<A> {
  return new Promise((resolve, reject) =>
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the reason is the user's
    launch(node, [resolve, reject, reject, () => reject(signal!.reason)], signal),
  );
}

function cancel(this: Fiber): void {
  const agenda: Agenda = { top: undefined };
  interrupt(this, agenda);
  if (agenda.top) drive(agenda.top);
}

function deliver({ ending, payload }: Fiber, handlers: Handlers): void {
  const handle = handlers[ending];
  handle?.(payload);
}

/** Owns a run that had to wait. This class and the bound `cancel` take a third of the memory that closures would. */
class LateDelivery implements Owner {
  constructor(private readonly handlers: Handlers) {}

  ended(fiber: Fiber): void {
    raising(() => deliver(fiber, this.handlers));
  }
}
