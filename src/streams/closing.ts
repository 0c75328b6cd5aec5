// How a closing is made and passed on, and how a failure waits for its turn.
import { isCrashed } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { resolved, UNIT } from '../core/outcome.js';
import { finalized } from '../runtime/finalize.js';
import { Latch } from '../runtime/latch.js';
import { lazily } from '../runtime/lazily.js';
import type { Closing } from './reader.js';

/** The closing by a consumer that reads no more. */
export function leaving(outcome: Node, isHandled = false): Closing {
  return { outcome, drainUntil: UNIT, wasHandled: resolved(isHandled) };
}

/** Passes a closing on, for a reader that may know better than its consumer what became of the last item. */
export function withVerdict(closing: Closing, verdict: () => boolean | undefined): Closing {
  const wasHandled = lazily(() => {
    const known = verdict();
    return known === undefined ? closing.wasHandled : resolved(known);
  });
  return { ...closing, wasHandled };
}

/** Runs each finalizer, whatever became of those before it, and keeps every crash. */
export function inOrder(finalizers: readonly (() => Node | undefined)[]): Node {
  return finalizers.reduce((before, finalizer) => finalized(before, finalizer), UNIT);
}

/** Closes something once. Whoever asks again waits for that, so that what lies outside is still released after it. */
export class Closer {
  private finished: Latch | undefined = undefined;

  get hasBegun(): boolean {
    return this.finished !== undefined;
  }

  close(close: () => Node | undefined): Node {
    if (this.finished !== undefined) return this.finished.awaited;
    const finished = (this.finished = new Latch());
    return finalized(
      lazily(() => close() ?? UNIT),
      () => void finished.settle(UNIT),
    );
  }
}

/** A rejection or a crash that a reader holds until its consumer comes for it. */
export class Failure {
  private isReported = false;

  readonly report: Node = lazily(() => {
    this.isReported = true;
    return this.outcome;
  });

  constructor(readonly outcome: Node) {}

  /** What a closing ends with. A rejection that no one came for is dropped, but a crash never is. */
  unreportedCrash(): Node {
    return isCrashed(this.outcome) && !this.isReported ? this.report : UNIT;
  }
}
