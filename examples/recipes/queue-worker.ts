// A queue worker that loses and repeats no job at shutdown.
//
// - A claim or an acknowledgement is never cut short, so give each a `timeout` of its own.
// - A claim that blocks, such as Redis's BLMOVE, needs a connection for each of the four slots, and a block that is
//   shorter than the grace. On one connection the claims wait in line, and their blocks add up.
// - No code runs after SIGKILL or a power cut, so the queue must let a claim expire. A job that had finished but was not
//   acknowledged then runs again, as does the first part of one that was given back. Make such jobs idempotent.
import { ensure, forEach, graceful, race, sleep, takeUntil, uncancelable, type Future } from 'lawful-future';

export interface Queue<Job> {
  /** Resolves with `undefined` if no job is waiting. */
  readonly claim: Future<Error, Job | undefined>;
  readonly acknowledge: (job: Job) => Future<Error, unknown>;
  readonly giveBack: (job: Job) => Future<Error, unknown>;
}

function* turns() {
  for (;;) yield;
}

/**
 * On a cancel, this claims no more jobs, and finishes those that it holds. A job that outlasts `grace` milliseconds is
 * canceled and given back. A job that fails is given back too, and ends the worker, unless `handle` deals with its failures.
 */
export const worker = <Job, E>(queue: Queue<Job>, handle: (job: Job) => Future<E, unknown>, grace: number) =>
  graceful(grace)((stopping) => {
    const step = uncancelable(function* (cancelable) {
      const job = yield* queue.claim;
      if (job === undefined) return yield* race(stopping)(sleep(200));
      yield* cancelable(handle(job)).pipe(
        ensure((state) => (state.tag === 'Resolved' ? undefined : queue.giveBack(job))),
      );
      yield* queue.acknowledge(job);
    });
    return forEach(() => step, { concurrency: 4 })(takeUntil(stopping)(turns()));
  });
