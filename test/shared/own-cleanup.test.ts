import * as F from '../../src/index.js';
import { journal, tick, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';

const { after, ensure, never, Resolved } = F;

useVirtualTime();

/** Shares work that runs each of the Futures in turn. */
const SHARERS = {
  cache: (futures) => F.cache(F.lazy(() => futures.shift())),
  memoize: (futures) => F.memoize(() => futures.shift())('key'),
};

const ASKERS = {
  itself: (shared) => shared,
  'after a wait': (shared) => shared.pipe(F.delay(1)),
  'under a timeout, in a group': (shared) => F.all([shared.pipe(F.timeout(1000))]).map(([value]) => value),
  'in a spawned child': (shared) => F.scoped((scope) => scope.spawn(shared).chain((child) => child.result)),
  'in a child whose spawner has ended': (shared) =>
    F.scoped((scope) => F.all([scope.spawn(F.sleep(1).chain(() => shared))]).chain(([child]) => child.result)),
  'in the body of a Source': (shared) =>
    F.traverse(F.resolve)(F.produce((emit) => shared.chain(emit))).map(([value]) => value),
  'through other shared work': (shared) => F.cache(shared),
};

describe.each(Object.entries(SHARERS))('the cleanup of work behind %s', (_, share) => {
  test.each(Object.entries(ASKERS))('may ask for that work, %s, and the cancel ends', async (_, ask) => {
    const { log, note } = journal();
    const shared = share([never.pipe(ensure(() => ask(shared).chain((value) => note(value)))), after(5)('new')]);
    const first = watch(shared);
    first.cancel();
    await tick(10);
    expect([first.state.tag, log, stateNow(shared)]).toEqual(['Canceled', ['new'], Resolved('new')]);
  });

  test('shares the run that it starts with a caller who was waiting for it', async () => {
    const shared = share([never.pipe(ensure(() => shared.pipe(F.delay(1)))), after(5)('new')]);
    watch(shared).cancel();
    const next = watch(shared);
    await tick(6);
    expect(next.state).toEqual(Resolved('new'));
  });

  test('may ask for other work whose cleanup asks for this one', async () => {
    const asking = (other) => never.pipe(ensure(() => F.lazy(other).pipe(F.delay(1))));
    const left = share([asking(() => right), after(5)('left')]);
    const right = share([asking(() => left), after(5)('right')]);
    const both = watch(F.all([left, right]));
    both.cancel();
    await tick(20);
    expect(both.state.tag).toBe('Canceled');
  });

  test('may ask for the work that was using this one', async () => {
    const inner = share([never.pipe(ensure(() => outer))]);
    const outer = share([inner, after(5)('new')]);
    const first = watch(outer);
    first.cancel();
    await tick(10);
    expect([first.state.tag, stateNow(outer)]).toEqual(['Canceled', Resolved('new')]);
  });

  test('may ask for other work that has been waiting for this cleanup', async () => {
    const shared = share([never.pipe(ensure(() => other.pipe(F.delay(1)))), after(5)('new')]);
    const other = share([shared]);
    const first = watch(shared);
    first.cancel();
    const second = watch(other);
    await tick(20);
    expect([first.state.tag, second.state]).toEqual(['Canceled', Resolved('new')]);
  });

  test.each([
    ['the finalizer of another run', (shared) => F.resolve().pipe(ensure(() => shared))],
    ['the cleanup of other shared work', (shared) => F.cache(never.pipe(ensure(() => shared)))],
  ])('still ends before the next run starts for %s', async (_, outsider) => {
    const { log, note, holding } = journal();
    const shared = share([holding('cleaned up', 5), note('next')]);
    watch(shared).cancel();
    watch(outsider(shared)).cancel();
    await tick(5);
    expect(log).toEqual(['cleaned up', 'next']);
  });
});
