// What the readers share that have work in the background.
import { isCrashed } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { isRejected } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import { FINISHED, type Step } from '../streams/reader.js';
import type { Background } from '../runtime/background.js';
import { raced } from '../runtime/group.js';
import { NEVER } from '../runtime/wait.js';

export function hasFailed({ outcome }: Background): boolean {
  return outcome !== undefined && (isRejected(outcome) || isCrashed(outcome));
}

/** What a read gives when the work has no item ready: a wait, its failure, or the end. */
export function awaitWork(work: Background, isClosed: boolean): Step | Node {
  if (work.outcome === undefined && (work.isStarted || !isClosed)) return work.nextChange();
  return hasFailed(work) ? work.take() : FINISHED;
}

/** Waits for work that may still have items to hand on. If the reader leaves before it has ended, `onLeft` is run. */
export function joinWork(work: Background, readerLeft: Node, onLeft: Node): Node {
  const leaving = chained(readerLeft, () => chained(onLeft, () => NEVER));
  return chained(raced(work.ended(), leaving), () => work.join());
}
