import { build, derived, operator } from '../core/build.js';
import { cleanupOf } from '../core/cleanup.js';
import type { Node, Op } from '../core/node.js';
import { expectFunction, firstFunction, firstFuture, type Callback } from '../core/refuse.js';
import { stateOf, type FinalState } from '../core/state.js';
import type { AnyFuture, Future, NoPromise, ReasonOf, ValueOf } from '../core/types.js';
import { finalized } from '../runtime/finalize.js';
import { BRACKET, HOOK, type Resource } from '../runtime/resource.js';

const ENSURE = /*#__PURE__*/ derived<Callback>('ensure', (f, inner) =>
  finalized(inner, (outcome) => cleanupOf('ensure', f(stateOf(outcome, inner)))),
);

/**
 * Calls `f` with the final state however the Future ends, and runs the Future that `f` returns, if any. That cannot be
 * canceled, and its rejection is a crash.
 *
 * A finalizer that starts after a cancel sees `Canceled`, even if its work had just settled. After a crash it sees
 * `Crashed`. Inside `uncancelable`, the cancel is not seen until the region ends.
 *
 * @example
 * const endings: string[] = [];
 * await start(never.pipe(ensure((state) => endings.push(state.tag)))).cancel();
 * endings; // => ['Canceled']
 */
export function ensure<E0 = unknown, A0 = unknown, R = unknown>(
  f: (state: FinalState<E0, A0>) => R & NoPromise<R>,
  ...rest: []
): <E extends E0, A extends A0>(future: Future<E, A> & Future<E0, A0>) => Future<E, A> {
  return operator(ENSURE, firstFunction('ensure', f, rest));
}

function resourceful(op: Op<Resource>, acquire: unknown, rest: []): (release: unknown) => (use: unknown) => Node {
  const { name } = op;
  const node = firstFuture(name, acquire, rest);
  return (given) => {
    const release = expectFunction(name, given);
    return (use) => build(op, { acquire: node, release, use: expectFunction(name, use) });
  };
}

/** Anything but a Promise. `AnyFuture` is there for a type parameter, on which `NoPromise` stays undecided. */
type Released<Result> = AnyFuture | (Result & NoPromise<Result>);

/** The last step of `bracket` and `hook`: it takes the function that uses the resource. */
export type WithResource<E, R> = <A = unknown, F extends AnyFuture = Future<E, A>>(
  use: (resource: R) => F,
) => Future<E | ReasonOf<F>, ValueOf<F>>;

/**
 * `bracket(acquire)(release)(use)` acquires a resource, uses it, and releases it however the use ends. Neither
 * `acquire` nor `release` can be canceled. `release` also gets the use's final state, and returns a Future or nothing.
 * Its failure is a crash, so a step that may fail in an expected way, such as a commit, belongs in `use`. To write
 * `release` as a generator function, wrap that in `routine`.
 *
 * @example
 * const log: string[] = [];
 * const send = (sql: string) => attempt(() => log.push(sql));
 * const transaction = bracket(send('BEGIN'))((_, state) => (Resolved.is(state) ? resolve(0) : send('ROLLBACK')));
 * await promise(swap(transaction(() => reject('conflict').chain(() => uncancelable(send('COMMIT')))))); // => 'conflict'
 * log; // => ['BEGIN', 'ROLLBACK']
 */
export function bracket<E, R>(
  acquire: Future<E, R>,
  ...rest: []
): <Result>(release: (resource: R, state: FinalState<unknown, unknown>) => Released<Result>) => WithResource<E, R> {
  return resourceful(BRACKET, acquire, rest);
}

/**
 * Like `bracket`, but `release` gets no state, and `acquire` can be canceled: it must then undo its own work.
 *
 * A resource that arrives together with a cancel is released, and `use` is not called. That holds for a bare `acquire`
 * only: under `map`, `timeout` or `within`, the cancel drops the value. A Promise's value that arrives after the cancel
 * would leak too, so give it back with the `discard` of `abortable`. `bracket` has neither limit.
 *
 * @example
 * const closed: string[] = [];
 * const withFile = hook(resolve('menu.txt'))((file) => closed.push(file));
 * await promise(withFile((file) => resolve(file.length))); // => 8
 * closed; // => ['menu.txt']
 */
export function hook<E, R>(
  acquire: Future<E, R>,
  ...rest: []
): <Result>(release: (resource: R) => Released<Result>) => WithResource<E, R> {
  return resourceful(HOOK, acquire, rest);
}
