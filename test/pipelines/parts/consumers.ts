// What reads a whole pipeline.
import { Writable } from 'node:stream';
import { WritableStream } from 'node:stream/web';
import { mark, take, textOf } from '../harness/items.js';
import { job, JOB, paceOf } from './jobs.js';
import { CONCURRENCY, LONG_MS } from './options.js';

/** A reader may be slower than any `idleTimeout`. */
const PACE = [...JOB.pace, 2 * LONG_MS];

function consume(site, value, result) {
  const { world } = site;
  world.check(!world.isCanceled, 'a job was started after the cancel', textOf(value));
  world.received.push(textOf(value));
  return job(site, value, result);
}

/** A consumer whose value is the texts of the items. */
const collecting = (site, future) =>
  future.map((texts) => site.world.check(`${texts}` === `${site.world.received}`, 'the value is not that of the jobs'));

const withJobs = (options, make) => ({
  inputs: 1,
  options: { ...options, ...JOB, pace: PACE },
  role: ({ concurrency }) => ({
    looks: true,
    takes: true,
    comesBackEarly: concurrency > 1,
    waitsInChild: concurrency > 1,
  }),
  make,
});

/** A write may outlast the run, as nothing can call it off. */
function write(site, value, done) {
  const { world } = site;
  site.isAbandoned = true;
  take(site, value);
  world.received.push(textOf(value));
  const error = site.step(`writes ${textOf(value)}`, ['reject']) && site.rejection();
  world.after(paceOf(site), () => done(error));
}

const DESTINATIONS = {
  node(site) {
    const stream = new Writable({
      objectMode: true,
      highWaterMark: 2,
      write: (value, _, done) => write(site, value, done),
    });
    return { stream, isClosed: () => stream.destroyed || stream.writableFinished };
  },
  web(site) {
    const stream = new WritableStream({
      write: (value) =>
        new Promise((resolve, reject) => write(site, value, (error) => (error ? reject(error) : resolve()))),
    });
    return { stream, isClosed: () => !stream.locked };
  },
};

function writeTo(F, site, { to }) {
  const { world } = site;
  return F.writeTo(() => {
    const { stream, isClosed } = DESTINATIONS[to](site);
    world.atTheEnd.push(() => world.check(isClosed(), 'the destination was left open'));
    site.step('opens');
    return stream;
  })(site.input());
}

/** A `for await` loop. A cancel is a `break` after the item in hand, or else a call of `return` as the loop waits. */
function forAwait(F, site, { breaksAfter }) {
  const { world } = site;
  const iterator = site.source()[Symbol.asyncIterator]();
  const errors = new Set();
  const noting = (promise) => promise.catch((error) => void errors.add(error));
  let isWaiting = false;
  let looping;

  async function loop() {
    await undefined;
    if (world.isCanceled) return;
    isWaiting = true;
    for await (const value of iterator) {
      isWaiting = false;
      take(site, value);
      if (world.isCanceled) break;
      world.received.push(textOf(value));
      mark(value, { isInUse: true });
      try {
        site.call(`is given ${textOf(value)}`);
        if (site.options.pace !== 'now') await world.promise(paceOf(site));
      } catch (error) {
        // Thrown out of the loop, it would hide an error of `return`.
        errors.add(error);
        break;
      } finally {
        mark(value, { isInUse: false });
      }
      mark(value, { isDone: true });
      if (world.isCanceled || world.received.length === breaksAfter) break;
      isWaiting = true;
    }
  }

  function leave() {
    const left = Promise.all([looping, world.isCanceled && isWaiting && noting(iterator.return())]);
    return F.attemptP(() => left).map(() => {
      if (errors.size) throw errors.size > 1 ? new AggregateError(errors) : [...errors][0];
    });
  }

  return F.Future((_, resolve) => void (looping = noting(loop())).then(resolve)).pipe(F.ensure(leave));
}

export const CONSUMERS = {
  forEach: withJobs({ concurrency: CONCURRENCY }, (F, site, { concurrency }) =>
    F.forEach((value) => consume(site, value, undefined), { concurrency })(site.input()),
  ),
  traverse: withJobs({ concurrency: CONCURRENCY }, (F, site, { concurrency }) =>
    collecting(site, F.traverse((value) => consume(site, value, textOf(value)), { concurrency })(site.input())),
  ),
  reduce: withJobs({}, (F, site) =>
    collecting(site, F.reduce((texts, value) => consume(site, value, [...texts, textOf(value)]))([])(site.input())),
  ),
  writeTo: {
    inputs: 1,
    options: { to: Object.keys(DESTINATIONS), pace: PACE },
    role: () => ({ takes: true, holds: true, runsBeside: true, comesBackEarly: true }),
    make: writeTo,
  },
  forAwait: {
    inputs: 1,
    options: { pace: PACE, breaksAfter: [Infinity, Infinity, 1, 2] },
    role: ({ breaksAfter }) => ({
      looks: true,
      takes: true,
      runsBeside: true,
      throwsRejections: true,
      cuts: breaksAfter < Infinity,
    }),
    make: forAwait,
  },
};
