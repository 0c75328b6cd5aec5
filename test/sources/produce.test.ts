import { AsyncLocalStorage } from 'node:async_hooks';
import * as F from '../../src/index.js';
import { BUG, crashing, journal, range, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { collect, jobsOf } from './support.js';

const { Crashed, ensure, forEach, never, produce, reject, Rejected, resolve, Resolved, sleep, take } = F;

useVirtualTime();

test('the body starts at the first read, anew in each pass', () => {
  const body = jest.fn((emit) => forEach(emit)([1, 2]));
  const items = produce(body);
  expect([stateNow(collect(take(0)(items))), body.mock.calls]).toEqual([Resolved([]), []]);
  expect([stateNow(collect(items)), stateNow(collect(items))]).toEqual([Resolved([1, 2]), Resolved([1, 2])]);
});

test('an emit resolves when the reader has taken its item, and the next waits for the reader', async () => {
  const { log, note } = journal();
  const items = produce((emit) => forEach((n) => emit(n).chain(() => note(`emitted ${n}`)))([1, 2, 3]));
  watch(forEach((n) => note(`got ${n}`, sleep(10)))(items));
  expect(log).toEqual(['got 1', 'emitted 1']);
  await tick(10);
  expect(log).toEqual(['got 1', 'emitted 1', 'got 2', 'emitted 2']);
});

test.each([
  ['rejection', reject('down'), Rejected('down')],
  ['crash', crashing(BUG), Crashed(BUG)],
])("the body's %s comes after its items, and cuts off no job", async (_, failure, state) => {
  const { log, noteAfter } = journal();
  const items = produce((emit) => emit('a').chain(() => failure));
  expect([await stateAtEnd(forEach((item) => noteAfter(5, item))(items)), log]).toEqual([state, ['a']]);
});

test('a crash of the body is reported, though the reader has left without reading it', async () => {
  const items = produce((emit) => emit('a').chain(() => crashing(BUG)));
  expect(await stateAtEnd(collect(take(1)(items)))).toEqual(Crashed(BUG));
  expect(await stateAtEnd(collect(take(1)(produce((emit) => emit('a').chain(reject)))))).toEqual(Resolved(['a']));
});

test('children emit too, first come first served', async () => {
  const items = produce((emit) => forEach((ms) => F.after(ms)(ms).chain(emit), { concurrency: 3 })([3, 1, 2]));
  expect(await stateAtEnd(F.traverse(F.after(10))(F.Source.of(0).concat(items)))).toEqual(Resolved([0, 1, 2, 3]));
});

test("an early end waits for the body's cleanup however long it takes, before what is outside", async () => {
  const { log, note, holding } = journal();
  const run = watch(collect(produce(() => holding('page closed', 60_000))).pipe(ensure(() => note('database closed'))));
  run.cancel();
  await tick(59_999);
  expect(log).toEqual([]);
  await tick(1);
  expect([log, run.state.tag]).toEqual([['page closed', 'database closed'], 'Canceled']);
});

test("the cause of a cancel reaches the body's signals", () => {
  const signals = [];
  const items = produce(() => F.abortable((signal) => new Promise(() => signals.push(signal))));
  F.start(collect(items)).cancel('closing');
  expect(signals[0].reason.cause).toBe('closing');
});

test('an emit that times out has handed nothing over', async () => {
  const items = produce((emit) => forEach((n) => F.alt(resolve())(F.timeout(7)(emit(n))))([1, 2, 3]));
  expect(await stateAtEnd(F.traverse(F.after(10))(items))).toEqual(Resolved([1, 3]));
});

describe.each([1, 3])('with a concurrency of %d, each job is handled or given back, and not both', (concurrency) => {
  const run = async (build) => {
    const [queue, handled, stop] = [range(6), [], new AbortController()];
    const { through = (items) => items, job = () => sleep(5), claim } = build(() => stop.abort());
    const future = forEach((n) => (handled.push(n), job(n)), { concurrency })(through(jobsOf(queue, claim)));
    const execution = F.start(future, { signal: stop.signal });
    await tick(100);
    expect(execution.state.tag).not.toBe('Pending');
    expect([...handled, ...queue]).toEqual(range(6));
    return handled;
  };
  const atTwo = (act) => (n) => (n === 2 && act(), n);
  const afterTwo = (act, calls = 0) => F.attempt(() => ++calls === 3 && act());

  test.each([
    ["the reader's function cancels", (cancel) => ({ job: (n) => resolve(atTwo(cancel)(n)) }), 3],
    ['a job rejects', () => ({ job: (n) => (n === 2 ? reject('no') : resolve()) }), 3],
    ['map cancels', (cancel) => ({ through: (items) => items.map(atTwo(cancel)).map((n) => n) }), 2],
    ['filter cancels', (cancel) => ({ through: (items) => items.filter((n) => atTwo(cancel)(n) >= 0) }), 2],
    ['map throws', () => ({ through: (items) => items.map(atTwo(throwing(BUG))) }), 2],
    ['the body cancels', (cancel) => ({ claim: afterTwo(cancel) }), 2],
    ['take has enough', () => ({ through: take(2) }), 2],
    ['take has enough, deep inside', () => ({ through: (items) => range(99).reduce((s) => take(2)(s), items) }), 2],
  ])('when %s', async (_, build, count) => expect(await run(build)).toHaveLength(count));

  test('when map sets off a takeUntil', async () => {
    const bell = new EventTarget();
    const ring = atTwo(() => bell.dispatchEvent(new Event('stop')));
    expect(await run(() => ({ through: (items) => F.takeUntil(F.once('stop')(bell))(items.map(ring)) }))).toEqual([
      0, 1,
    ]);
  });
});

test('an emit is not both taken and canceled when the one before it fails their group', async () => {
  const { log } = journal();
  const send = (emit, n) => emit(n).pipe(ensure((state) => log.push(`${n} ${state.tag}`)));
  const items = produce((emit) => F.all([emit(0), send(emit, 1).chain(reject), send(emit, 2)]));
  const seen = [];
  await stateAtEnd(forEach((n) => (seen.push(n), n === 0 ? sleep(1) : resolve()))(items));
  expect([seen, log]).toEqual([
    [0, 1],
    ['1 Resolved', '2 Canceled'],
  ]);
});

test("an emit under cancelable resolves, though the reader's function sets off its rival", () => {
  const [tags, bell] = [[], new EventTarget()];
  const send = (emit) => F.uncancelable((cancelable) => ensure(({ tag }) => tags.push(tag))(cancelable(emit('job'))));
  const items = produce((emit) => F.race(send(emit))(F.once('stop')(bell)));
  const read = F.traverse((job) => (bell.dispatchEvent(new Event('stop')), resolve(job)));
  expect([stateNow(read(items)), tags]).toEqual([Resolved(['job']), ['Resolved']]);
});

test("a queue's read that answers during the cancel lets its job be given back", async () => {
  const { log, note } = journal();
  const items = produce((emit) =>
    F.uncancelable(function* (cancelable) {
      const job = yield* F.after(10)('job');
      yield* cancelable(emit(job)).pipe(ensure((state) => note(`${job} ${state.tag}`)));
    }),
  );
  const run = watch(forEach(note)(items));
  run.cancel();
  await tick(10);
  expect([log, run.state.tag]).toEqual([['job Canceled'], 'Canceled']);
});

describe('an emit that no one is left to read is canceled, and does not hang', () => {
  test.each([
    ['waiting in an uncancelable region', (send) => F.uncancelable(send)],
    ['run later in an uncancelable region', (send) => F.uncancelable(F.delay(5)(send.mapRej(throwing(BUG))))],
    ['in a finalizer', (send) => ensure(() => send)(never)],
    [
      'in a finally block',
      (send) =>
        F.go(function* () {
          try {
            yield* never;
          } finally {
            yield* send;
          }
        }),
    ],
  ])('%s', async (_, place) => {
    const { log } = journal();
    const items = produce((emit) => emit(1).chain(() => place(emit(2).pipe(ensure(({ tag }) => log.push(tag))))));
    expect([await stateAtEnd(collect(take(1)(items))), log]).toEqual([Resolved([1]), ['Canceled']]);
  });

  test('in a run of its own, when the body ends', () => {
    let stray;
    watch(forEach(() => never)(produce((emit) => emit(1).map(() => (stray = F.start(emit(2)))))));
    expect(stray.state.tag).toBe('Canceled');
  });
});

test('an emit that is run after the end crashes, and says what to do', () => {
  let kept;
  stateNow(collect(produce((emit) => resolve((kept = emit)))));
  expect(stateNow(kept(1)).exception.message).toMatch(/emit was run after its body had ended\. Run it inside/);
});

test('the body and the reader each keep their own store', async () => {
  const storage = new AsyncLocalStorage();
  const seen = [];
  const look = () => resolve(seen.push(storage.getStore()));
  const inBody = F.within((go) => storage.run('body', go));
  const items = produce((emit) => inBody(forEach((n) => emit(n).chain(look))([1, 2])));
  await storage.run('reader', () => stateAtEnd(forEach(look)(items).chain(look)));
  expect(seen).toEqual(['reader', 'body', 'reader', 'body', 'reader']);
});

test('emits that wait in line all reach a reader that never waits', async () => {
  const items = produce((emit) => F.all(range(4).map(emit)).chain(() => never));
  for (const concurrency of [1, 3])
    expect(await stateAtEnd(F.traverse(resolve, { concurrency })(take(4)(items)))).toEqual(Resolved(range(4)));
});

test('an emit that is waiting when takeUntil stops is canceled, and not handed on', async () => {
  const [queue, bell] = [range(3), new EventTarget()];
  const read = F.traverse((n) => (bell.dispatchEvent(new Event('stop')), resolve(n)));
  const items = produce((emit) => F.all(queue.map((n) => emit(n).map(() => queue.shift()))));
  const { value } = await stateAtEnd(read(F.takeUntil(F.once('stop')(bell))(items)));
  expect([value, queue]).toEqual([[0], [1, 2]]);
});
