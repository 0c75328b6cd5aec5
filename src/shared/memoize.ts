import { build, derived } from '../core/build.js';
import { manyArguments, type Node } from '../core/node.js';
import { identity, isResolved, resolved } from '../core/outcome.js';
import { expectCount, expectDuration, expectFunction, expectOptions, returnedFuture } from '../core/refuse.js';
import { chained, mapped } from '../core/steps.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';
import { lazily } from '../runtime/lazily.js';
import { argumentPicker, type Variadic } from './call-arguments.js';
import { SharedRun } from './shared-run.js';
import { Store } from './store.js';
import { Table } from './table.js';

type KeyOf<X, More extends unknown[]> = (argument: X, ...more: More) => unknown;

/** `X` is the argument, and `More` the further ones. `ttl` can be a function only where `A`, the value, is named. */
export interface MemoizeOptions<X, A = never, More extends unknown[] = []> {
  /**
   * What makes two calls the same, compared as a `Map` compares keys. It is the argument unless given. If it declares
   * several parameters, the function gets as many. A rest parameter, or one with a default, does not count. The
   * index that `array.map` adds reaches neither, if the function has only one parameter.
   */
  readonly key?: KeyOf<X, More> | undefined;
  /** How many milliseconds a value is kept, or a function of the value that says so. It is `Infinity` unless given. */
  readonly ttl?: number | ([A] extends [never] ? never : (value: A) => number) | undefined;
  /** How many values are kept. It is 1,000 unless given. */
  readonly max?: number | undefined;
}

/** A function whose values are kept. Its two functions need no `this`. */
export interface Memoized<X, E, A, More extends unknown[] = []> {
  (argument: X, ...more: More): Future<E, A>;
  /** Forgets the value of that call. A run that is under way goes on for its waiters, and its value is not kept. */
  readonly delete: (argument: X, ...more: More) => void;
  /** As `delete`, for every call. */
  readonly clear: () => void;
}

/** The parameters that a function's `length` counts. */
type Counted<Declared> = Declared extends [infer First, ...infer Later] ? [First, ...Counted<Later>] : [];

type CountedIn<Key> = [Key] extends [(argument: never, ...more: infer Declared) => unknown] ? Counted<Declared> : [];

/** Those of the function's further parameters that `Key` declares too. */
type Passed<More extends unknown[], Key> = More extends []
  ? []
  : Required<More>['length'] extends CountedIn<Key>['length']
    ? More
    : CountedIn<Key>;

/** Refuses a `key` that leaves out a parameter which the function needs. */
type Covering<More extends unknown[], Key> = Passed<More, Key>['length'] extends More['length']
  ? unknown
  : 'Give key a parameter for each one that the function needs';

/** `CallableFunction` lets in any function for `Taking` to judge, and leaves an inline one its parameters' types. */
type AnyKey<X, More extends unknown[]> = KeyOf<X, More> | CallableFunction;

/** Lets `key` have further parameters of its own, as `util.inspect` has, if the function needs only one argument. */
type Taking<X, More extends unknown[], Key> = [[], Key] extends [More, KeyOf<X, []>] ? unknown : KeyOf<X, More>;

type Keyed<X, A, More extends unknown[], Key> = Omit<MemoizeOptions<X, A>, 'key'> & {
  readonly key?: (Key & (undefined extends Key ? unknown : Taking<X, More, Key> & Covering<More, Key>)) | undefined;
};

function expectTtl(ms: unknown): number {
  return expectDuration('memoize', ms, 'ttl to be a number of milliseconds');
}

/**
 * Makes callers with the same key share one run of `f`, as with `cache`, and keeps its value. A rejection, a crash or a
 * cancel is never kept. After a cancel, the key's next run waits for the cleanup as with `cache`. It holds no timer:
 * each call lets the expired values go.
 *
 * @example
 * let loads = 0;
 * const loadUser = memoize((id: string) => sleep(5).map(() => `${id}, load ${++loads}`), { ttl: 60_000 });
 * await promise(all([loadUser('ann'), loadUser('ann')])); // => ['ann, load 1', 'ann, load 1']
 * loadUser.delete('ann');
 * await promise(loadUser('ann')); // => 'ann, load 2'
 */
export function memoize<
  F extends AnyFuture,
  X = void,
  More extends unknown[] = [],
  Key extends AnyKey<X, More> | undefined = KeyOf<X, More> | undefined,
>(
  f: (argument: X, ...more: More) => F,
  ...options: [] extends More
    ? [options?: Keyed<X, ValueOf<F>, More, Key>]
    : [options: Keyed<X, ValueOf<F>, More, Key> & { readonly key: NonNullable<unknown> }]
): Memoized<X, ReasonOf<F>, ValueOf<F>, Passed<More, Key>>;
export function memoize(f: Variadic, options?: MemoizeOptions<unknown, unknown, unknown[]>): unknown {
  expectFunction('memoize', f);
  const { key = identity, ttl = Infinity, max = 1000 } = expectOptions('memoize', options, ['key', 'ttl', 'max']);
  const keyOf: Variadic = expectFunction('memoize', key, 'key to be a function');
  const pick = argumentPicker(f, keyOf);
  if (typeof ttl !== 'function') expectTtl(ttl);
  const kept = new Store(expectCount('memoize', 'max', max));
  // Apart from the values, so that `max` never splits the callers of one run.
  const running = new Table<SharedRun>();

  const begin = (key: unknown, args: unknown[]): SharedRun => {
    let lifetime = 0;
    // A step of the work, so that a throw from `ttl` is a crash for the callers.
    const noteLifetime = (value: unknown): unknown => {
      lifetime = expectTtl(typeof ttl === 'function' ? ttl(value) : ttl);
      return value;
    };
    const load = lazily(() => returnedFuture('memoize', f(...args)));
    const run = new SharedRun(mapped(load, noteLifetime), (outcome) => {
      if (running.get(key) !== run) return;
      running.delete(key);
      if (outcome !== undefined && isResolved(outcome)) kept.set(key, outcome, lifetime);
    });
    running.set(key, run);
    return run;
  };
  const lookUp = (key: unknown, args: unknown[]): Node =>
    kept.get(key) ?? (running.get(key) ?? begin(key, args)).join(() => lookUp(key, args));
  // The lookup is a step of its own, so that nothing is begun if `key` has canceled the run.
  const call = (args: unknown[]): Node => chained(resolved(keyOf(...args)), (key) => lookUp(key, args));
  const op = derived('memoize', call, manyArguments);

  return Object.assign((argument: unknown, ...more: unknown[]) => build(op, pick([argument, ...more])), {
    delete(argument: unknown, ...more: unknown[]): void {
      const key = keyOf(...pick([argument, ...more]));
      kept.delete(key);
      running.delete(key);
    },
    clear(): void {
      kept.clear();
      running.clear();
    },
  });
}
