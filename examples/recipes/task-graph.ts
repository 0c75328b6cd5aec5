// A task graph that stops at the first failure.
import { all, cache, ensure, type Future, lazy, limiter, never } from 'lawful-future';

/**
 * Runs each task once, after those that it needs, and two at a time. A failure cancels the running tasks, and no other
 * starts. A cycle is a crash, before any task has started.
 */
export function runTasks<E>(
  target: string,
  needs: (name: string) => string[],
  job: (name: string) => Future<E, unknown>,
) {
  return lazy(() => {
    const slots = limiter(2);
    const tasks = new Map<string, Future<E, unknown>>();
    let hasFailed = false;

    // A failed task frees its slot before its failure has reached the others. The next in line waits for its cancel.
    const run = (name: string) =>
      lazy(() => (hasFailed ? never : job(name))).pipe(
        ensure(({ tag }) => void (hasFailed ||= tag !== 'Resolved')),
        slots,
      );

    function task(name: string, path: string[]): Future<E, unknown> {
      if (path.includes(name)) throw new Error(`A cycle: ${[...path, name].join(' -> ')}`);
      const before = () => all(needs(name).map((need) => task(need, [...path, name])));
      const shared = tasks.get(name) ?? cache(before().chain(() => run(name)));
      tasks.set(name, shared);
      return shared;
    }
    return task(target, []);
  });
}
