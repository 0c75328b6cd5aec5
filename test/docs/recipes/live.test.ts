// The recipes for Sources that go on for a long time.
import { EventEmitter, once } from 'node:events';
import { after, channel, deferred, forEach, on, promise, reject, request } from '../../../dist/index.cjs';
import { resolve, sleep, source, Source, start, takeUntil, writeTo } from '../../../dist/index.cjs';
import { eventually, loopback } from '../../examples/support.js';
import { load, loadOnFakeTime, pass, range, sorted, START } from './support.js';

function reading(items, work = resolve) {
  const seen = [];
  return { seen, running: start(forEach((item) => (seen.push(item), work(item)))(items)) };
}

describe('inner Sources on real connections', () => {
  /** Each name in `names` is a connection, which the test answers. */
  async function following(flatten) {
    const responses = {};
    const origin = await loopback(({ url }, response) => (responses[url.slice(1)] = response).flushHeaders());
    const open = (name) =>
      source(async (signal) =>
        (await fetch(`${origin}/${name}`, { signal })).body.pipeThrough(new TextDecoderStream()),
      );
    const names = channel(Infinity);
    const { seen, running } = reading(flatten(await load('inner'), Source.from(names), open));
    const opened = (name) => eventually(() => (expect(responses[name]).toBeDefined(), responses[name]));
    return {
      names,
      responses,
      running,
      opened,
      ask: (name) => (names.offer(name), opened(name)),
      saw: (...items) => eventually(() => expect(seen).toEqual(items)),
      ended: (tag) => eventually(() => expect(running.state.tag).toBe(tag)),
    };
  }
  const merging = () => following(({ mergeMap }, names, open) => mergeMap(names, open, 2));
  const switching = () => following(({ switchMap }, names, open) => switchMap(names, open));

  test('mergeMap gives items as they come, keeps its limit, and ends with the last inner Source', async () => {
    const { names, responses, ask, opened, saw, ended } = await merging();
    const [a, b] = [await ask('a'), await ask('b')];
    names.offer('c');
    names.close();
    b.write('b1');
    await saw('b1');
    a.write('a1');
    await saw('b1', 'a1');
    expect(responses.c).toBeUndefined();
    a.end();
    b.end();
    (await opened('c')).end('c1');
    await ended('Resolved');
    await saw('b1', 'a1', 'c1');
  });

  test('mergeMap closes the other connections when one fails', async () => {
    const { ask, ended } = await merging();
    const [a, b] = [await ask('a'), await ask('b')];
    a.destroy();
    await Promise.all([once(b, 'close'), ended('Rejected')]);
  });

  test('switchMap closes a connection when the next item comes, and ends with the newest', async () => {
    const { names, ask, saw, ended } = await switching();
    const a = await ask('a');
    a.write('a1');
    await saw('a1');
    const [b] = await Promise.all([ask('b'), once(a, 'close')]);
    names.close();
    b.end('b1');
    await ended('Resolved');
    await saw('a1', 'b1');
  });

  test('switchMap rejects when the newest connection fails', async () => {
    const { ask, ended } = await switching();
    (await ask('a')).destroy();
    await ended('Rejected');
  });

  test.each([
    ['mergeMap', merging],
    ['switchMap', switching],
  ])('%s closes its connection when it is canceled', async (_, begin) => {
    const { ask, running } = await begin();
    await Promise.all([once(await ask('a'), 'close'), running.cancel()]);
    expect(running.state.tag).toBe('Canceled');
  });
});

describe('inner Sources with a slow reader', () => {
  test('switchMap lets the item in use finish, and then gives only those of the newest', async () => {
    const { switchMap } = await loadOnFakeTime('inner');
    const names = channel(Infinity);
    const handled = [];
    const items = switchMap(Source.from(names), (name) => Source.from([`${name}1`, `${name}2`]));
    reading(items, (item) => sleep(100).map(() => handled.push(item)));
    for (const name of ['a', 'b', 'c']) {
      names.offer(name);
      await pass(10);
    }
    await pass(1000);
    expect(handled).toEqual(['a1', 'c1', 'c2']);
  });

  test('mergeMap loses no item if each Source has the takeUntil', async () => {
    const { mergeMap } = await loadOnFakeTime('inner');
    const queues = range(3).map(() => channel(Infinity));
    range(30).forEach((n) => queues[n % 3].offer(n));
    const stop = deferred();
    const untilStop = takeUntil(stop.future);
    const { seen, running } = reading(mergeMap(untilStop(queues), untilStop, 3), () => sleep(10));
    await pass(45);
    stop.resolve();
    await pass(1000);
    queues.forEach((queue) => queue.close());
    const left = reading(Source.from(queues).chain(Source.from)).seen;
    await pass(0);
    expect([running.state.tag, sorted([...seen, ...left])]).toEqual(['Resolved', range(30)]);
    expect(seen.length).toBeLessThan(10);
  });
});

describe('a heartbeat', () => {
  async function beating(through = (items) => items, work = resolve) {
    const { withHeartbeat } = await loadOnFakeTime('heartbeat');
    const queue = channel(Infinity);
    const timed = withHeartbeat(Source.from(queue), 100, 'beat').map((item) => `${item} at ${Date.now() - START}`);
    return { queue, ...reading(through(timed), work) };
  }

  test('comes only after a quiet spell, and ends with the items', async () => {
    const { queue, seen, running } = await beating();
    for (const ms of [150, 99, 250]) {
      await pass(ms);
      queue.offer('tea');
    }
    queue.close();
    await pass(0);
    expect(seen).toEqual(['beat at 100', 'tea at 150', 'tea at 249', 'beat at 349', 'beat at 449', 'tea at 499']);
    expect([running.state.tag, jest.getTimerCount()]).toEqual(['Resolved', 0]);
  });

  test('does not pile up behind a slow reader', async () => {
    const { seen } = await beating(undefined, jest.fn(resolve).mockReturnValueOnce(sleep(1000)));
    await pass(1150);
    expect(seen).toEqual(['beat at 100', 'beat at 1100']);
  });

  test('loses no item to a stop that comes while a beat is in use', async () => {
    const { queue, seen, running } = await beating(takeUntil(sleep(120)), () => sleep(50));
    await pass(110);
    queue.offer('tea');
    queue.close();
    await pass(1000);
    const left = reading(queue).seen;
    await pass(0);
    expect([running.state.tag, [...seen, ...left].join()]).toEqual(['Resolved', expect.stringContaining('tea')]);
  });

  test('ends with the failure of the items', async () => {
    const { withHeartbeat } = await loadOnFakeTime('heartbeat');
    const events = new EventEmitter();
    const { running } = reading(withHeartbeat(on('price')(events), 100, 'beat'));
    await pass(150);
    events.emit('error', 'down');
    await pass(0);
    expect([running.state.reason, jest.getTimerCount()]).toEqual(['down', 0]);
  });

  test('reaches a real client between the events, and stops when that leaves', async () => {
    const { withHeartbeat } = await load('heartbeat');
    const events = new EventEmitter();
    let running;
    const origin = await loopback((_, response) => {
      running = start(withHeartbeat(on('news')(events), 10, ':\n\n').pipe(writeTo(() => response)));
    });
    let text = '';
    for await (const chunk of (await fetch(origin)).body.pipeThrough(new TextDecoderStream())) {
      if (text === '') events.emit('news', 'data: tea\n\n');
      text += chunk;
      if (text.includes('tea\n\n:\n\n')) break;
    }
    expect(text).toMatch(/^(:\n\n)+data: tea\n\n(:\n\n)+$/);
    await eventually(() => expect([running.state.tag, events.listenerCount('news')]).toEqual(['Rejected', 0]));
  });
});

describe('a snapshot and then live events', () => {
  async function watching(loadFrom) {
    const { snapshotThenLive } = await load('snapshot');
    const events = new EventEmitter();
    const store = { events, version: 0, change: () => events.emit('change', { version: ++store.version }) };
    return { store, ...reading(snapshotThenLive(loadFrom(store), on('change')(events))) };
  }

  test.each([
    [0, 0],
    [3, 0],
    [0, 3],
    [3, 3],
  ])('has each change once, with %d before a real server reads its state, and %d after', async (before, later) => {
    const responses = [];
    const origin = await loopback((_, response) => responses.push(response));
    const { store, seen } = await watching(() => request((response) => response.json())(origin));
    await eventually(() => expect(responses).toHaveLength(1));
    range(before).forEach(store.change);
    responses[0].end(JSON.stringify({ version: store.version, isSnapshot: true }));
    range(later).forEach(store.change);
    await eventually(() => expect(seen).toHaveLength(1 + later));
    store.change();
    const changes = range(later + 1).map((n) => ({ version: before + 1 + n }));
    await eventually(() => expect(seen).toEqual([{ version: before, isSnapshot: true }, ...changes]));
    expect(responses).toHaveLength(1);
  });

  test('listens before the load starts', async () => {
    const { seen } = await watching((store) => resolve().chain(() => (store.change(), after(1)({ version: 0 }))));
    await eventually(() => expect(seen).toEqual([{ version: 0 }, { version: 1 }]));
  });

  test('stops listening when the load fails', async () => {
    const { store, running } = await watching(() => sleep(1).chain(() => reject('down')));
    store.change();
    await expect(promise(running.result)).rejects.toBe('down');
    expect(store.events.listenerCount('change')).toBe(0);
  });
});
