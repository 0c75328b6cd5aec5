import fc from 'fast-check';
import { filterableLaws, lawsOf } from '../../laws/index.js';
import { and, ensure, forEach, mapEach, never, produce, reject, resolve } from '../../src/index.js';
import { Source, traverse, uncancelable } from '../../src/index.js';
import { difference, note, READERS, STOPPING, subjectFor, wait } from './source-subject.js';
import { failing, obeys, SEED } from './support.js';

const sources = subjectFor(READERS);
const members = sources.arbitrary(fc.nat(9));
const laws = lawsOf(sources);
const without = (names, all) => all.filter(({ name }) => !names.includes(name));
const holds = (property) => fc.assert(property, { seed: SEED, numRuns: 40 });

/** Its sides run two different Sources, whose effects differ. */
const ANNIHILATION = 'Filterable annihilation';

/** One side of each reads a Source through `chain`, and the other does not. */
const THROUGH_CHAIN = ['Applicative interchange', 'Monad right identity', 'map from chain and of'];

test('a Source is a Monoid, a Filterable and a Monad, with three derivations', () => {
  expect([...new Set(laws.map(({ name }) => name.replace(/^([A-Z]\w+) .+/, '$1')))]).toEqual([
    ...['Semigroup', 'Monoid', 'Filterable', 'Functor', 'Apply', 'Applicative', 'Chain', 'Monad'],
    ...['map from ap and of', 'map from chain and of', 'ap from chain and map'],
  ]);
});

describe('in items, effects, failures and time, Source obeys', () => obeys(without([ANNIHILATION], laws), 10));

describe('when takeUntil stops it, Source obeys', () =>
  obeys(without([ANNIHILATION, ...THROUGH_CHAIN], lawsOf(subjectFor(STOPPING))), 10));

describe('when takeUntil stops it, chain starts no further inner Source, and so does not hand on', () => {
  test.each([
    ['a rejection behind an unread item', produce((emit) => and(reject('late'))(forEach(emit)([1, 2])))],
    ['an item from a finalizer', produce((emit) => ensure(() => emit(1))(never))],
    ['an item from an uncancelable region', produce((emit) => uncancelable(wait(4).chain(() => emit(1))))],
    ['a finished value of mapEach', mapEach(resolve, { concurrency: 3 })([1, 2, 3])],
  ])('%s', async (_, m) => expect(await difference(m.chain(Source.of), m, STOPPING)).toBeDefined());
});

describe('filter', () => {
  test('that passes nothing gives no item, and still runs its Source to the end', () =>
    holds(
      fc.asyncProperty(members, async (m) => {
        const drained = produce(() => forEach(resolve)(m));
        const none = m.filter(() => false);
        expect(await difference(none, drained, { quick: READERS.quick })).toBeUndefined();
      }),
    ));

  test('does not obey annihilation in its effects', async () => {
    expect(await failing(filterableLaws(sources), 5)).toEqual([ANNIHILATION]);
  });

  test('obeys distributivity in the order of its calls too', () =>
    holds(
      fc.asyncProperty(members, async (m) => {
        const [p, q] = [2, 3].map((divisor) => (n) => (note(`test ${divisor}`, n), n % divisor !== 0));
        const both = m.filter((n) => p(n) && q(n));
        expect(await difference(both, m.filter(p).filter(q))).toBeUndefined();
      }),
    ));
});

describe('the comparison tells a Source from one that', () => {
  const base = (cleanup = wait(1)) =>
    produce((emit) =>
      forEach((n) => and(emit(n))(resolve(n).map(() => note('made', n))))([1, 2]).pipe(ensure(() => cleanup)),
    );

  test.each([
    ['has another item', base().map((n) => n + 1), 'quick'],
    ['ends later', base(wait(2)), 'quick'],
    ['fails at its end', base().concat(produce(() => reject('no'))), 'quick'],
    [
      'makes its items before they are read',
      produce((emit) => traverse(resolve)(base()).chain(forEach(emit))),
      'quick',
    ],
  ])('%s', async (_, other, reader) => {
    expect(await difference(base(), base())).toBeUndefined();
    expect(await difference(base(), other)).toMatchObject({ reader });
  });

  test('cleans up for longer, only when it is left early', async () => {
    const closing = (time) => produce((emit) => and(never)(emit(1)).pipe(ensure(() => wait(time))));
    const readers = { leaves: READERS['leaves after one'] };
    expect(await difference(closing(1), closing(2), readers)).toMatchObject({
      left: 'Resolved undefined at 1 (item 1 at 0)',
      right: 'Resolved undefined at 2 (item 1 at 0)',
    });
  });

  test('differs only under a cancel', async () => {
    const [plain, masked] = [wait(2), uncancelable(wait(2))].map((body) => produce(() => body));
    expect(await difference(plain, masked)).toMatchObject({ when: 'with a cancel at 0' });
  });
});

test('the laws find out a chain that gives the right items, but reads them all first', async () => {
  const eager = (m) =>
    Object.assign(
      m.map((item) => item),
      {
        'fantasy-land/chain': (f) => produce((emit) => traverse(resolve)(m).chain(forEach(emit))).chain(f),
      },
    );
  const broken = lawsOf({ ...sources, arbitrary: (values) => sources.arbitrary(values).map(eager) });
  expect(
    await failing(
      broken.filter(({ name }) => name.startsWith('Monad')),
      5,
    ),
  ).toEqual(['Monad right identity']);
});
