// A call of each released function, so that `surface.js` can look at what it returns.
import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import S from 'sanctuary';
import $ from 'sanctuary-def';

const ignore = () => {};
const same = (value) => value;
const STATES = ['Idle', 'Pending', 'Canceled', 'Crashed', 'Rejected', 'Resolved'];

/** Spreads one sample over the names that share it. */
const each = (names, sample) => Object.fromEntries(names.split(' ').map((name) => [name, sample]));

/** For each export, the arguments of each curried application in turn. */
function mainCalls(F) {
  const { never } = F;
  const next = () => never;
  const [one, future, f, then] = [[1], [never], [same], [next]];
  const generator = [function* () {}];
  return {
    ...each('CancelError ClosedError OverflowError TimeoutError', 'new'),
    ...each('Future default Pending abortable attempt attemptP node source', [f]),
    ...each('Canceled Par cache extractLeft extractRight isFuture isNever promise start swap uncancelable', [future]),
    ...each('Crashed Rejected Resolved reject resolve sleep channel', [one]),
    ...each('after rejectAfter', [one, one]),
    ...each('all allSettled any raceAll completions', [[future]]),
    ...each('alt and ap both lastly pap race', [future, future]),
    ...each('bimap coalesce', [f, f, future]),
    ...each('chain chainCrash chainRej', [then, future]),
    ...each('ensure map mapRej tap tapRej runOn within done value observe', [[ignore], future]),
    ...each('delay timeout limiter', [one, future]),
    ...each('encase encaseP', [f, one]),
    ...each('forEach mapEach traverse', [then, [one]]),
    ...each('bracket hook', [future, then, then]),
    ...each('lazy produce scoped', [then]),
    ...each('batches take', [one, [one]]),
    ...each('on once', [['tea'], [new EventEmitter()]]),
    // It is a type rep, and makes nothing.
    Source: 'elsewhere',
    backoff: [[{ base: 1 }], one],
    bichain: [then, then, future],
    cata: [[each(STATES.join(' '), ignore)], [F.Idle]],
    debugMode: [[false]],
    deferred: [[]],
    fork: [f, f, future],
    forkCatch: [f, f, f, future],
    go: [generator],
    graceful: [one, then],
    latest: [[], future],
    memoize: [then, one],
    parallel: [one, [future]],
    poll: [[{ interval: 1 }], future],
    rateLimiter: [[{ count: 1, per: 1 }], future],
    reduce: [then, one, [one]],
    request: [f, ['data:,tea']],
    rescue: [[{ Gone: next }], future],
    retry: [[{ times: 1 }], future],
    routine: [generator, []],
    select: [[{ never }]],
    seq: [[F.Par(never)]],
    takeUntil: [future, [one]],
    writeTo: [[() => new WritableStream()], [one]],
  };
}

const lawsFor = (algebras, subject) => each(algebras.replaceAll(/\w+/g, '$&Laws'), [[subject]]);

class Zero {
  static 'fantasy-land/empty' = () => new Zero();
  'fantasy-land/concat' = () => this;
  'fantasy-land/invert' = () => this;
  'fantasy-land/extend' = () => this;
  'fantasy-land/extract' = () => 0;
}

const arrays = { typeRep: Array, arbitrary: fc.array, equals: Object.is };
const functions = { typeRep: Function, arbitrary: fc.func, equals: Object.is };
const zeros = { typeRep: Zero, arbitrary: () => fc.constant(new Zero()), equals: Object.is };

export function callsOf(entry, F, exports) {
  if (entry === 'index') return mainCalls(F);
  if (entry === 'sanctuary') {
    return {
      ...each('ConcurrentFutureType FutureType ParType SourceType', [[$.String], [$.Number]]),
      eitherToFuture: [[S.Right(1)]],
      maybeToFuture: [['none'], [S.Nothing]],
    };
  }
  if (entry === 'testing') return { cancelAtEveryWait: [[() => ({ future: F.resolve(1), check: ignore })]] };
  if (entry === 'react') return each('useAction useFuture', 'elsewhere');
  // It ends the process, and returns nothing.
  if (entry === 'node') return { runMain: 'elsewhere' };
  if (entry !== 'laws') return {};
  return {
    ...lawsFor('alt applicative apply bifunctor chain chainRec derivation functor monad', exports.futureSubject),
    ...lawsFor('alternative extend filterable foldable monoid ord semigroup setoid traversable', arrays),
    ...lawsFor('category contravariant profunctor semigroupoid', functions),
    ...lawsFor('comonad group', zeros),
    lawsOf: [[exports.parSubject]],
    plusLaws: [[exports.parSubject]],
    ...each('cancellationLaws futureEquivalence', [[]]),
    futureArbitrary: [[fc.integer()]],
  };
}

/** What `use` passes to the function that it is given. */
function caught(use) {
  let value;
  use((...args) => void (value ??= args));
  return value;
}

/** What a user gets from a method, from a hook, or as the argument of a callback. */
export function handedOut(F, { react }) {
  const run = (future) => future.fork(ignore, ignore);
  const inComponent = (hook) => caught((note) => renderToString(createElement(() => (note(hook()), null))))[0];
  const stateOf = (future) => caught((note) => F.observe((state) => state.tag === 'Idle' || note(state))(future))[0];
  return {
    'the cancel function of a run that waits': () => run(F.never),
    'the cancel function of a run that has ended': () => run(F.resolve(1)),
    'the Pending of observe': () => stateOf(F.never),
    'the Resolved of observe': () => stateOf(F.resolve(1)),
    'the Rejected of observe': () => stateOf(F.reject(1)),
    "a computation's arguments": () => caught((note) => run(F.Future(note))),
    'the callback of node': () => caught((note) => run(F.node(note))),
    "chainRec's next and done": () =>
      caught((note) => run(F.Future['fantasy-land/chainRec']((next, done) => (note(next, done), F.never), 1))),
    "an Execution's unsubscribe": () => F.start(F.never).subscribe(ignore),
    "an Execution's cancel": () => F.start(F.never).cancel(),
    "a channel's put": () => F.channel(1).put(1),
    "a channel's iterator": () => F.channel(1)[Symbol.asyncIterator](),
    'the iterator of completions': () => F.completions([])[Symbol.asyncIterator](),
    ...(F.scoped && {
      'a scope': () => caught((note) => run(F.scoped((scope) => (note(scope), F.never))))[0],
      'a spawned child': () => caught((note) => run(F.scoped((scope) => scope.spawn(F.never).map(note))))[0],
    }),
    ...(F.produce && {
      'Source.of': () => F.Source.of(1),
      'Source.from': () => F.Source.from([1]),
      'Source.empty': () => F.Source.empty(),
      "a Source's iterator": () => F.Source.empty()[Symbol.asyncIterator](),
      "produce's emit": () =>
        caught((note) => run(F.forEach(F.resolve)(F.produce((emit) => (note(emit), F.never)))))[0],
      "uncancelable's cancelable": () => caught((note) => run(F.uncancelable((open) => (note(open), F.never))))[0],
    }),
    ...(react && {
      useFuture: () => inComponent(() => react.useFuture(() => F.never, [])),
      useAction: () => inComponent(() => react.useAction(() => F.never)),
    }),
  };
}
