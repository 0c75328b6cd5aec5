// The kinds of argument that the table is written in. A kind has:
//   good(source)  a value that is accepted; `source` is the Future under test
//   refused       values that must throw at the call
//   faulty        values that are accepted, and go wrong in the run
//   free          values that look wrong, and must be accepted
import S from 'sanctuary';
import { never, Par, reject, resolve } from '../../src/index.js';

export const BUG = new Error('bug');

const sample = (value, view = String(value)) => ({ value, view });
const NOTHING = [sample(undefined), sample(null)];
const NUMBER = sample(4217);
const TEXT = sample('teapot');
const RECORD = sample({ spout: 1 }, 'spout');
const BARE = sample(Object.assign(Object.create(null), { lid: 1 }), 'lid');
const ARRAY = sample([8128], '8128');
const FUNCTION = sample(function kettle() {}, 'kettle');
const FUTURE = sample(resolve('leaves'), 'leaves');
const PROMISE = sample(Promise.resolve(1), 'Promise');
const ODD = [sample(Symbol('steam'), 'steam'), sample(9973n)];
const PRIMITIVES = [...NOTHING, NUMBER, TEXT, sample(true), ...ODD];
const ALL = [...PRIMITIVES, RECORD, BARE, ARRAY, FUNCTION, FUTURE, PROMISE];

const except = (...fitting) => ALL.filter((each) => !fitting.includes(each));
const wrapping = (cases, wrap) => cases.map((each) => ({ ...each, value: wrap(each.value) }));

function kind(good, expected, wrong, outOfRange = []) {
  const refused = [
    ...wrong.map((each) => ({ expected, error: TypeError, ...each })),
    ...outOfRange.map((value) => ({ expected, error: RangeError, ...sample(value) })),
  ];
  return { good, refused, faulty: [], free: [] };
}

export const anything = { ...kind(() => 1, undefined, []), free: ALL };
export const boolean = kind(() => false, /true|boolean/, [...NOTHING, NUMBER, TEXT, RECORD]);
export const eventName = kind(() => 'ring', /name|string/, except(TEXT, ODD[0]));
export const eventSource = kind(() => new EventTarget(), /EventTarget/, ALL);
export const signal = kind(() => new AbortController().signal, /AbortSignal/, [
  ...ALL,
  sample(new AbortController(), 'AbortController'),
]);
// `fetch` makes a string of any object, so only what can never be meant as an address is sure to be refused.
export const url = kind(() => 'data:,tea', /URL/, [...NOTHING, ODD[0]]);
export const array = kind(() => [], /array/, except(ARRAY));
export const state = kind(() => ({ tag: 'Idle' }), /State/i, [...ALL, sample({ tag: 'Brewing' }, 'Brewing')]);

const NOT_NUMBERS = [...except(NUMBER), sample(NaN), sample('5')];
export const number = (good, ...outOfRange) => kind(() => good, /number|0 to 1/, NOT_NUMBERS, outOfRange);
export const duration = { ...number(1), free: [0, -1, 0.5, 2 ** 31, Infinity].map((ms) => sample(ms)) };
export const limit = { ...number(2, 0, -3, 1.5, -Infinity), free: [sample(Infinity)] };

const NOT_FUTURES = [
  ...except(FUTURE, PROMISE),
  { ...PROMISE, pointer: true },
  { ...sample({ then() {} }, 'then'), pointer: true },
  sample({ fork() {} }, 'fork'),
];
export const future = kind((source) => source, /Future/, [...NOT_FUTURES, sample(Par(FUTURE.value), 'leaves')]);
export const functor = kind((source) => source, /Future/, NOT_FUTURES);
export const par = kind((source) => Par(source), /Par/, ALL);

/** The same kind, with `value` as its accepted member. */
export const given = (base, value) => ({ ...base, good: () => value });

export const without = (base, fits) => ({ ...base, refused: base.refused.filter(({ value }) => !fits(value)) });
export const optional = (base) => without(base, (value) => value === undefined);

/** A Future, or with `lift` a Par, whose value has to be a function. */
export const ofFunction = (base, lift = (same) => same) => ({
  ...given(base, lift(resolve(String))),
  faulty: wrapping(plainFunction.refused, (value) => lift(resolve(value))),
});

export const plainFunction = kind(() => () => {}, /function/, except(FUNCTION));

/**
 * A function that a run calls when its source ends by `on`, and that has to return a member of `returns`.
 * What it throws ends up as `thrownAs`: a final state's tag, or 'thrown' if it comes out of the call.
 */
export function callback({ on = resolve, returns = anything, thrownAs = 'Crashed' } = {}) {
  const throwing = () => {
    throw BUG;
  };
  const faulty = [{ value: throwing, thrownAs }, ...wrapping(returns.refused, (value) => () => value)];
  return {
    ...plainFunction,
    good: () => () => returns.good(resolve(1)),
    faulty: faulty.map((each) => ({ ...each, on })),
  };
}

export const handler = (on = resolve) => callback({ on, thrownAs: 'thrown' });
export const onValue = callback();
export const onReason = callback({ on: reject });
export const nextFuture = callback({ returns: future });
export const recovery = callback({ on: reject, returns: future });

export const promised = kind(() => Promise.resolve(1), /Promise/, except(PROMISE));
export const notPromised = kind(() => {}, /Future/, [{ ...PROMISE, pointer: true }]);
export const answer = kind(() => true, /true|boolean/, [PROMISE, FUTURE]);
export const generator = kind(() => [].values(), /generator/, [...ALL, sample((async function* () {})(), 'Async')]);
generator.refused.push(...wrapping(future.refused, (value) => ({ next: () => ({ done: false, value }) })));

export const body = kind((source) => source, /Future/, [...NOT_FUTURES, ...generator.refused.slice(ALL.length)]);

const failing = (key) => ({
  thrownAs: 'Crashed',
  value: {
    [key]: () => ({
      next() {
        throw BUG;
      },
    }),
  },
});
const stepless = (key) => ({
  ...NUMBER,
  error: TypeError,
  expected: /iterator/,
  value: { [key]: () => ({ next: () => 4217 }) },
});
const brokenIterables = (...keys) => keys.flatMap((key) => [failing(key), stepless(key)]);

export const items = {
  ...kind(() => [1], /iterable/, except(TEXT, ARRAY)),
  faulty: brokenIterables(Symbol.iterator, Symbol.asyncIterator),
};

const badArrays = wrapping(future.refused, (value) => [never, value]);
const badSets = wrapping(future.refused, (value) => new Set([never, value]));

export const inputs = kind(() => [[1]], /array|iterable/, [
  ...except(ARRAY),
  ...wrapping(items.refused, (value) => [[], value]),
]);

export const futureArray = kind((source) => [source], /array/i, [...except(ARRAY), ...badArrays]);
export const futureItems = {
  ...kind((source) => [source], /iterable/, [...except(TEXT, ARRAY), ...badArrays]),
  faulty: [...badSets, ...items.faulty],
};
export const group = {
  ...kind((source) => [source], /iterable|record/, [
    ...except(RECORD, BARE, ARRAY),
    ...badArrays,
    ...wrapping(future.refused, (value) => ({ first: never, second: value })),
  ]),
  faulty: [...badSets, ...brokenIterables(Symbol.iterator)],
};

/** An object whose fields are each of a kind. The message for a bad field shows that field's value, or the object. */
export function record(fields, wrong = []) {
  const good = (source) => Object.fromEntries(Object.entries(fields).map(([key, { good }]) => [key, good(source)]));
  const each = (list) =>
    Object.entries(fields).flatMap(([key, field]) => wrapping(field[list], (value) => ({ ...good(), [key]: value })));
  const { refused } = kind(good, /object|function|number/, wrong);
  return { good, refused: [...refused, ...each('refused')], faulty: each('faulty'), free: each('free') };
}

export const options = (fields) => record(fields, except(NOTHING[0], RECORD, BARE));
export const handlers = (fields) => record(fields, [...NOTHING, NUMBER, TEXT]);

export const subject = kind(() => {}, /Subject|function|object/i, PRIMITIVES);
export const arbitrary = kind(() => {}, /arbitrary/i, ALL);
export const sanctuaryType = (good) => kind(() => good, /Type/, [NUMBER, TEXT, RECORD]);
export const either = kind(() => S.Right(1), /Either/, [...ALL, sample(S.Just(4217), '4217')]);
export const maybe = kind(() => S.Just(1), /Maybe/, [...ALL, sample(S.Right(4217), '4217')]);
export const drop = kind(() => 'oldest', /oldest/, ALL);
export const writable = kind(() => new WritableStream(), /writable/, ALL);
