// Every function that a user can call, with the kind of each argument: one list for each curried application.
import $ from 'sanctuary-def';
import * as main from '../../src/index.js';
import * as sanctuary from '../../src/interop/sanctuary.js';
import * as eslint from '../../src/tools/eslint/index.js';
import * as testing from '../../src/tools/testing.js';
import * as kinds from './clear-refusals-kinds.js';
import { LAWS } from './clear-refusals-laws.js';
import { NODE } from './clear-refusals-node.js';
import { REACT } from './clear-refusals-react.js';

const { Future, Par, reject, resolve } = main;
const { anything, boolean, callback, duration, functor, future, given, group, handler, items, limit } = kinds;
const { nextFuture, number, ofFunction, onReason, onValue, optional, options, par, plainFunction, recovery } = kinds;

export const crash = () => resolve(1).map(() => JSON.parse('{'));

const signal = optional(kinds.signal);
const concurrency = options({ concurrency: optional(limit) });
const attempted = callback({ thrownAs: 'Rejected' });
const promising = callback({ returns: kinds.promised });
const release = callback({ returns: kinds.notPromised });
const other = given(future, resolve(2));
const isBoolean = (value) => typeof value === 'boolean';
const isFunction = (value) => typeof value === 'function';
const construct = [[onValue]];
const types = [[kinds.sanctuaryType($.String)], [kinds.sanctuaryType($.Number)]];
const stateCases = { Idle: handler() };
for (const tag of ['Pending', 'Canceled', 'Crashed', 'Rejected', 'Resolved']) stateCases[tag] = plainFunction;

const rescuers = kinds.options({ Busy: callback({ on: () => reject('Busy'), returns: future }) });
const retryDelay = kinds.without(optional(duration), isFunction);
const retryOptions = options({
  times: number(1, -1, 1.5),
  delay: { ...retryDelay, faulty: callback({ on: reject, returns: duration }).faulty },
  while: optional(callback({ on: reject, returns: kinds.answer })),
  onRetry: optional(callback({ on: reject, returns: kinds.notPromised })),
});
const pollOptions = options({
  interval: duration,
  immediate: given(optional(boolean), true),
  until: optional(callback({ returns: kinds.answer })),
});
const backoffOptions = options({
  base: duration,
  factor: optional(number(2, 0, -1)),
  max: optional(duration),
  jitter: kinds.without(optional(number(0.5, -0.5, 2)), isBoolean),
});
// As for `fetch`, null stands for no options and for no signal.
const isNull = (value) => value === null;
const requestInit = kinds.without(options({ signal: kinds.without(signal, isNull) }), isNull);
const abortableOptions = options({ wait: optional(boolean), discard: optional(plainFunction) });
const ttl = { ...retryDelay, faulty: callback({ returns: duration }).faulty };
const memoizeOptions = options({ key: optional(onValue), ttl, max: optional(limit) });
const onOptions = options({ capacity: optional(limit), drop: optional(kinds.drop), end: optional(kinds.eventName) });
const futureOrBody = { ...kinds.without(future, isFunction), faulty: callback({ returns: kinds.body }).faulty };
const setup = given(plainFunction, () => ({ future: resolve(1), check: () => {} }));
const testerOptions = options({
  timeout: given(optional(number(1)), Infinity),
  maxWaits: optional(limit),
  grace: optional(number(0)),
  advance: optional(plainFunction),
});
const chainRecStep = callback({ returns: future });
chainRecStep.faulty.push({ value: () => resolve(4217), view: '4217', error: TypeError, expected: /next|done/ });

// prettier-ignore
const MAIN = {
  Future: construct, default: construct, Par: [[future]], seq: [[par]],
  CancelError: [[]], ClosedError: [[]], OverflowError: [[]], Source: null, TimeoutError: [[]],
  Pending: [[plainFunction]], Canceled: [[future]], Crashed: [[anything]], Rejected: [[anything]], Resolved: [[anything]],
  cata: [[kinds.handlers(stateCases)], [kinds.state]],
  debugMode: [[boolean]],

  resolve: [[anything]], reject: [[anything]],
  lazy: [[nextFuture]],
  attempt: [[attempted, anything]], encase: [[attempted], [anything]],
  attemptP: [[promising, anything]], encaseP: [[promising], [anything]], abortable: [[promising, abortableOptions]],
  node: [[onValue]],
  go: [[callback({ returns: kinds.generator })]],
  routine: [[callback({ returns: kinds.generator })], []],
  scoped: [[callback({ returns: kinds.body })]],
  once: [[kinds.eventName], [kinds.eventSource]],
  request: [[onValue], [kinds.url, requestInit]],
  runOn: [[onValue], [future]], within: [[onValue], [future]],
  source: [[plainFunction, optional(plainFunction)]],
  produce: [[callback({ returns: kinds.body })]],
  generate: [[callback({ returns: kinds.body })]],
  merge: [[kinds.inputs]],
  takeWhile: [[onValue, options({ inclusive: optional(boolean) })], [items]],
  idleTimeout: [[given(duration, Infinity)], [items]],
  resumeWith: [[plainFunction], [items]],
  mapEach: [[nextFuture, options({ concurrency: optional(limit), ordered: given(optional(boolean), true) })], [items]],
  take: [[{ ...number(2, -1, 1.5), free: [{ value: 0 }, { value: Infinity }] }], [items]],
  takeUntil: [[given(future, main.never)], [items]],
  on: [[kinds.eventName, onOptions], [kinds.eventSource]],
  writeTo: [[callback({ returns: kinds.writable }), options({ end: optional(boolean) })], [items]],
  batches: [[limit, options({ maxWait: optional(duration) })], [items]],

  map: [[onValue], [functor]], mapRej: [[onReason], [future]], bimap: [[onReason], [onValue], [functor]],
  chain: [[nextFuture], [functor]], chainRej: [[recovery], [future]], bichain: [[recovery], [nextFuture], [future]],
  rescue: [[rescuers], [future]],
  chainCrash: [[callback({ on: crash, returns: future })], [future]],
  coalesce: [[onReason], [onValue], [future]],
  ap: [[functor], [ofFunction(future)]], pap: [[future], [ofFunction(future)]],
  alt: [[functor], [future]], and: [[other], [future]], lastly: [[other], [future]],
  tap: [[callback({ returns: kinds.notPromised })], [future]],
  tapRej: [[callback({ on: reject, returns: kinds.notPromised })], [future]],
  swap: [[future]], cache: [[future]],
  isFuture: [[anything]], isNever: [[anything]], extractLeft: [[future]], extractRight: [[future]],

  race: [[other], [future]], both: [[other], [future]],
  parallel: [[limit], [kinds.futureArray]],
  all: [[group, concurrency]], allSettled: [[group, concurrency]], any: [[group]], raceAll: [[group]], select: [[group]],
  traverse: [[nextFuture, concurrency], [items]], forEach: [[nextFuture, concurrency], [items]],
  reduce: [[nextFuture], [anything], [items]],
  completions: [[kinds.futureItems, concurrency]],

  bracket: [[future], [release], [nextFuture]], hook: [[future], [release], [nextFuture]],
  ensure: [[callback({ returns: kinds.notPromised })], [future]],
  uncancelable: [[futureOrBody]],
  graceful: [[duration], [callback({ returns: kinds.body })]],

  sleep: [[duration]], after: [[duration], [anything]], rejectAfter: [[duration], [anything]],
  delay: [[duration], [future]], timeout: [[duration], [future]],
  retry: [[retryOptions], [future]], poll: [[pollOptions], [future]],
  backoff: [[backoffOptions], [number(1, 0, 1.5)]],

  fork: [[handler(reject)], [handler()], [future]],
  forkCatch: [[handler(crash)], [handler(reject)], [handler()], [future]],
  value: [[handler()], [future]], done: [[handler()], [future]], observe: [[handler()], [future]],
  promise: [[future, options({ signal })]], start: [[future, options({ signal })]],
  deferred: [[]], channel: [[limit]], limiter: [[limit], [future]],
  memoize: [[nextFuture, memoizeOptions], [anything]],
  latest: [[], [future]], rateLimiter: [[options({ count: limit, per: duration })], [future]],
};

// prettier-ignore
const METHODS = {
  map: [[onValue]], mapRej: [[onReason]], rejectedMap: [[onReason]],
  bimap: [[onReason, onValue]], fold: [[onReason, onValue]],
  cata: [[kinds.handlers({ Rejected: onReason, Resolved: onValue })]],
  chain: [[nextFuture]], chainRej: [[recovery]], orElse: [[recovery]],
  ap: [[other]], concat: [[other]],
  of: [[anything]], rejected: [[anything]], empty: [[]], extractLeft: [[]], extractRight: [[]],
  swap: [[]], toString: [[]], '@@show': [[]],
  pipe: [[handler(), handler()]],
  fork: [[handler(reject), handler(), options({ onCrash: optional(handler(crash)), signal })]],
  'fantasy-land/map': [[onValue]], 'fantasy-land/bimap': [[onReason, onValue]], 'fantasy-land/chain': [[nextFuture]],
  'fantasy-land/ap': [[ofFunction(future)]], 'fantasy-land/alt': [[other]],
};

// prettier-ignore
const STATICS = {
  of: [[anything]], rejected: [[anything]], empty: [[]],
  'fantasy-land/of': [[anything]], 'fantasy-land/chainRec': [[chainRecStep, anything]],
};

// prettier-ignore
const PAR_METHODS = {
  toString: [[]], '@@show': [[]],
  'fantasy-land/map': [[onValue]], 'fantasy-land/ap': [[ofFunction(par, Par)]], 'fantasy-land/alt': [[par]],
  map: [[onValue]], ap: [[par]], pipe: [[handler(), handler()]],
};

// prettier-ignore
const SANCTUARY = {
  FutureType: types, ParType: types, ConcurrentFutureType: types, SourceType: types,
  eitherToFuture: [[kinds.either]], maybeToFuture: [[anything], [kinds.maybe]],
};

// prettier-ignore
const SOURCE_METHODS = {
  map: [[onValue]], filter: [[callback({ returns: kinds.answer })]], chain: [[callback({ returns: items })]],
  concat: [[items]], pipe: [[handler(), handler()]], toString: [[]], '@@show': [[]],
  'fantasy-land/map': [[onValue]], 'fantasy-land/filter': [[callback({ returns: kinds.answer })]],
  'fantasy-land/chain': [[callback({ returns: items })]], 'fantasy-land/concat': [[items]],
  'fantasy-land/ap': [[ofFunction(items, (future) => main.mapEach(() => future)([1]))]],
};

// prettier-ignore
const SOURCE_STATICS = {
  of: [[anything]], empty: [[]], from: [[items]], 'fantasy-land/of': [[anything]], 'fantasy-land/empty': [[]],
};

const SCOPE = { acquire: [[future, optional(plainFunction)]], spawn: [[future]] };

function openScope() {
  let opened;
  main.start(main.scoped((scope) => ((opened = scope), main.never)));
  return opened;
}

const recognizers = ['Idle', 'Pending', 'Canceled', 'Crashed', 'Rejected', 'Resolved'].map((tag) => [
  tag,
  () => main[tag],
  { is: [[anything]] },
]);

/** Each thing that has functions on it: its name, how to get one from the Future under test, and its rows. */
export const TABLE = [
  ['lawful-future', () => main, MAIN],
  NODE,
  ['lawful-future/sanctuary', () => sanctuary, SANCTUARY],
  LAWS,
  REACT,
  ['lawful-future/testing', () => testing, { cancelAtEveryWait: [[setup, testerOptions]] }],
  ['lawful-future/eslint', () => eslint, {}],
  ['a Future', (source) => source, METHODS],
  ['Future', () => Future, STATICS],
  ['a Par', (source) => Par(source), PAR_METHODS],
  ['Par', () => Par, { of: [[anything]], 'fantasy-land/of': [[anything]], 'fantasy-land/zero': [[]] }],
  ['a Source', (source) => main.mapEach(() => source)([1]), SOURCE_METHODS],
  ['Source', () => main.Source, SOURCE_STATICS],
  ['an Execution', (source) => main.start(source), { subscribe: [[handler()]], cancel: [[anything]] }],
  ['a deferred', () => main.deferred(), { resolve: [[anything]], reject: [[anything]], cancel: [[anything]] }],
  ['a channel', () => main.channel(1), { put: [[anything]], offer: [[anything]], close: [[]] }],
  ['a limiter', () => main.limiter(1), {}],
  [
    'a rate limiter',
    () => main.rateLimiter({ count: 2, per: 1 }),
    { cost: [[number(2, -1, 1.5, 3, Infinity)], [future]], pause: [[duration]] },
  ],
  ['a memoized function', () => main.memoize(resolve), { delete: [[anything]], clear: [[]] }],
  ['a scope', openScope, SCOPE],
  ...recognizers,
];

/** The name in a function's messages, where it is not the function's own. */
export const NAMED = {
  default: 'Future',
  FutureType: 'Future',
  ParType: 'ConcurrentFuture',
  SourceType: 'Source',
  from: 'Source',
  ConcurrentFutureType: 'ConcurrentFuture',
};

/** These return a function but are not curried, so a second argument is ignored like any other extra one. */
export const NOT_CURRIED = [
  'backoff',
  'limiter',
  'rateLimiter',
  'routine',
  'FutureType',
  'ParType',
  'SourceType',
  'ConcurrentFutureType',
];
