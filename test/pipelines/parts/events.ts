// Items that come whether or not anyone reads: emitters, EventTargets and channels.
import { EventEmitter } from 'node:events';
import { give, offer } from '../harness/items.js';
import { COUNT, ENDS } from './options.js';

/** 'now' is all in one burst. */
const PACE = ['now', 'soon', 1, 3];

/** Sends the items, and then the end. Returns the function that stops it. */
function broadcast(site, { count, pace, ends }, { send, end }) {
  const items = site.items(count);
  let isOn = true;
  function next() {
    if (!isOn) return;
    if (!items.length && ends === 'idles') return void (site.isIdle = true);
    site.world.step(`${site.name}: sends ${items[0]?.text ?? 'its end'}`);
    if (!isOn) return;
    if (!items.length) return end();
    send(offer(items.shift()));
    site.world.after(pace, next);
  }
  return { start: next, stop: () => void ((isOn = false), (site.isIdle = false)) };
}

const TARGETS = {
  emitter: {
    create: () => new EventEmitter(),
    adders: ['on', 'addListener'],
    removers: ['off', 'removeListener'],
    send: (emitter, name, item?) => emitter.emit(name, item),
  },
  eventTarget: {
    create: () => new EventTarget(),
    adders: ['addEventListener'],
    removers: ['removeEventListener'],
    send: (target, name, item?) => target.dispatchEvent(Object.assign(new Event(name), { item })),
  },
};

/**
 * One target for all the passes of a part. The newest pass begins when any listener is added, and ends when any is
 * removed.
 */
function sharedTarget({ world, plan, options }, { create, adders, removers, send }) {
  if (world.shared.has(plan)) return world.shared.get(plan);
  const target = create();
  const listeners = [];
  const listen = target[adders[0]].bind(target);
  const unlisten = target[removers[0]].bind(target);
  const listenAfter = options.hasOtherListener ? ['item'] : [];
  const shared = { target, pass: undefined, stop: undefined, send: sendEvent };

  function add(name, listener, ...rest) {
    listeners.push({ name, listener, close: shared.pass.site.open('a listener') });
    listen(name, listener, ...rest);
    if (name === listenAfter[0]) listen(listenAfter.pop(), () => {});
    shared.stop ??= shared.pass.begin();
    return target;
  }
  function remove(name, listener, ...rest) {
    const index = listeners.findIndex((entry) => entry.name === name && entry.listener === listener);
    unlisten(name, listener, ...rest);
    if (index < 0) return target;
    listeners.splice(index, 1)[0].close();
    shared.stop = void shared.stop?.();
    return target;
  }
  // An EventTarget's listener may stay until its own delivery has returned, as Node would give that event to a new one.
  // It counts as open again after that.
  function sendEvent(name, item?) {
    const staying = () => listeners.filter((entry) => entry.name === name && target instanceof EventTarget);
    for (const entry of staying()) entry.close = (entry.close(), () => {});
    send(target, name, item);
    for (const entry of staying()) entry.close = (entry.close(), shared.pass.site.open('a listener'));
  }
  for (const method of adders) target[method] = add;
  for (const method of removers) target[method] = remove;
  world.shared.set(plan, shared);
  return shared;
}

const events = (kind, ends) => ({
  inputs: 0,
  options: { count: COUNT, pace: PACE, ends, hasOtherListener: [false, true] },
  make(F, site, options) {
    const shared = sharedTarget(site, kind);
    const { start, stop } = broadcast(site, options, {
      send: (item) => shared.send('item', give(item)),
      end: () =>
        options.ends === 'fails' ? shared.send('error', site.rejection({ isPlanned: true })) : shared.send('end'),
    });
    function begin() {
      site.expectWanted('a listener was added');
      site.world.after(1, start);
      return stop;
    }
    shared.pass = { site, begin };
    return F.on('item', { end: 'end' })(shared.target);
  },
});

function channel(F, site, options) {
  const { world } = site;
  const queue = F.channel(Infinity);
  const offered = [];
  let isClosed = false;
  const { start, stop } = broadcast(site, options, {
    send: (item) => (offered.push(item), world.check(queue.offer(item), 'a channel was closed', site.name)),
    end: () => ((isClosed = true), queue.close()),
  });
  world.after(options.startsAt, start);
  world.atTheEnd.push(() => {
    stop();
    offered.slice(0, offered.length - queue.size).forEach(give);
    world.check(isClosed || queue.offer('more'), 'a channel was closed', site.name);
  });
  return queue;
}

const NEVER_FAILS = ENDS.filter((ends) => ends !== 'fails');

export const EVENTS = {
  emitter: events(TARGETS.emitter, ENDS),
  eventTarget: events(TARGETS.eventTarget, NEVER_FAILS),
  channel: { inputs: 0, options: { count: COUNT, pace: PACE, ends: NEVER_FAILS, startsAt: ['now', 1] }, make: channel },
};
