import { AsyncLocalStorage } from 'node:async_hooks';
import { context, SpanStatusCode } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import * as F from '../../src/index.js';
import { BUG, ENDINGS, ignore, journal, manual, range, takeUncaught, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';

const { all, ensure, never, resolve, Resolved, sleep, within } = F;

const storage = new AsyncLocalStorage();
const store = () => storage.getStore();
const seen = F.attempt(store);
const inStore = (name) => within((go) => storage.run(name, go));

useVirtualTime();
afterAll(() => storage.disable());

describe('within', () => {
  test.each(ENDINGS)(
    'cleanup inside sees the new context, and outside the old, in the call that brings a %s',
    (_, end, state) => {
      const stores = [];
      const noting = ensure(() => stores.push(store()));
      const source = manual();
      const run = storage.run('outer', () =>
        watch(F.race(never)(source.future).pipe(noting, inStore('inner'), noting)),
      );
      storage.run('other', () => end(source, run));
      expect([run.state, stores]).toEqual([state, ['inner', 'outer']]);
    },
  );

  test('the context lasts across waits, and reaches children but not siblings', async () => {
    const later = F.delay(1)(seen);
    const future = all([inStore('a')(all([seen, later])), seen, inStore('b')(later), later]);
    const state = await storage.run('outer', () => stateAtEnd(future));
    expect(state.value).toEqual([['a', 'a'], 'outer', 'b', 'outer']);
  });

  test('a run that had no store has none afterwards', async () => {
    expect(stateNow(F.and(seen)(inStore('inner')(resolve())))).toEqual(Resolved(undefined));
    expect(await stateAtEnd(F.and(seen)(inStore('inner')(sleep(1))))).toEqual(Resolved(undefined));
  });

  test('it leaves other storages alone', () => {
    const other = new AsyncLocalStorage();
    const stores = inStore('inner')(F.attempt(() => [store(), other.getStore()]));
    expect(other.run('kept', () => stateNow(stores)).value).toEqual(['inner', 'kept']);
    other.disable();
  });

  test('the Future runs inside the call of go, and the next step after enter has returned', () => {
    const { log, note } = journal();
    const bracketed = within((go) => (log.push('enter'), go(), log.push('exit')));
    stateNow(F.and(note('next'))(bracketed(note('work'))));
    expect(log).toEqual(['enter', 'work', 'exit', 'next']);
  });

  test.each([99, 100, 101, 300])(
    'each of %i nested levels has its own context, going in and coming out',
    async (levels) => {
      const [entered, left] = [[], []];
      const level = (inner, name) =>
        F.lazy(() => (entered.push(store()), inner)).pipe(
          ensure(() => left.unshift(store())),
          inStore(name),
        );
      const { tag } = await stateAtEnd(range(levels).reduceRight(level, sleep(1)));
      expect([tag, entered, left]).toEqual(['Resolved', range(levels), range(levels)]);
    },
  );

  test('levels that are nested deeply still end inside fork', () => {
    expect(stateNow(range(1000).reduce((inner, name) => inStore(name)(inner), seen))).toEqual(Resolved(0));
  });

  test('enter may call go later, and only the first call counts', async () => {
    const work = jest.fn(store);
    const late = within((go) => setTimeout(() => ['first', 'second'].forEach((name) => storage.run(name, go)), 5));
    const run = storage.run('outer', () => watch(late(F.attempt(work)).map((inside) => [inside, store()])));
    await tick(4);
    expect(work).toHaveBeenCalledTimes(0);
    await tick(1);
    expect([run.state, work.mock.calls.length]).toEqual([Resolved(['first', 'outer']), 1]);
  });

  test('after a cancel, go starts nothing', () => {
    const [enter, work] = [jest.fn(), manual()];
    const run = watch(within(enter)(work.future));
    run.cancel();
    enter.mock.calls[0][0]();
    expect([run.state.tag, work.starts]).toEqual(['Canceled', 0]);
  });

  test.each([
    ['throws', (go) => (go(), JSON.parse('{'))],
    ['is async and rejects', async (go) => (go(), JSON.parse('{'))],
  ])('if enter %s after go, the Future is cleaned up and the run crashes', async (_, enter) => {
    const { log, holding } = journal();
    const { exception } = await stateAtEnd(within(enter)(holding('released', 5)));
    expect([exception.name, log]).toEqual(['SyntaxError', ['released']]);
  });

  test('if an async enter rejects after the run has gone on, that is uncaught', async () => {
    const enter = async (go) => (go(), Promise.reject(BUG));
    expect([stateNow(within(enter)(resolve(1))), await takeUncaught()]).toEqual([Resolved(1), [BUG]]);
  });
});

describe('within, with the OpenTelemetry SDK', () => {
  const exporter = new InMemorySpanExporter();
  const tracer = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).getTracer('test');

  beforeAll(() => void context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable()));
  afterAll(() => context.disable());
  beforeEach(() => exporter.reset());

  const span = (name, future = resolve()) =>
    F.lazy(() => {
      let active;
      const end = ({ tag }) =>
        active.setStatus({ code: tag === 'Resolved' ? SpanStatusCode.OK : SpanStatusCode.ERROR }).end();
      return future.pipe(
        ensure(end),
        within((go) => tracer.startActiveSpan(name, (started) => ((active = started), go()))),
      );
    });

  /** The path from its root of each span, in the order that they ended. One that failed has a mark. */
  async function paths() {
    await jest.runAllTimersAsync();
    const spans = exporter.getFinishedSpans();
    const pathOf = ({ name, parentSpanContext: parent }) =>
      parent ? `${pathOf(spans.find((each) => each.spanContext().spanId === parent.spanId))}/${name}` : name;
    return spans.map((each) => pathOf(each) + (each.status.code === SpanStatusCode.ERROR ? '!' : ''));
  }

  test('spans under all are siblings, and one that follows is not their child', async () => {
    const query = (name, ms) => span(name, F.delay(ms)(span('query')));
    watch(span('page', F.and(span('render'))(all([query('user', 2), query('cart', 1)]))));
    expect(await paths()).toEqual([
      'page/cart/query',
      'page/cart',
      'page/user/query',
      'page/user',
      'page/render',
      'page',
    ]);
  });

  test('the tries of a retry are siblings', async () => {
    let tries = 0;
    const attempt = F.lazy(() => (++tries < 3 ? F.rejectAfter(1)('busy') : sleep(1)));
    watch(span('call', F.retry({ times: 2, delay: 1 })(span('try', attempt))));
    expect(await paths()).toEqual(['call/try!', 'call/try!', 'call/try', 'call']);
  });

  test("the spans of cleanup stay in their own trace when another trace cancels, and the other's stay in it", async () => {
    const job = F.start(span('order', span('payment', never.pipe(ensure(() => span('refund', sleep(1)))))));
    watch(span('shutdown', F.and(span('exit'))(F.attemptP(() => job.cancel()))));
    expect(await paths()).toEqual(['order/payment/refund', 'order/payment!', 'order!', 'shutdown/exit', 'shutdown']);
  });

  test('traces that share a limiter do not mix', async () => {
    const limit = F.limiter(1);
    for (const name of ['a', 'b']) span(name, limit(span('query', sleep(1)))).fork(ignore, ignore);
    expect(await paths()).toEqual(['a/query', 'a', 'b/query', 'b']);
  });
});
