import { EFFECT } from './effects.js';

export const MS = [0, 1, 2, 3];
export const TIME = ['now', 0, 1, 2, 3, 'parked', 'parked'];
export const ENDS = ['resolves', 'resolves', 'resolves', 'rejects'];

const leaf = (options, make) => ({ parts: 0, options, make });

/** A computation that always settles twice, and that a parked settle may reach after its cancel. */
function computation(F, at, { time, ends }) {
  const { world } = at;
  return F.Future((reject, resolve) => {
    const value = at.call('start');
    let close = at.hold('computation');
    let stops = 0;
    const finish = () => void (close = void close?.());
    const clear = at.when(
      time,
      at.bound(() => {
        finish();
        (ends === 'resolves' ? resolve : reject)(value);
        world.log(`${value} was given`);
        reject('twice');
      }),
    );
    if (time === 'now') at.call('settled');
    return () => {
      world.ledger.check(++stops === 1 && time !== 'now', 'a cancel function was called twice, or after the settling');
      clear();
      finish();
      at.call('stop');
    };
  });
}

const promiseStep = (wrap, options?) =>
  leaf({ time: TIME, ends: ENDS, start: EFFECT, ...options }, (F, at, { time, ends }) =>
    wrap(F, at, (...args) => {
      const value = at.call('start', ...args);
      return at.world.side.promised((resolve, reject) =>
        at.when(time, () => (ends === 'resolves' ? resolve : reject)(value)),
      );
    }),
  );

function attempted(at, ends) {
  return (...args) => {
    const value = at.call('f', ...args);
    if (ends === 'rejects') throw value;
    return value;
  };
}

export const LEAVES = {
  resolve: leaf({}, (F, at) => F.resolve(at.world.fresh('v'))),
  reject: leaf({}, (F, at) => F.reject(at.world.fresh('no'))),
  never: leaf({}, (F) => F.never),
  Future: leaf({ time: TIME, ends: ENDS, start: EFFECT, settled: EFFECT, stop: EFFECT }, computation),
  attempt: leaf({ ends: ENDS }, (F, at, { ends }) => F.attempt(attempted(at, ends))),
  attemptWithReason: leaf({ ends: ENDS, toReason: EFFECT }, (F, at, { ends }) =>
    F.attempt(attempted(at, ends), at.giving('toReason')),
  ),
  encase: leaf({ ends: ENDS }, (F, at, { ends }) => F.encase(attempted(at, ends))('x')),
  node: leaf({ time: TIME, ends: ENDS, start: EFFECT }, (F, at, { time, ends }) =>
    F.node((done) => {
      const value = at.call('start');
      at.when(
        time,
        at.bound(() => (ends === 'resolves' ? done(null, value) : done(value))),
      );
    }),
  ),
  attemptP: promiseStep((F, _, f) => F.attemptP(f)),
  attemptPWithReason: promiseStep((F, at, f) => F.attemptP(f, at.giving('toReason')), { toReason: EFFECT }),
  encaseP: promiseStep((F, _, f) => F.encaseP(f)('x')),
  abortable: promiseStep((F, at, f) =>
    F.abortable((signal) => {
      signal.addEventListener('abort', () => at.call('abort'));
      return f();
    }),
  ),
  longLivedPromise: leaf({}, (F, at) => F.attemptP(() => at.world.longLivedPromise)),
  once: leaf({}, (F, at) => F.once('event')(at.world.emitter)),
  sleep: leaf({ ms: [...MS, 1.5] }, (F, _, { ms }) => F.sleep(ms)),
  after: leaf({ ms: MS }, (F, at, { ms }) => F.after(ms)(at.world.fresh('v'))),
  rejectAfter: leaf({ ms: MS }, (F, at, { ms }) => F.rejectAfter(ms)(at.world.fresh('no'))),
  yieldNow: leaf({}, (F) => F.yieldNow),
};
