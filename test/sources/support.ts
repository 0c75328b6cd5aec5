import * as F from '../../src/index.js';

export const collect = F.traverse(F.resolve);

/** Yields 0, 1, 2..., each after its gap in milliseconds. */
export async function* spaced(gaps) {
  for (const [index, gap] of gaps.entries()) {
    if (gap > 0) await new Promise((resolve) => setTimeout(resolve, gap));
    yield index;
  }
}

/** A Source that takes jobs off a queue, and puts one back if its `emit` is canceled. `claim` comes before each. */
export const jobsOf = (queue, claim = F.resolve()) =>
  F.produce(function* (emit) {
    while (queue.length > 0) {
      yield* claim;
      const job = queue.shift();
      yield* emit(job).pipe(F.ensure((state) => void (state.tag === 'Canceled' && queue.unshift(job))));
    }
  });
