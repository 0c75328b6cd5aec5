import { Code, type Node } from '../core/node.js';
import { CANCELED, isCrash, isResolved, noop } from '../core/outcome.js';
import type { Callback } from '../core/refuse.js';
import type { Cancel, RecoverFunction } from '../core/types.js';
import { drive } from './agenda.js';
import { raise } from './crash.js';
import { Fiber, interrupt } from './fiber.js';

/**
 * Starts a run, and returns its cancel function. `onEnd` is called once, after all cleanup. What it throws is thrown
 * from here if the run never waited, and is uncaught otherwise.
 */
export function launch(node: Node, onEnd: (outcome: Node) => void, signal?: AbortSignal): Cancel {
  const fiber = new Fiber(signal?.aborted ? CANCELED : node);
  const cancel: Cancel = () => drive({ run: (agenda) => interrupt([fiber], agenda) });
  const finish = (outcome: Node): void => {
    signal?.removeEventListener('abort', cancel);
    onEnd(outcome);
  };
  signal?.addEventListener('abort', cancel);
  drive(fiber);
  if (fiber.done) {
    finish(fiber.done);
    return noop;
  }
  fiber.owner = {
    ended(outcome) {
      try {
        finish(outcome);
      } catch (thrown) {
        raise(thrown);
      }
    },
  };
  return cancel;
}

export function forkNode(
  node: Node,
  onRejected: Callback,
  onResolved: Callback,
  onCrash?: RecoverFunction,
  signal?: AbortSignal,
): Cancel {
  const onEnd = (outcome: Node): void => {
    if (isCrash(outcome)) {
      if (!onCrash) throw outcome.a;
      onCrash(outcome.a);
    } else if (outcome.op.code !== Code.Canceled) {
      (isResolved(outcome) ? onResolved : onRejected)(outcome.a);
    }
  };
  return launch(node, onEnd, signal);
}
