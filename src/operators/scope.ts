import { build, derived } from '../core/build.js';
import { cleanupOf } from '../core/cleanup.js';
import { joined } from '../core/crash.js';
import { disposeKey } from '../core/disposable.js';
import { Node } from '../core/node.js';
import { canceled, noop, resolved } from '../core/outcome.js';
import { hasMethod } from '../core/probe.js';
import { expectFunction, expectFuture, refuse, type Callback } from '../core/refuse.js';
import { stateOf, type FinalState } from '../core/state.js';
import type { AnyFuture, Future, NoPromise, ReasonOf, Untyped, ValueOf } from '../core/types.js';
import { awaiting } from '../outside/awaiting.js';
import { bodyOf } from '../runtime/body.js';
import type { Finalizer } from '../runtime/finalize.js';
import { lazily } from '../runtime/lazily.js';
import { Lifetime } from '../runtime/scope.js';
import { track, type Execution } from '../shared/execution.js';

/** A compile error prints this name with its hint. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- it is there to be printed
type NeverRejects<A, _Hint = 'handle its rejection first, with rescue or chainRej'> = Future<never, A>;

/**
 * What `scoped` gives its body. Its functions need no `this`, and crash once the scope has begun to close. An
 * `acquire` that is under way then is waited for, and released. A spawned child's crash is printed if the process exits
 * before the scope's cleanup has ended.
 */
export interface Scope {
  /**
   * As `bracket`, until the scope ends. `release` returns a Future or nothing. Without it, the resource is disposed of
   * as `await using` would, so `null` or `undefined` is nothing to release.
   */
  readonly acquire: {
    <E, R, Result>(
      acquire: Future<E, R>,
      release: (resource: R, state: FinalState<unknown, unknown>) => Result & NoPromise<Result>,
    ): Future<E, R>;
    <E, R extends Disposable | AsyncDisposable | null | undefined>(acquire: Future<E, R>): Future<E, R>;
  };
  /** Starts a child, which the scope's end cancels and waits for. If it crashes or rejects, the scope crashes. */
  readonly spawn: <A>(future: NeverRejects<A>) => Future<never, Execution<never, A>>;
}

const ENDED_ADVICE =
  'Use it inside the body that scoped was given. A child that acquires or spawns needs a scoped of its own.';

function disposer(resource: unknown): Finalizer {
  if (resource === null || resource === undefined) return noop;
  const [asyncKey, syncKey] = [disposeKey('asyncDispose'), disposeKey('dispose')];
  if (hasMethod(resource, asyncKey)) return () => awaiting(async () => await resource[asyncKey]!());
  if (hasMethod(resource, syncKey)) return () => void resource[syncKey]!();
  return refuse('acquire', 'a Disposable or AsyncDisposable resource', resource, 'Give it a release function.');
}

function spawned(lifetime: Lifetime, work: Node): Node {
  const { execution, end } = track(work, (reason) => child.cancel(canceled(reason)));
  const child = lifetime.child(work, (outcome) => end(joined(outcome)));
  return child.start(resolved(execution));
}

/** `self` is the whole scope as a Future, for the state that a release gets. */
function scopeOf(lifetime: Lifetime, self: Node): Scope {
  const whileOpen = (name: string, argument: Node, expand: () => Node): Node => {
    const checked = (): Node => {
      if (lifetime.isOpen) return expand();
      throw new Error(`${name} was run after its scope had ended. ${ENDED_ADVICE}`);
    };
    return build(derived(name, checked), argument);
  };
  return {
    acquire(future: unknown, release?: Callback): Node {
      const acquire = expectFuture('acquire', future);
      if (release === undefined) return whileOpen('acquire', acquire, () => lifetime.acquire(acquire, disposer));
      expectFunction('acquire', release);
      const releaser = (resource: unknown): Finalizer => {
        return (outcome) => cleanupOf('acquire', release(resource, stateOf(outcome, self)), resource);
      };
      return whileOpen('acquire', acquire, () => lifetime.acquire(acquire, releaser));
    },
    spawn(future: unknown): Node {
      const work = expectFuture('spawn', future);
      return whileOpen('spawn', work, () => spawned(lifetime, work));
    },
  };
}

const SCOPED = /*#__PURE__*/ derived<Callback>('scoped', (body): Node => {
  const lifetime = new Lifetime();
  const scope = scopeOf(lifetime, new Node(SCOPED, body));
  return lifetime.run(lazily(() => bodyOf('scoped', body(scope))));
});

/**
 * Calls `body`, a generator function or a function that returns a Future, with a new scope in each run. However it
 * ends, the resources and children that the scope holds are ended newest first, one after another, as finalizers.
 *
 * A spawned child goes on until its turn, also after a cancel. Give a child its own `scoped` if it acquires or spawns.
 * In the outer scope those things would be newer than the child, and would close while it still uses them.
 *
 * @example
 * const log: string[] = [];
 * const service = scoped(function* (scope) {
 *   yield* scope.acquire(resolve('database'), (name) => log.push(`${name} closed`));
 *   yield* scope.spawn(never.pipe(ensure(() => log.push('worker stopped'))));
 *   return yield* never;
 * });
 * await start(service).cancel();
 * log; // => ['worker stopped', 'database closed']
 */
export function scoped<F extends AnyFuture = never, A = unknown, Sent = unknown>(
  body: (scope: Scope) => Iterator<F, A, Untyped<Sent>>,
): Future<ReasonOf<F>, A>;
export function scoped<F extends AnyFuture>(body: (scope: Scope) => F): Future<ReasonOf<F>, ValueOf<F>>;
export function scoped(body: (scope: Scope) => unknown): AnyFuture {
  return build(SCOPED, expectFunction('scoped', body));
}
