// What the readers share that have work in the background.
import { isCrashed } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { isRejected } from '../core/outcome.js';
import { FINISHED, type Step } from '../streams/reader.js';
import type { Background } from '../runtime/background.js';

export function isFailure(outcome: Node | undefined): boolean {
  return outcome !== undefined && (isRejected(outcome) || isCrashed(outcome));
}

/** What a read gives when the work has no item ready: a wait, its failure, or the end. */
export function awaitWork(work: Background, isClosed: boolean): Step | Node {
  const { outcome } = work;
  if (outcome === undefined) return work.isStarted || !isClosed ? work.nextChange() : FINISHED;
  // The closing reports a crash, as the consumer may leave before it has come for it.
  return isRejected(outcome) || (isCrashed(outcome) && !isClosed) ? work.take() : FINISHED;
}
