import { build, expanding, lazily } from '../core/build.js';
import { List, type Link } from '../core/list.js';
import type { Node } from '../core/node.js';
import { identity, isResolved, resolved } from '../core/outcome.js';
import { expectCount, expectDuration, expectFunction, expectOptions, returnedFuture } from '../core/refuse.js';
import type { Callback } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';
import { now } from '../outside/timers.js';
import { SharedRun } from './shared-run.js';

export interface MemoizeOptions<X> {
  /** What makes two arguments the same, compared as a `Map` compares keys. It is the argument unless given. */
  readonly key?: ((argument: X) => unknown) | undefined;
  /** How many milliseconds a value is kept. It is `Infinity` unless given. */
  readonly ttl?: number | undefined;
  /** How many values are kept. It is 1,000 unless given. */
  readonly max?: number | undefined;
}

/** A function whose values are kept. Its two functions work detached. */
export interface Memoized<X, E, A> {
  (argument: X): Future<E, A>;
  /** Forgets the argument's value. A run that is under way goes on for its waiters, and its value is not kept. */
  readonly delete: (argument: X) => void;
  /** As `delete`, for every argument. */
  readonly clear: () => void;
}

interface Kept {
  readonly key: unknown;
  readonly outcome: Node;
  readonly expiry: number;
}

/** Values by key. Each lasts for `ttl`, and when there are more than `max`, the least recently used goes. */
class Store {
  private readonly links = new Map<unknown, Link<Kept>>();
  private byUse = new List<Kept>();

  constructor(
    private readonly ttl: number,
    private readonly max: number,
  ) {}

  get(key: unknown): Node | undefined {
    const link = this.links.get(key);
    if (link === undefined) return undefined;
    if (link.value.expiry <= now()) return this.delete(key);
    this.links.set(key, this.byUse.push(this.byUse.remove(link)));
    return link.value.outcome;
  }

  /** The key must have no value. */
  set(key: unknown, outcome: Node): void {
    const time = now();
    this.links.set(key, this.byUse.push({ key, outcome, expiry: time + this.ttl }));
    // With no timer, this is where the expired values that no one asks for are let go.
    for (let oldest = this.byUse.first; oldest !== undefined; oldest = this.byUse.first) {
      if (this.byUse.size <= this.max && oldest.value.expiry > time) break;
      this.delete(oldest.value.key);
    }
  }

  delete(key: unknown): undefined {
    const link = this.links.get(key);
    if (link !== undefined) this.byUse.remove(link);
    this.links.delete(key);
  }

  clear(): void {
    this.links.clear();
    this.byUse = new List();
  }
}

/**
 * Makes callers with the same key share one run of `f`, as with `cache`, and keeps its value. A rejection, a crash or a
 * cancel is never kept. It holds no timer.
 *
 * @example
 * let loads = 0;
 * const loadUser = memoize((id: string) => sleep(5).map(() => `${id}, load ${++loads}`), { ttl: 60_000 });
 * await promise(all([loadUser('ann'), loadUser('ann')])); // => ['ann, load 1', 'ann, load 1']
 * loadUser.delete('ann');
 * await promise(loadUser('ann')); // => 'ann, load 2'
 */
export function memoize<F extends AnyFuture, X = void>(
  f: (argument: X) => F,
  options?: MemoizeOptions<X>,
): Memoized<X, ReasonOf<F>, ValueOf<F>>;
export function memoize(f: Callback, options?: MemoizeOptions<unknown>): Memoized<unknown, unknown, unknown> {
  expectFunction('memoize', f);
  const {
    key: keyOf = identity,
    ttl = Infinity,
    max = 1000,
  } = expectOptions('memoize', options, ['key', 'ttl', 'max']);
  expectFunction('memoize', keyOf, 'key to be a function');
  const kept = new Store(
    expectDuration('memoize', ttl, 'ttl to be a number of milliseconds'),
    expectCount('memoize', 'max', max),
  );
  // Apart from the values, so that `max` never splits the callers of one run.
  const running = new Map<unknown, SharedRun>();

  const begin = (key: unknown, argument: unknown): SharedRun => {
    /** Returns whether the run was still the key's own. */
    const forget = (): boolean => running.get(key) === run && running.delete(key);
    const onEnd = (outcome: Node): void => {
      if (forget() && isResolved(outcome)) kept.set(key, outcome);
    };
    const work = lazily(() => returnedFuture('memoize', f(argument)));
    const run = new SharedRun(work, { onAbandoned: forget, onEnd });
    running.set(key, run);
    return run;
  };
  // The lookup is a step of its own, so that nothing is begun if `key` has canceled the run.
  const op = expanding('memoize', (argument) =>
    chained(resolved(keyOf(argument)), (key) => kept.get(key) ?? (running.get(key) ?? begin(key, argument)).join()),
  );

  return Object.assign((argument: unknown) => build(op, argument), {
    delete(argument: unknown): void {
      const key = keyOf(argument);
      kept.delete(key);
      running.delete(key);
    },
    clear(): void {
      kept.clear();
      running.clear();
    },
  });
}
