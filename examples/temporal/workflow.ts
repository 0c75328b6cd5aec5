// An order as a saga. Temporal records each step and timer, so any worker can replay the run and go on with it.
import * as temporal from '@temporalio/workflow';
import { attemptP, backoff, promise, race, retry, scoped, timeout, type Scope } from 'lawful-future';
import type { Activities, Order } from './activities.js';

export const approve = temporal.defineSignal('approve');

// The saga decides how often to try a step. An undo must not give up, so Temporal retries it until it succeeds.
const steps = temporal.proxyActivities<Activities>({ startToCloseTimeout: '1 minute', retry: { maximumAttempts: 1 } });
const undos = temporal.proxyActivities<Activities>({ startToCloseTimeout: '1 minute' });

/** A cancel waits for a step that is under way. A finished step is undone unless the whole saga resolves. */
const step = (scope: Scope, order: Order, name: keyof Activities, undo: keyof Activities) =>
  scope
    .acquire(
      attemptP(() => steps[name](order)),
      (_, state) => (state.tag === 'Resolved' ? undefined : attemptP(() => undos[undo](order))),
    )
    .pipe(retry({ times: 2, delay: backoff({ base: 100 }) }));

const approval = attemptP(async () => {
  let isApproved = false;
  temporal.setHandler(approve, () => void (isApproved = true));
  await temporal.condition(() => isApproved);
});

const saga = (order: Order) =>
  scoped(function* (scope) {
    yield* step(scope, order, 'reserve', 'restock');
    yield* step(scope, order, 'charge', 'refund');
    yield* approval.pipe(timeout(order.approveWithin));
    yield* step(scope, order, 'ship', 'recall');
    return 'shipped';
  });

export function placeOrder(order: Order): Promise<string> {
  const outer = temporal.CancellationScope.current();
  const canceled = attemptP(() => outer.cancelRequested);
  // Only Temporal's own failures end a workflow. Any other error, such as a crash, holds it until the code is mended.
  const placed = saga(order).mapRej((reason) => temporal.ApplicationFailure.fromError(reason));
  // Temporal starts no activity in a canceled scope. So its cancel goes to the Future alone, and the undos can run.
  return temporal.CancellationScope.nonCancellable(() => promise(race(canceled)(placed)));
}
