import { EFFECT } from './effects.js';
import { MS } from './leaves.js';

const STYLE = ['curried', 'method'];

/** For an operator that is both a function and a method. */
const styled = (name, parts, argument, source = (at) => at.part(0)) => ({
  parts,
  options: { style: STYLE, f: EFFECT },
  make: (F, at, { style }) => (style === 'method' ? source(at)[name](argument(at)) : F[name](argument(at))(source(at))),
});

const twoSided = (name, parts, handler) => ({
  parts,
  options: { f: EFFECT, g: EFFECT },
  make: (F, at) => F[name](handler(at, 'f', 1))(handler(at, 'g', 2))(at.part(0)),
});

export const binary = (name) => ({ parts: 2, options: {}, make: (F, at) => F[name](at.part(1))(at.part(0)) });

const timed = (name) => ({ parts: 1, options: { ms: MS }, make: (F, at, { ms }) => F[name](ms)(at.part(0)) });

const tapping = (name) => ({
  parts: [1, 2],
  options: { f: EFFECT },
  make: (F, at) => F[name]((value) => (at.call('f', value), at.parts(1)[0]))(at.part(0)),
});

/** The first part, as a Future of a function. */
export const functions = (at) => at.part(0).map((left) => (right) => at.call('f', left, right));

export const SEQUENTIAL = {
  map: styled('map', 1, (at) => at.giving('f')),
  mapRej: styled('mapRej', 1, (at) => at.giving('f')),
  chain: styled('chain', 2, (at) => at.running('f', 1)),
  chainRej: styled('chainRej', 2, (at) => at.running('f', 1)),
  rescue: {
    parts: 2,
    options: { by: ['string', 'name', '_tag', 'its own name'], f: EFFECT },
    make(F, at, { by }) {
      const named = F.mapRej(() => (by === 'string' ? 'Busy' : { [by]: 'Busy' }));
      const handler = at.running('f', 1);
      return F.rescue({ Busy: handler, TimeoutError: handler })(by === 'its own name' ? at.part(0) : named(at.part(0)));
    },
  },
  ap: styled('ap', 2, (at) => at.part(1), functions),
  bimap: twoSided('bimap', 1, (at, name) => at.giving(name)),
  coalesce: twoSided('coalesce', 1, (at, name) => at.giving(name)),
  bichain: twoSided('bichain', 3, (at, name, index) => at.running(name, index)),
  and: binary('and'),
  alt: binary('alt'),
  lastly: binary('lastly'),
  tap: tapping('tap'),
  tapRej: tapping('tapRej'),
  swap: { parts: 1, options: {}, make: (F, at) => F.swap(at.part(0)) },
  lazy: { parts: 1, options: { f: EFFECT }, make: (F, at) => F.lazy(at.running('f', 0)) },
  runOn: {
    parts: 1,
    options: { time: ['now', 1, 'parked', 'microtask'], executor: EFFECT },
    make: (F, at, { time }) =>
      F.runOn((task) => {
        at.call('executor');
        if (time === 'microtask') queueMicrotask(task);
        else at.when(time, at.bound(task));
      })(at.part(0)),
  },
  within: {
    parts: 1,
    options: { time: ['now', 'now', 'now', 1, 'parked'], enter: EFFECT, entered: EFFECT },
    make(F, at, { time }) {
      const store = `a store inside ${at.around.store}`;
      return F.within((go) => {
        at.call('enter');
        at.when(time, () => at.world.inStore(store, go));
        at.during('entered');
      })(at.part(0, { store }));
    },
  },
  chainCrash: {
    parts: 2,
    options: { f: EFFECT },
    make: (F, at) => F.chainCrash((error) => (at.world.ledger.report(error), at.running('f', 1)(error)))(at.part(0)),
  },
  delay: timed('delay'),
  timeout: timed('timeout'),
  retry: {
    parts: [1, 2],
    options: {
      times: [0, 1, 2],
      wait: ['none', 0, 1, 'asked'],
      worth: ['always', true, false],
      while: EFFECT,
      delay: EFFECT,
      isTold: [false, true],
      onRetry: EFFECT,
    },
    make: (F, at, { times, wait, worth, isTold }) =>
      F.retry({
        times,
        delay: wait === 'asked' ? (...args) => (at.call('delay', ...args), 1) : wait === 'none' ? undefined : wait,
        while: worth === 'always' ? undefined : (reason) => (at.call('while', reason), worth),
        onRetry: isTold ? (...args) => (at.call('onRetry', ...args), at.parts(1)[0]) : undefined,
      })(at.part(0)),
  },
  poll: {
    parts: 1,
    options: { interval: [0, 2], immediate: [true, false], rounds: [1, 2, 3], until: EFFECT },
    make(F, at, { interval, immediate, rounds }) {
      let seen = 0;
      const until = (value) => (at.call('until', value), ++seen % rounds === 0);
      return F.poll({ interval, immediate, until })(at.part(0));
    },
  },
};
