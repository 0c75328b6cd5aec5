import { differences, tried } from './differences.js';
import { Fluture, forked, Ours, thrownBy } from './support.js';

const f = (x) => x;
const accepts = (call) => thrownBy(call)?.name ?? 'accepted';
const kindOf = (F, future) => forked(F, future).endings[0]?.[0] ?? 'waits';

differences('Arguments', Fluture, {
  'What a computation returns': [
    (F) =>
      [undefined, 7, (_reason) => {}].map((returned) =>
        kindOf(
          F,
          F.Future(() => returned),
        ),
      ),
    ['crashed', 'crashed', 'crashed'],
    ['waits', 'waits', 'waits'],
  ],
  'A duration of 0, less, or a fraction': [
    (F) => [0, -1, 1.5].map((ms) => accepts(() => F.after(ms))),
    ['TypeError', 'TypeError', 'TypeError'],
    ['accepted', 'accepted', 'accepted'],
  ],
  'A duration of 2^31 ms or more': [
    (F) => {
      const { endings } = forked(F, F.after(2 ** 31)(1));
      jest.advanceTimersByTime(1000);
      return endings.length;
    },
    1,
    0,
  ],
  'A limit of 0, less, or a fraction': [
    (F) => [0, -1, 1.5].map((limit) => accepts(() => F.parallel(limit))),
    ['TypeError', 'TypeError', 'TypeError'],
    ['RangeError', 'RangeError', 'RangeError'],
  ],
  'Extra arguments': [
    (F) => [() => F.map(f, F.never), () => [1].map(F.resolve), () => [F.never].map(F.map(f))].map(accepts),
    ['TypeError', 'TypeError', 'TypeError'],
    ['TypeError', 'accepted', 'accepted'],
  ],
  'A second argument to Future, promise or pipe': [
    (F) => [accepts(() => F.Future(f, f)), accepts(() => F.promise(F.never, {})), F.never.pipe(() => 1, String)],
    ['TypeError', 'TypeError', 1],
    ['accepted', 'accepted', '1'],
  ],
  'A wrong argument to a fantasy-land/ method': [
    (F) => ['map', 'chain', 'alt'].map((name) => accepts(() => F.never[`fantasy-land/${name}`](1))),
    ['accepted', 'accepted', 'accepted'],
    ['TypeError', 'TypeError', 'TypeError'],
  ],
  'A foreign value with only the one method': [
    (F) => tried(() => F.chain(f)({ 'fantasy-land/chain': () => 'called' })),
    'TypeError',
    'called',
  ],
  'A hand-written iterator in go': [
    (F) => {
      const results = [{ value: F.resolve(1) }, { done: true }];
      return kindOf(
        F,
        F.go(() => ({ next: () => results.shift() })),
      );
    },
    'crashed',
    'resolved',
  ],
  Messages: [(F) => thrownBy(() => F.swap(Promise.resolve())).message.includes('attemptP'), false, true],
});

differences('Identity and members', Fluture, {
  '@@type': [
    (F) => [F.never['@@type'], F.Par(F.never)['@@type'], F.Future['@@type'], F.Par['@@type']],
    ['fluture/Future@5', 'fluture/ConcurrentFuture@5', 'fluture/Future@5', 'fluture/ConcurrentFuture@5'],
    [
      'lawful-future/Future@1',
      'lawful-future/ConcurrentFuture@1',
      'lawful-future/Future@1',
      'lawful-future/ConcurrentFuture@1',
    ],
  ],
  "Fluture's own Futures": [
    (F) => [Fluture, Ours].map(({ never }) => accepts(() => F.race(never))),
    ['accepted', 'TypeError'],
    ['TypeError', 'accepted'],
  ],
  'toJSON and private members': [
    (F) => ['toJSON', '_interpret', '_transform', 'context', '$1'].map((name) => name in F.resolve(1)),
    Array(5).fill(true),
    Array(5).fill(false),
  ],
  Iteration: [(F) => Symbol.iterator in F.never, false, true],
  'parallel of no Futures': [
    (F) => {
      const none = F.parallel(1)([]);
      return [F.extractRight(none), forked(F, none).endings[0][1] === forked(F, none).endings[0][1]];
    },
    [[[]], true],
    [[], false],
  ],
  'Printing attempt and attemptP': [
    (F) => [F.attempt(f), F.attemptP(f)].map((future) => `${future}`.replaceAll(f, 'f')),
    ['encase (f) (undefined)', 'encaseP (f) (undefined)'],
    ['attempt (f)', 'attemptP (f)'],
  ],
  'Printing values': [
    (F) => [`${F.resolve([{ b: 1, a: 2 }, new Error('no')])}`, `${F.resolve(Array(1000).fill(0))}`.length < 300],
    ['resolve ([{"a": 2, "b": 1}, new Error ("no")])', false],
    ['resolve ([{"b": 1, "a": 2}, Error: no])', true],
  ],
});
