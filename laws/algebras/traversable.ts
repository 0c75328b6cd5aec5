// The laws of visiting the values that a member holds.
import { examine } from '../examine.js';
import { functionsToIntegers } from '../generated-functions.js';
import { compareValues, type Compare, type Law } from '../law.js';
import type { Subject } from '../subject.js';
import { Composed, Counted, Logged } from './effects.js';

/**
 * That `reduce` agrees with reducing an array of the values.
 *
 * @example
 * import fc from 'fast-check';
 * import { foldableLaws, type Subject } from 'lawful-future/laws';
 *
 * const arrays: Subject<unknown[]> = {
 *   typeRep: Array,
 *   arbitrary: (values) => fc.array(values, { maxLength: 3 }),
 *   equals: (left, right) => fc.stringify(left) === fc.stringify(right),
 * };
 * const laws = foldableLaws(arrays);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Foldable equivalence']
 */
export function foldableLaws<M>(subject: Subject<M>): Law[] {
  const { lawBy, reduce } = examine('foldableLaws', subject, ['reduce']);
  const holds = lawBy(compareValues);
  return [
    holds(
      'Foldable equivalence',
      'reduce(step, x, m) = toArray(m).reduce(step, x), where step = (a, b) => f([a, b])',
      ({ members, between }) => ({ m: members, x: between.values, f: between.functions }),
      ({ m, x, f }) => {
        const step = (result: unknown, value: unknown): unknown => f([result, value]);
        const array = reduce<unknown[]>((values, value) => values.concat([value]), [], m);
        return [reduce(step, x, m), array.reduce(step, x)];
      },
    ),
  ];
}

/** What a traversal did and gave. `logs` has a log for each layer of effects. */
interface Traversed<M> {
  readonly logs: number[][];
  readonly member: M;
}

function comparingTraversals<M>(same: Compare<M>): Compare<Traversed<M>> {
  return async (left, right) => {
    const effects = await compareValues(left.logs, right.logs);
    return effects ? { ...effects, when: 'with these effects' } : same(left.member, right.member);
  };
}

function oneLayer<M>({ log, value }: Logged<M>): Traversed<M> {
  return { logs: [log], member: value };
}

/** An effect may run many times, as a list's does. That shows a `traverse` that collects into one array. */
function comparingTwice<M>(compare: Compare<Traversed<M>>): Compare<Counted<M>> {
  return async (left, right) => {
    const run = () => compare(oneLayer(left.toLogged()), oneLayer(right.toLogged()));
    const first = await run();
    if (first) return first;
    const second = await run();
    return second && { ...second, when: 'with the effects run a second time, which must not add to the first result' };
  };
}

function twoLayers<M>(outer: Counted<Logged<M>>): Traversed<M> {
  const { log, value: inner } = outer.toLogged();
  return { logs: [log, inner.log], member: inner.value };
}

/**
 * Naturality, identity and composition of `traverse`.
 *
 * @example
 * import fc from 'fast-check';
 * import { traversableLaws, type Subject } from 'lawful-future/laws';
 *
 * const arrays: Subject<unknown[]> = {
 *   typeRep: Array,
 *   arbitrary: (values) => fc.array(values, { maxLength: 3 }),
 *   equals: (left, right) => fc.stringify(left) === fc.stringify(right),
 * };
 * const laws = traversableLaws(arrays);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Traversable naturality', 'Traversable identity', 'Traversable composition']
 */
export function traversableLaws<M>(subject: Subject<M>): Law[] {
  const { same, lawBy, traverse } = examine('traversableLaws', subject, ['traverse']);
  const holds = lawBy(comparingTraversals(same));
  const holdsTwice = lawBy(comparingTwice(comparingTraversals(same)));
  return [
    holdsTwice(
      'Traversable naturality',
      't(traverse(F, f, m)) = traverse(G, x => t(f(x)), m)',
      ({ members, between }) => ({ m: members, f: between.functions, label: functionsToIntegers }),
      ({ m, f, label }) => {
        const logging = (x: unknown): Logged => new Logged([label(x)], f(x));
        const left = Counted.from(traverse<Logged<M>>(Logged, logging, m));
        const right = traverse<Counted<M>>(Counted, (x) => Counted.from(logging(x)), m);
        return [left, right];
      },
    ),
    holds(
      'Traversable identity',
      'traverse(F, F.of, m) = F.of(m)',
      ({ members }) => ({ m: members }),
      ({ m }) => [oneLayer(traverse<Logged<M>>(Logged, Logged['fantasy-land/of'], m)), oneLayer(new Logged([], m))],
    ),
    holds(
      'Traversable composition',
      'traverse(Compose, x => Compose(map(f, g(x))), m) = Compose(map(n => traverse(G, f, n), traverse(F, g, m)))',
      ({ members, functions, between }) => ({
        m: members,
        f: functions,
        g: between.functions,
        label: functionsToIntegers,
      }),
      ({ m, f, g, label }) => {
        const first = (x: unknown): Counted => new Counted((log) => g([log.push(label(x)), x]));
        const second = (x: unknown): Logged => new Logged([label(x)], f(x));
        const atOnce = traverse<Composed<M>>(Composed, (x) => new Composed(first(x)['fantasy-land/map'](second)), m);
        const inTurn = traverse<Counted<M>>(Counted, first, m)['fantasy-land/map']((n) =>
          traverse<Logged<M>>(Logged, second, n),
        );
        return [twoLayers(atOnce.outer), twoLayers(inTurn)];
      },
    ),
  ];
}
