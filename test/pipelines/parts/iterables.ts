// Arrays, generators and async generators.
import { give, mark } from '../harness/items.js';
import { handle, opened, reading } from './opening.js';
import { CLEANUP, COUNT, ENDS, PACE, SOMETIMES } from './options.js';

/** Just under how long the package waits for `return` while a `next` is unanswered. */
const PATIENCE_MS = 99;

/** It changes when a function sees its last item or its first. It 'grows late' when the consumer takes its last. */
function array(F, site, { count, changes }) {
  const items = site.items(count);
  const doubt = (item) => mark(item, { isInDoubt: true });
  const grow = () => items.length === count && doubt(items[items.push(site.item()) - 1]);
  if (count && changes === 'grows') site.tokens.at(-1).onSight = grow;
  if (count && changes === 'grows late') site.tokens.at(-1).onArrival = grow;
  if (count > 1 && changes === 'shrinks') site.tokens[0].onSight = () => doubt(items.pop());
  return items;
}

/** Keeps the books of a generator object's `next` and `return`. `settle(call, onStep, onError)` calls one of them. */
function watch(site, generator, settle) {
  const { world } = site;
  const iterator = handle(site, 'an iterator');
  const [next, leave] = [generator.next.bind(generator), generator.return.bind(generator)];
  let isReturned = false;
  let isUnanswered = false;

  function answered(step) {
    isUnanswered = false;
    if (step.done) iterator.close();
    return step;
  }

  function failed(error) {
    answered({ done: true });
    const failure = world.failures.get(error);
    const isCrash = site.options.via === 'bare';
    if (failure) Object.assign(failure, { isCrash, mustBeReported: isCrash && Symbol.iterator in generator });
    throw error;
  }

  generator.next = () => {
    world.check(!isReturned, 'an iterator was read after its return', site.name);
    world.check(!isUnanswered, 'an iterator was read twice at once', site.name);
    site.expectAskedFor('an iterator was read');
    iterator.use();
    isUnanswered = true;
    return settle(next, answered, failed);
  };
  generator.return = () => {
    world.check(!isReturned, 'an iterator was closed twice', site.name);
    isReturned = true;
    site.leave();
    site.isIdle = false;
    if (isUnanswered) world.after(PATIENCE_MS, () => isUnanswered && ((site.isAbandoned = true), iterator.close()));
    site.step('is told to return');
    const closed = (step) => (iterator.close(), step);
    return settle(leave, closed, (error) => {
      throw closed(error);
    });
  };
  return generator;
}

function settleNow(call, onStep, onError) {
  try {
    return onStep(call());
  } catch (error) {
    return onError(error);
  }
}

function read(site, isAtEnd) {
  const error = reading(site, isAtEnd);
  if (error) throw error;
}

function generator(site, { count }) {
  const items = site.items(count);
  function* generate() {
    try {
      for (const item of items) yield (read(site, false), give(item));
      read(site, true);
    } finally {
      site.cleanUp();
    }
  }
  return watch(site, generate(), settleNow);
}

function asyncGenerator(site, { count, pace, ends, cleanup }) {
  const { world } = site;
  const items = site.items(count);
  async function* generate() {
    try {
      for (const item of items) {
        if (pace !== 'now') await world.promise(pace);
        read(site, false);
        yield site.isAbandoned ? item : give(item);
      }
      site.isIdle = ends === 'idles';
      await world.promise(site.isIdle ? 'never' : pace);
      read(site, true);
    } finally {
      if (cleanup !== 'now') await world.promise(cleanup);
      site.cleanUp();
    }
  }
  return watch(site, generate(), (call, onStep, onError) => call().then(onStep, onError));
}

export const ITERABLES = {
  array: {
    inputs: 0,
    options: { count: COUNT, changes: ['never', 'never', 'grows', 'grows late', 'shrinks'] },
    make: array,
  },
  of: { inputs: 0, options: {}, make: (F, site) => F.Source.of(site.item()) },
  empty: { inputs: 0, options: {}, make: (F) => F.Source.empty() },
  generator: opened({ count: COUNT, ends: ['ends', 'ends', 'ends', 'fails'], cleanupCrashes: SOMETIMES }, generator),
  asyncGenerator: opened({ count: COUNT, pace: PACE, ends: ENDS, ...CLEANUP }, asyncGenerator),
};
