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

/** One target for all the passes of a part. It tells the newest of them when its items get or lose their listener. */
function sharedTarget(site, { create, adders, removers }) {
  const { world, plan } = site;
  if (world.shared.has(plan)) return world.shared.get(plan);
  const target = create();
  const shared = { target, pass: undefined };
  const listeners = [];
  const listen = target[adders[0]].bind(target);
  const unlisten = target[removers[0]].bind(target);
  let hasOther = false;
  function add(name, listener, ...rest) {
    listeners.push({ name, listener, close: site.open('a listener') });
    listen(name, listener, ...rest);
    if (name !== 'item') return target;
    if (site.options.hasOtherListener && !hasOther) listen(name, () => {});
    hasOther = true;
    shared.pass.onListen();
    return target;
  }
  function remove(name, listener, ...rest) {
    const index = listeners.findIndex((entry) => entry.name === name && entry.listener === listener);
    unlisten(name, listener, ...rest);
    if (index < 0) return target;
    listeners.splice(index, 1)[0].close();
    if (name === 'item') shared.stop();
    return target;
  }
  // An EventTarget's listener has to stay until its own delivery has returned: Node would give that event to a new one.
  const dispatch = target.dispatchEvent?.bind(target);
  if (dispatch)
    target.dispatchEvent = (event) => {
      const hearing = () => listeners.filter(({ name }) => name === event.type);
      for (const entry of hearing()) entry.close = (entry.close(), () => {});
      dispatch(event);
      for (const entry of hearing()) entry.close = (entry.close(), site.open('a listener'));
    };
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
    const { target } = shared;
    const { start, stop } = broadcast(site, options, {
      send: (item) => kind.send(target, 'item', give(item)),
      end: () =>
        options.ends === 'fails' ? target.emit('error', site.rejection({ isPlanned: true })) : kind.send(target, 'end'),
    });
    function onListen() {
      site.expectWanted('a listener was added');
      shared.stop = stop;
      site.world.after(1, start);
    }
    shared.pass = { onListen };
    return F.on('item', { end: 'end' })(target);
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
