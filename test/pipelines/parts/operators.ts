// The operators from items to items.
import { drop, Item, look, mark, passes, take, textOf, tokensOf } from '../harness/items.js';
import { watchedEmit, withBody } from './bodies.js';
import { job, JOB } from './jobs.js';
import { CLEANUP, CONCURRENCY, LONG_MS, SHORT_MS } from './options.js';
import { PASSES_ON, role } from './roles.js';

const SALT = [0, 1, 2];

function mapped(site, value, prefix = site.name) {
  look(site, value);
  site.call(`maps ${textOf(value)}`);
  return new Item(`${prefix}(${textOf(value)})`, tokensOf(value));
}

function tested(site, value, keepsRefused = false) {
  look(site, value);
  site.call(`tests ${textOf(value)}`);
  const isPassed = passes(textOf(value), site.options.salt);
  if (!isPassed && !keepsRefused) drop(site, value);
  if (!isPassed && site.plan.op === 'takeWhile') site.hasRefused = true;
  return isPassed;
}

/** The function of a `chain`. It returns the inputs after the first, in turn. */
function expanding(site) {
  let calls = 0;
  let last;
  return (value) => {
    take(site, value);
    last?.expectClosed('when chain went on to the next item');
    site.call(`expands ${textOf(value)}`);
    last = site.child(1 + (calls++ % (site.plan.parts.length - 1)), { origin: value, isReturned: true });
    const items = last.build();
    mark(value, { isDone: true });
    return items;
  };
}

function ap(F, site) {
  const expand = expanding(site);
  let current;
  const functions = site.source(0).map((value) => {
    look(site, (current = value));
    return (argument) => new Item(`${site.name}(${textOf(argument)})`, tokensOf(argument));
  });
  // The values are read once for each function, so they are built anew each time.
  const values = F.Source.of().chain(() => expand(current));
  return values['fantasy-land/ap'](functions);
}

/** It resolves at `at` milliseconds, or when a stop is injected. */
function stop(F, site, { at }) {
  const { world } = site;
  const { stop: waiting } = world.waiting;
  return F.Future((reject, resolve) => {
    const close = site.open('a stop');
    const leave = () => (waiting.delete(settle), callOff(), close());
    function settle() {
      leave();
      if (world.stoppedBy === 'failed stop') return reject(site.rejection());
      site.isStopped = true;
      site.stoppedMs = world.clock.now;
      world.disturb();
      world.log(`${site.name}: stops`);
      resolve();
    }
    const callOff = world.after(at, settle);
    waiting.add(settle);
    if (world.stoppedBy) settle();
    return leave;
  });
}

const working = (site, options?) => (value) =>
  job(site, value, site.item(`${site.name}(${textOf(value)})`, value), options);

/** A body that reads its input, and emits each item. */
const relay = (name) => ({
  inputs: 1,
  needs: name,
  options: CLEANUP,
  role: role({ takes: true, runsBeside: true, comesBackEarly: name === 'produce' }),
  make(F, site) {
    const items = site.input();
    const pass = (emit) => (value) => {
      take(site, value);
      mark(value, { isDone: true });
      return watchedEmit(F, site, emit, site.item(textOf(value), value));
    };
    return withBody(F, site, name, (emit) => F.forEach(pass(emit))(items));
  },
});

function resumeWith(F, site, { answers }) {
  const { world } = site;
  const first = site.child(0);
  const next = () => site.child(1, { isReturned: true }).build();
  return F.resumeWith((reason) => {
    const failure = world.failures.get(reason);
    const isOurs = failure ? failure.site.isUnder(first) && !failure.isCrash : reason?.name === 'TimeoutError';
    world.check(isOurs, 'resumeWith saw what is no rejection of its items', site.name);
    first.isReplaced = true;
    // After a stop the closing may be waiting for the reader, which waits for this function. Its items go unread.
    if (!site.path.some((above) => above.site.isStopped)) first.expectClosed('when resumeWith called its function');
    site.call('resumes');
    if (answers === 'items') return next();
    // A value that is on its way at a cancel is dropped, so these are not yet the package's to close.
    return world.pause(answers).chain(() => site.attempt('has waited').map(() => site.child(1).build()));
  })(first.build());
}

const unary = (options, role, make, needs?) => ({ inputs: 1, options, role, make, needs });
const outerOrInner = (outer) => (_, index) => (index ? {} : outer);

export const OPERATORS = {
  map: unary({}, role({ looks: true }), (F, site) => site.source().map((value) => mapped(site, value))),
  filter: unary({ salt: SALT }, role({ looks: true }), (F, site) =>
    site.source().filter((value) => tested(site, value)),
  ),
  chain: {
    inputs: [2, 3],
    options: {},
    role: outerOrInner({ takes: true }),
    make: (F, site) => site.source().chain(expanding(site)),
  },
  ap: { inputs: 2, options: {}, role: outerOrInner({ looks: true, takes: true, holds: true }), make: ap },
  concat: { inputs: 2, options: {}, role: PASSES_ON, make: (F, site) => site.source(0).concat(site.input(1)) },
  mapEach: unary(
    { concurrency: CONCURRENCY, ordered: [true, false], ...JOB },
    ({ concurrency }) => ({ looks: true, takes: true, runsBeside: true, comesBackEarly: concurrency > 1 }),
    (F, site, { concurrency, ordered }) => F.mapEach(working(site), { concurrency, ordered })(site.input()),
  ),
  completions: unary(
    { concurrency: CONCURRENCY, ...JOB },
    role({ looks: true, takes: true, holds: true, runsBeside: true, comesBackEarly: true, throwsRejections: true }),
    (F, site, { concurrency }) => {
      const work = working(site, { mayReject: false });
      const futures = site.source().map((value) => (look(site, value), F.lazy(() => work(value))));
      return F.completions(futures, { concurrency });
    },
  ),
  batches: unary(
    { size: [2, 1, 2, 3], maxWait: [undefined, undefined, 0, 2] },
    ({ maxWait }) => ({ holds: true, comesBackEarly: true, runsBeside: maxWait !== undefined }),
    (F, site, { size, maxWait }) => F.batches(size, { maxWait })(site.input()),
  ),
  take: unary({ n: [1, 0, 1, 2, 2, 3] }, role({ cuts: true }), (F, site, { n }) => F.take(n)(site.input())),
  takeUntil: unary({ at: ['never', 'never', 'never', 1, 2, 4] }, role({ waitsInChild: true }), (F, site, options) =>
    F.takeUntil(stop(F, site, options))(site.input()),
  ),
  iterator: unary({}, role({ holds: true, runsBeside: true, throwsRejections: true }), (F, site) =>
    site.source()[Symbol.asyncIterator](),
  ),
  produceFrom: relay('produce'),
  generateFrom: relay('generate'),
  merge: {
    inputs: [1, 3],
    needs: 'merge',
    options: {},
    role: role({ merges: true, runsBeside: true }),
    make: (F, site) => F.merge(site.plan.parts.map((_, index) => site.input(index))),
  },
  takeWhile: unary(
    { salt: SALT, inclusive: [false, true] },
    role({ looks: true, cuts: true }),
    (F, site, { inclusive }) => F.takeWhile((value) => tested(site, value, inclusive), { inclusive })(site.input()),
    'takeWhile',
  ),
  idleTimeout: unary(
    { ms: [LONG_MS, LONG_MS, SHORT_MS] },
    role({ waitsInChild: true }),
    (F, site, { ms }) => F.idleTimeout(ms)(site.input()),
    'idleTimeout',
  ),
  resumeWith: {
    inputs: 2,
    needs: 'resumeWith',
    options: { answers: ['items', 'items', 'now', 2] },
    role: PASSES_ON,
    make: resumeWith,
  },
};
