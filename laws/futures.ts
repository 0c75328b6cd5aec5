import * as fc from 'fast-check';
import Z from 'sanctuary-type-classes';
import { expectDuration, expectOptions, hasMethod, refuse } from '../src/core/refuse.js';
import { and, Future, Par, reject, resolve, seq } from '../src/index.js';
import { integers, printedAs, sameValue, view, type Compare } from './law.js';
import type { Subject } from './subject.js';
import { currentWorld, trace, type Effect, type Rest, type Trace, type WorldOptions } from './world.js';

export type AnyFuture = Future<unknown, unknown>;

type Result<E, A> = { reason: E } | { value: A };

/** A Future that records its start, its settling and its cancel, and takes `wait` units of virtual time. */
function effect<E, A>(label: number, wait: number, result: Result<E, A>): Future<E, A> {
  const future = Future<E, A>((fail, succeed) => {
    const world = currentWorld();
    const settle = (): void => {
      world.note('settle', label);
      if ('value' in result) succeed(result.value);
      else fail(result.reason);
    };
    world.note('start', label);
    if (!wait) return settle();
    const clear = world.setTimer(wait, settle);
    const stop = (): void => {
      world.note('cancel', label);
      clear();
    };
    world.stops.add(stop);
    return stop;
  });
  // What a counterexample shows. The Future's own view would be the same source text each time.
  return printedAs(future, () => `effect(${label}, wait ${wait}, ${fc.stringify(result)})`);
}

const labels = fc.nat(999);

/** Futures that always resolve, at once or after a wait: fit to be finalizers. */
export const cleanups: fc.Arbitrary<AnyFuture> = fc
  .tuple(labels, fc.nat(3))
  .map(([label, wait]) => effect(label, wait, { value: null }));

/**
 * Generates Futures that resolve, reject, wait in virtual time or never settle, and that record their effects. Only
 * `futureEquivalence` can run them.
 *
 * @example
 * import fc from 'fast-check';
 * import { futureArbitrary, futureEquivalence } from 'lawful-future/laws';
 *
 * const same = futureEquivalence({ patience: 0 });
 * const swapTwice = fc.asyncProperty(futureArbitrary(fc.string()), (future) => same(swap(swap(future)), future));
 * (await fc.check(swapTwice)).failed; // => false
 */
export function futureArbitrary<A, E = number>(
  values: fc.Arbitrary<A>,
  reasons?: fc.Arbitrary<E>,
): fc.Arbitrary<Future<E, A>>;
export function futureArbitrary(
  values: fc.Arbitrary<unknown>,
  reasons: fc.Arbitrary<unknown> = integers,
): fc.Arbitrary<AnyFuture> {
  for (const given of [values, reasons]) {
    if (!hasMethod(given, 'generate')) refuse('futureArbitrary', 'an Arbitrary', given);
  }
  const results = fc.oneof<fc.WeightedArbitrary<Result<unknown, unknown>>[]>(
    { arbitrary: values.map((value) => ({ value })), weight: 3 },
    { arbitrary: reasons.map((reason) => ({ reason })), weight: 1 },
  );
  const effects = fc
    .tuple(labels, fc.constantFrom(0, 0, 0, 1, 1, 2, 3, Infinity), results)
    .map((parts) => effect(...parts));
  const pairs = fc
    .tuple(cleanups, effects)
    .map(([first, then]) => printedAs(and(then)(first), () => `${view(first)} then ${view(then)}`));
  return fc.oneof<fc.WeightedArbitrary<AnyFuture>[]>(
    { arbitrary: values.map(resolve), weight: 1 },
    { arbitrary: reasons.map(reject), weight: 1 },
    { arbitrary: effects, weight: 6 },
    { arbitrary: pairs, weight: 2 },
  );
}

function sameTrace(left: Trace, right: Trace): boolean {
  return sameValue(left.field, right.field) && Z.equals([left.effects, left.ending], [right.effects, right.ending]);
}

/** Such as `Resolved 5 at 2 (start 7 at 0, settle 7 at 2)`. */
function showTrace({ effects, ending: [tag, time], field }: Trace): string {
  const outcome = tag === 'Canceled' ? tag : `${String(tag)} ${view(field)}`;
  const steps = effects.map(({ action, label, time }) => `${action} ${label} at ${time}`);
  return `${tag ? `${outcome} at ${String(time)}` : 'never ends'} (${steps.join(', ') || 'no effects'})`;
}

/** Compares two Futures once for each of the times, canceling both then. `undefined` leaves them alone. */
export function comparingAt(cancelTimes: (number | undefined)[], rest?: Rest): Compare<AnyFuture> {
  return async (a, b) => {
    for (const cancelAt of cancelTimes) {
      const left = await trace(a, { cancelAt, patience: 0 }, rest);
      const right = await trace(b, { cancelAt, patience: 0 }, rest);
      const when = cancelAt === undefined ? 'with no cancel' : `with a cancel at ${cancelAt}`;
      if (!sameTrace(left, right)) return { left: showTrace(left), right: showTrace(right), when };
    }
    return undefined;
  };
}

const showRun = async (future: AnyFuture): Promise<string> => showTrace(await trace(future, { patience: 0 }));

function equivalence(
  options: WorldOptions,
  normalize: (trace: Trace) => Trace,
): (left: AnyFuture, right: AnyFuture) => Promise<boolean> {
  return async (left, right) =>
    sameTrace(normalize(await trace(left, options)), normalize(await trace(right, options)));
}

/**
 * Makes the test of whether two Futures end the same way at the same virtual time, after the same effects in the same
 * order. Values and reasons must be identical, or Setoids that sanctuary-type-classes finds equal. Crashes are
 * compared by name and message.
 *
 * Virtual time does not wait for real time: a generated Future that settles beats any Promise or timer in a race.
 *
 * @example
 * import { futureEquivalence } from 'lawful-future/laws';
 *
 * await futureEquivalence()(resolve(2), resolve(1).map((n) => n + 1)); // => true
 */
export function futureEquivalence(
  options: WorldOptions = {},
): (left: Future<unknown, unknown>, right: Future<unknown, unknown>) => Promise<boolean> {
  const { cancelAt = 0, patience = 0 } = expectOptions('futureEquivalence', options);
  for (const time of [cancelAt, patience]) expectDuration('futureEquivalence', time, 'a number');
  return equivalence(options, (seen) => seen);
}

// Generated Futures and the operators on them wait on nothing real, so the two subjects need no patience.

/**
 * Futures, ready for the laws.
 *
 * @example
 * import { futureSubject } from 'lawful-future/laws';
 *
 * await futureSubject.equals(resolve(1), reject(1)); // => false
 */
export const futureSubject: Subject<Future<unknown, unknown>> = {
  typeRep: Future,
  arbitrary: futureArbitrary,
  equals: futureEquivalence({ patience: 0 }),
  show: showRun,
};

/** An inner group cancels its own losers before an outer one does, so regrouping reorders the cancels of one moment. */
function sortingCancels({ effects, ...end }: Trace): Trace {
  const cancels = effects.filter(({ action }) => action === 'cancel');
  const others = effects.filter(({ action }) => action !== 'cancel');
  const byMoment = (a: Effect, b: Effect): number => a.time - b.time || a.label - b.label;
  return { effects: [...others, ...cancels.sort(byMoment)], ...end };
}

const sameButForCancelOrder = equivalence({ patience: 0 }, sortingCancels);

/**
 * `Par`s, ready for the laws. Their equivalence leaves out the order of cancels that happen at the same moment.
 *
 * @example
 * import { parSubject } from 'lawful-future/laws';
 *
 * await parSubject.equals(alt(Par(resolve(1)))(Par(never)), Par(resolve(1))); // => true
 */
export const parSubject: Subject<Par<unknown, unknown>> = {
  typeRep: Par,
  arbitrary: (values) => futureArbitrary(values).map((future) => printedAs(Par(future), () => `Par(${view(future)})`)),
  equals: (left, right) => sameButForCancelOrder(seq(left), seq(right)),
  show: (par) => showRun(seq(par)),
};
