// A queue worker that loses and repeats no job at shutdown.
//
// - A claim or an acknowledgement is never cut short, so give each a `timeout` of its own.
// - Acknowledging and giving back are cleanup, so a failure of either is a crash. Put any `retry` inside them.
// - A claim that blocks, such as Redis's BLMOVE, needs a connection for each of the four slots, and a block that is
//   shorter than the grace. On one connection the claims wait in line, and their blocks add up.
// - No code runs after SIGKILL or a power cut, so the queue must let a claim expire. A job that had finished but was not
//   acknowledged then runs again, as does the first part of one that was given back. Make such jobs idempotent.
import { all, ensure, forEach, generate, graceful, sleep, takeUntil, uncancelable } from 'lawful-future';
import type { Emit, Future } from 'lawful-future';

export interface Queue<Job> {
  /** Resolves with `undefined` if no job is waiting. */
  readonly claim: Future<Error, Job | undefined>;
  readonly acknowledge: (job: Job) => Future<Error, unknown>;
  readonly giveBack: (job: Job) => Future<Error, unknown>;
}

/** Claims a job when its reader asks for one. The job is acknowledged once it has been handled, or else given back. */
export const jobsOf = <Job>(queue: Queue<Job>) =>
  generate(function* (emit: Emit<Job>) {
    for (;;)
      yield* uncancelable(function* (cancelable) {
        const job = yield* queue.claim;
        if (job === undefined) return yield* cancelable(sleep(200));
        yield* emit(job).pipe(ensure(({ tag }) => (tag === 'Resolved' ? queue.acknowledge(job) : queue.giveBack(job))));
      });
  });

/**
 * On a cancel, this starts no more jobs, and finishes those that are running. A job that outlasts `grace` milliseconds is
 * canceled and given back. A job that fails is given back too, and ends the worker, unless `handle` deals with its failures.
 */
export const worker = <Job, E>(queue: Queue<Job>, handle: (job: Job) => Future<E, unknown>, grace: number) =>
  graceful(grace)((stopping) => {
    // Each slot has a pass of its own. One pass with a `concurrency` would acknowledge a job as it starts.
    const slot = jobsOf(queue).pipe(takeUntil(stopping), forEach(handle));
    return all([slot, slot, slot, slot]);
  });
