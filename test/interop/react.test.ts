/** @jest-environment jsdom */
import { act, render } from '@testing-library/react';
import * as React from 'react';
import { createRoot } from 'react-dom/client';
import { after, ensure, Future, limiter, never, reject, resolve, sleep, uncancelable } from '../../src/index.js';
import { useAction, useFuture } from '../../src/interop/react.js';

const { Activity, Component, createElement: h, StrictMode, Suspense, useEffect, useLayoutEffect, useState } = React;

/** These tests also run on Reacts that have no Activity: see ../peers/react.config.js. */
const testWithActivity = Activity ? test : test.skip;

const isAboutBoundary = (call) => call.some((part) => /error boundary you provided/.test(part));

// React 18 also throws on the window what a boundary is about to catch, and jsdom would log that.
if (React.version.startsWith('18.')) window.addEventListener('error', (event) => event.preventDefault());

let uncaught;
let warnings;

beforeEach(() => {
  jest.useFakeTimers({ doNotFake: ['queueMicrotask'] });
  uncaught = [];
  jest.spyOn(globalThis, 'queueMicrotask').mockImplementation((task) => {
    Promise.resolve()
      .then(task)
      .catch((error) => uncaught.push(error));
  });
  warnings = jest.spyOn(console, 'error').mockImplementation(() => {});
});

afterEach(async () => {
  await pass(0);
  const unexpected = [...uncaught, ...warnings.mock.calls.filter((call) => !isAboutBoundary(call))];
  jest.restoreAllMocks();
  jest.useRealTimers();
  expect(unexpected).toEqual([]);
});

const pass = (ms) => act(() => jest.advanceTimersByTimeAsync(ms));

const fail = (error) => () => {
  throw error;
};

/** Work that the test settles. `runs` has an entry for each start. */
function work() {
  const runs = [];
  const make = (name?) =>
    Future((reject, resolve) => {
      const run = { name, reject, resolve, canceled: false };
      runs.push(run);
      return () => (run.canceled = true);
    });
  return { runs, make, live: () => runs.filter((run) => !run.canceled) };
}

/** Never settles, and crashes `ms` into its cleanup. */
const badCleanup = (error, ms?) => never.pipe(ensure(() => (ms ? sleep(ms) : resolve(0)).map(fail(error))));

class Boundary extends Component {
  state = { failed: false };
  static getDerivedStateFromError = () => ({ failed: true });
  componentDidCatch(error) {
    this.props.caught.push(error);
  }
  render() {
    return this.state.failed ? null : this.props.children;
  }
}

const stateIn = (result) => (Array.isArray(result) ? result[0] : result);
const label = (result) => String(stateIn(result).value ?? stateIn(result).tag);

const suspendForGood = React.lazy(() => new Promise(() => {}));

describe.each([
  ['without StrictMode', React.Fragment],
  ['in StrictMode', StrictMode],
])('%s', (_, Mode) => {
  /** Mounts a component that calls `useHook(input)`, and keeps what each render got. */
  function mount(useHook, input?, child = label) {
    const results = [];
    const caught = [];
    const Probe = React.memo(({ input }) => {
      const result = useHook(input);
      results.push(result);
      return child(result);
    });
    let props = { input, mode: 'visible', isSuspended: false };
    const tree = () => {
      const suspense = h(Suspense, null, h(Probe, { input: props.input }), props.isSuspended && h(suspendForGood));
      return h(Mode, null, h(Boundary, { caught }, Activity ? h(Activity, { mode: props.mode }, suspense) : suspense));
    };
    const { container, rerender, unmount } = render(tree());
    const states = () => results.map(stateIn);
    return {
      results,
      caught,
      unmount,
      update(changes) {
        props = { ...props, ...changes };
        rerender(tree());
      },
      /** What React has committed, which a discarded render is not. */
      page: () => container.textContent,
      state: () => states().at(-1),
      run: (...args) => results.at(-1)[1](...args),
      /** What was rendered, without repeats. */
      shown: () =>
        states()
          .map((state) => state.value ?? state.tag)
          .filter((each, index, list) => each !== list[index - 1]),
    };
  }

  describe('useFuture', () => {
    const mountFuture = (make, input?, child?) => mount((input) => useFuture(() => make(input), [input]), input, child);

    test('shows Pending and then the value, with one run left going', () => {
      const { make, live } = work();
      const view = mountFuture(make);
      expect(live()).toHaveLength(1);
      act(() => live()[0].resolve('tea'));
      expect(view.shown()).toEqual(['Pending', 'tea']);
    });

    test('shows a rejection', () => {
      const view = mountFuture(() => reject('no tea'));
      expect(view.state()).toEqual({ tag: 'Rejected', reason: 'no tea' });
      expect(view.caught).toEqual([]);
    });

    test('runs a Future that needs no wait once', () => {
      const make = jest.fn(resolve);
      const view = mountFuture(make, 'tea');
      expect(view.shown()).toEqual(['Pending', 'tea']);
      expect(make).toHaveBeenCalledTimes(1);
    });

    test('keeps its run and its state object while the dependencies stay', () => {
      const { make, runs } = work();
      const view = mount(() => useFuture(() => make(), [NaN]), 1);
      const [state, started] = [view.state(), runs.length];
      view.update({ input: 2 });
      expect(view.state()).toBe(state);
      expect(runs).toHaveLength(started);
    });

    test('never renders an old value with new dependencies, even ones that it has had before', async () => {
      const pairs = new Set();
      const view = mount((id) => {
        const state = useFuture(() => after(5)(id), [id]);
        pairs.add(`${id}: ${state.value ?? state.tag}`);
        return state;
      }, 'a');
      for (const input of ['b', 'a']) {
        await pass(5);
        view.update({ input });
      }
      expect([...pairs]).toEqual(['a: Pending', 'a: a', 'b: Pending', 'b: b']);
      expect(view.state().tag).toBe('Pending');
    });

    test('cancels on a change and on unmount', () => {
      const { make, live } = work();
      const view = mountFuture(make, 'a');
      view.update({ input: 'b' });
      expect(live()).toMatchObject([{ name: 'b' }]);
      view.unmount();
      expect(live()).toEqual([]);
    });

    test('does not show the late Canceled of a superseded run', async () => {
      const view = mountFuture((id) => after(50)(id).pipe(ensure(() => sleep(10))), 'a');
      view.update({ input: 'b' });
      await pass(20);
      await pass(40);
      expect(view.shown()).toEqual(['Pending', 'b']);
    });

    test("waits for the old run's cleanup when both go through a limiter", async () => {
      const { make, live } = work();
      const oneAtATime = limiter(1);
      const view = mountFuture((id) => oneAtATime(make(id).pipe(ensure(() => sleep(10)))), 'a');
      await pass(10);
      view.update({ input: 'b' });
      await pass(9);
      expect(live()).toEqual([]);
      await pass(1);
      expect(live()).toMatchObject([{ name: 'b' }]);
    });

    test('keeps its run while a transition to new dependencies is suspended', async () => {
      const { make, live } = work();
      const view = mountFuture(make, 'a');
      await act(async () => React.startTransition(() => view.update({ input: 'b', isSuspended: true })));
      expect(live()).toMatchObject([{ name: 'a' }]);
    });

    test('runs again when the list of dependencies grows', () => {
      const view = mount((ids) => useFuture(() => resolve(ids.join()), ids), [1]);
      view.update({ input: [1, 2] });
      expect(view.state().value).toBe('1,2');
      expect(warnings.mock.calls[0][0]).toMatch('changed size');
      warnings.mockClear();
    });

    test("is canceled by its Pending state's cancel, and not by an older one's", () => {
      const { make, live } = work();
      const futures = { a: make('a'), b: make('b') };
      const view = mountFuture((id) => futures[id], 'a');
      const older = view.state();
      view.update({ input: 'b' });
      act(() => older.cancel());
      expect(live()).toHaveLength(1);
      act(() => view.state().cancel());
      expect(live()).toEqual([]);
      expect(view.state().future).toBe(futures.b);
    });

    test('starts nothing when it is canceled before its effect', () => {
      const { make, runs } = work();
      const Stop = ({ state }) => useLayoutEffect(() => state.cancel?.(), [state]);
      const view = mountFuture(make, 'a', (state) => h(Stop, { state }));
      expect(view.state().tag).toBe('Canceled');
      expect(runs).toEqual([]);
    });

    testWithActivity('is canceled while an Activity hides it, and starts over when it is shown', () => {
      const { make, live } = work();
      const view = mountFuture(make);
      view.update({ mode: 'hidden' });
      expect(live()).toEqual([]);
      view.update({ mode: 'visible' });
      act(() => live()[0].resolve('tea'));
      expect(view.shown()).toEqual(['Pending', 'tea']);
    });

    testWithActivity('keeps its value through being hidden', async () => {
      const view = mountFuture(after(5), 'tea');
      await pass(5);
      view.update({ mode: 'hidden' });
      view.update({ mode: 'visible' });
      expect(view.shown()).toEqual(['Pending', 'tea']);
      expect(jest.getTimerCount()).toBe(0);
    });

    testWithActivity("keeps the user's cancel through being hidden during the cleanup", async () => {
      const { make, live } = work();
      const view = mountFuture(() => make().pipe(ensure(() => sleep(10))));
      act(() => view.state().cancel());
      view.update({ mode: 'hidden' });
      await pass(10);
      view.update({ mode: 'visible' });
      expect(view.state().tag).toBe('Canceled');
      expect(live()).toEqual([]);
    });

    test('goes on under a Suspense fallback', () => {
      const { make, live } = work();
      const view = mountFuture(make);
      const [run] = live();
      view.update({ isSuspended: true });
      expect(live()).toEqual([run]);
    });

    test.each([
      ['at once', 0],
      ['later', 10],
    ])("a crash %s in a superseded run's cleanup goes to the boundary", async (_, ms) => {
      const bug = new Error('bug');
      const view = mountFuture((id) => (id === 'b' ? badCleanup(bug, ms) : never), 'a');
      view.update({ input: 'b' });
      view.update({ input: 'c' });
      await pass(10);
      expect(view.caught).toEqual([bug]);
    });

    test('of two crashes, the boundary gets the first and the second is uncaught', async () => {
      const [first, second] = [new Error('first'), new Error('second')];
      const futures = { a: never, b: badCleanup(first), c: badCleanup(second) };
      const view = mountFuture((id) => futures[id], 'a');
      view.update({ input: 'b' });
      view.update({ input: 'c' });
      await pass(0);
      expect(view.caught).toEqual([first]);
      expect(uncaught.splice(0)).toEqual([second]);
    });

    test.each([
      [[resolve(1), []], /^useFuture expected a function that returns a Future, but got .*resolve/],
      [[() => never], /^useFuture expected an array of dependencies, such as \[\] or \[id\], but got undefined/],
      [[() => never, 7], /^useFuture expected an array of dependencies.*but got 7/],
    ])('refuses wrong arguments (%#)', (args, message) => {
      const { caught } = mount(() => useFuture(...args));
      expect(caught).toEqual([expect.any(TypeError)]);
      expect(caught[0].message).toMatch(message);
    });
  });

  describe('useFuture with keep', () => {
    const mountKept = (make, input, child?) =>
      mount((input) => useFuture(() => make(input), [input], { keep: true }), input, child);
    const pendingWith = (previous) => ({ tag: 'Pending', cancel: expect.any(Function), previous });

    test('has the last value in every render of a reload, and none before the first', async () => {
      const view = mountKept(after(5), 'a');
      expect(view.state()).not.toHaveProperty('previous');
      await pass(5);
      view.results.length = 0;
      view.update({ input: 'b' });
      view.update({ input: 'c' });
      for (const state of view.results) expect(state).toStrictEqual(pendingWith('a'));
      await pass(5);
      expect(view.state()).toStrictEqual({ tag: 'Resolved', value: 'c' });
      view.update({ input: 'd' });
      expect(view.state()).toStrictEqual(pendingWith('c'));
    });

    test.each([undefined, null, 0])('keeps the value %p', (value) => {
      const view = mountKept((id) => (id === 'a' ? resolve(value) : never), 'a');
      view.update({ input: 'b' });
      expect(view.state()).toStrictEqual(pendingWith(value));
    });

    test('still has the value after a rejection and a cancel', () => {
      const view = mountKept((id) => ({ a: resolve('tea'), b: reject('no') })[id] ?? never, 'a');
      view.update({ input: 'b' });
      expect(view.state()).toStrictEqual({ tag: 'Rejected', reason: 'no' });
      view.update({ input: 'c' });
      act(() => view.state().cancel());
      expect(view.state().tag).toBe('Canceled');
      view.update({ input: 'd' });
      expect(view.state()).toStrictEqual(pendingWith('tea'));
    });

    test('keeps a value that came in the same batch as the new dependencies', () => {
      const { make, live } = work();
      const view = mountKept(make, 'a');
      act(() => {
        live()[0].resolve('tea');
        view.update({ input: 'b' });
      });
      expect(view.state()).toStrictEqual(pendingWith('tea'));
    });

    test('keeps nothing of a superseded run that finishes anyway', async () => {
      const view = mountKept((id) => (id === 'a' ? uncancelable(after(5)(id)) : never), 'a');
      view.update({ input: 'b' });
      await pass(5);
      expect(view.state()).not.toHaveProperty('previous');
    });

    test('has previous only while keep is true, and a change of keep starts nothing', () => {
      const { make, runs, live } = work();
      const view = mount(({ id, keep }) => useFuture(make, [id], { keep }), { id: 'a' });
      act(() => live()[0].resolve('tea'));
      view.update({ input: { id: 'b', keep: false } });
      expect(Object.keys(view.state())).toEqual(['tag', 'cancel']);
      const started = runs.length;
      view.update({ input: { id: 'b', keep: true } });
      const state = view.state();
      expect(state).toStrictEqual(pendingWith('tea'));
      view.update({ input: { id: 'b', keep: true } });
      expect(view.state()).toBe(state);
      expect(runs).toHaveLength(started);
    });

    test('keeps a value that came while a transition was suspended', async () => {
      const { make, live } = work();
      const view = mountKept(make, 'a');
      await act(async () => React.startTransition(() => view.update({ input: 'b', isSuspended: true })));
      await act(async () => live()[0].resolve('tea'));
      expect(view.page()).toBe('tea');
      await act(async () => view.update({ isSuspended: false }));
      expect(view.state()).toStrictEqual(pendingWith('tea'));
      expect(live().at(-1).name).toBe('b');
    });

    testWithActivity('keeps the value through a change that comes while it is hidden', async () => {
      const view = mountKept(after(5), 'a');
      await pass(5);
      view.update({ mode: 'hidden' });
      view.update({ input: 'b' });
      await pass(5);
      view.update({ mode: 'visible' });
      expect(view.state()).toStrictEqual(pendingWith('a'));
      await pass(5);
      expect(view.state().value).toBe('b');
    });
  });

  describe('useAction with dependencies', () => {
    const mountFor = (make, id, child?) => mount((id) => useAction(() => make(id), [id]), id, child);

    test('is Idle from the first render with new ones, even ones that it has had before', () => {
      const view = mountFor(resolve, 'a');
      for (const input of ['b', 'a']) {
        act(() => view.run());
        expect(view.state().tag).toBe('Resolved');
        view.results.length = 0;
        view.update({ input });
        expect(view.shown()).toEqual(['Idle']);
      }
    });

    test('cancels the pending run, never shows its end, and can run again during its cleanup', async () => {
      const { make, runs } = work();
      const view = mountFor((id) => make(id).pipe(ensure(() => sleep(10))), 'a');
      act(() => view.run());
      view.update({ input: 'b' });
      act(() => view.run());
      await pass(10);
      expect(runs).toMatchObject([
        { name: 'a', canceled: true },
        { name: 'b', canceled: false },
      ]);
      expect(view.shown()).toEqual(['Idle', 'Pending', 'Idle', 'Pending']);
    });

    test('starts nothing from the run function of the old ones', () => {
      const { make, runs } = work();
      const view = mountFor(make, 'a');
      const [, older] = view.results.at(-1);
      view.update({ input: 'b' });
      act(() => older());
      expect(runs).toEqual([]);
    });

    test('keeps its run, and its run function, while they stay', async () => {
      const view = mount((drink) => useAction(() => after(5)(drink), [NaN]), 'tea');
      const [, run] = view.results.at(-1);
      view.update({ input: 'coffee' });
      act(() => run());
      view.update({ input: 'water' });
      await pass(5);
      expect(view.state().value).toBe('coffee');
      expect(view.results.at(-1)[1]).toBe(run);
    });

    test('is untouched by a transition to new ones that is discarded', async () => {
      const { make, runs } = work();
      const view = mountFor(make, 'a');
      const [, run] = view.results.at(-1);
      act(() => run());
      await act(async () => React.startTransition(() => view.update({ input: 'b', isSuspended: true })));
      await act(async () => runs[0].resolve('tea'));
      expect(view.page()).toBe('tea');
      await act(async () => run());
      await act(async () => view.update({ input: 'a', isSuspended: false }));
      expect(runs).toMatchObject([{ name: 'a' }, { name: 'a', canceled: false }]);
      expect(view.page()).toBe('Pending');
    });

    test.each([
      ...(Activity ? [['an Activity', { mode: 'hidden' }]] : []),
      ['a Suspense fallback', { isSuspended: true }],
    ])('starts afresh when they changed while %s hid it', async (_, hidden) => {
      const { make, live } = work();
      const view = mountFor(make, 'a');
      act(() => view.run());
      view.update(hidden);
      view.update({ input: 'b' });
      await pass(0);
      view.update({ mode: 'visible', isSuspended: false });
      await pass(0);
      expect(live()).toEqual([]);
      expect(view.page()).toBe('Idle');
      act(() => view.run());
      expect(live()).toMatchObject([{ name: 'b' }]);
    });

    test("runs once for each, when a child's effect calls it", async () => {
      const { make, runs } = work();
      const Child = ({ run }) => useLayoutEffect(() => run(), [run]);
      const view = mountFor(make, 'a', ([, run]) => h(Child, { run }));
      view.update({ input: 'b' });
      await pass(0);
      expect(runs).toMatchObject([
        { name: 'a', canceled: true },
        { name: 'b', canceled: false },
      ]);
    });

    test("a crash in the old run's cleanup goes to the boundary", async () => {
      const bug = new Error('bug');
      const view = mountFor(() => badCleanup(bug, 10), 'a');
      act(() => view.run());
      view.update({ input: 'b' });
      await pass(10);
      expect(view.caught).toEqual([bug]);
    });

    test("takes no dependencies from an array's map", () => {
      const view = mount(() => [resolve].map(useAction)[0], 1);
      act(() => view.run('tea'));
      view.update({ input: 2 });
      expect(view.state().value).toBe('tea');
    });
  });

  describe('useAction', () => {
    const mountAction = (f, child?) => mount(() => useAction(f), undefined, child);

    test('is Idle until it is run, and passes on every argument', async () => {
      const view = mountAction((...words) => after(5)(words.join(' ')));
      await pass(5);
      act(() => view.run('green', 'tea'));
      await pass(5);
      expect(view.shown()).toEqual(['Idle', 'Pending', 'green tea']);
    });

    test('ignores a second call in the same tick, and runs again after the end', () => {
      const { make, runs } = work();
      const view = mountAction(make);
      act(() => ['a', 'b'].forEach((name) => view.run(name)));
      act(() => runs[0].reject('no'));
      expect(view.state()).toEqual({ tag: 'Rejected', reason: 'no' });
      act(() => view.run('c'));
      expect(runs.map((run) => run.name)).toEqual(['a', 'c']);
    });

    test('ignores a call from inside its own function', () => {
      const f = jest.fn(() => resolve(view.run()));
      const view = mountAction(f);
      act(() => view.run());
      expect(f).toHaveBeenCalledTimes(1);
    });

    test('shows no Pending for a Future that needs no wait', () => {
      const view = mountAction(resolve);
      act(() => view.run('tea'));
      act(() => view.run('more tea'));
      expect(view.shown()).toEqual(['Idle', 'tea', 'more tea']);
    });

    test('has one run function, which calls the latest f, and a new f cancels nothing', async () => {
      const view = mount((drink) => useAction(() => after(5)(drink)), 'tea');
      const [, run] = view.results.at(-1);
      view.update({ input: 'coffee' });
      act(() => run());
      view.update({ input: 'water' });
      await pass(5);
      expect(view.state().value).toBe('coffee');
      expect(view.results.at(-1)[1]).toBe(run);
    });

    test('stays pending after a cancel until the cleanup is done', async () => {
      const { make, runs } = work();
      const view = mountAction(() => make().pipe(ensure(() => sleep(10))));
      act(() => view.run());
      act(() => view.state().cancel());
      act(() => view.run());
      await pass(10);
      expect(runs).toMatchObject([{ canceled: true }]);
      expect(view.shown()).toEqual(['Idle', 'Pending', 'Canceled']);
    });

    test('is canceled by unmounting, and starts nothing afterwards', () => {
      const { make, runs } = work();
      const view = mountAction(make);
      act(() => view.run());
      view.unmount();
      view.run();
      expect(runs).toMatchObject([{ canceled: true }]);
    });

    test.each([
      ...(Activity ? [['an Activity', { mode: 'hidden' }]] : []),
      ['a Suspense fallback', { isSuspended: true }],
    ])('is canceled by unmounting while %s hides it', async (_, hidden) => {
      const { make, runs } = work();
      const view = mountAction(make);
      act(() => view.run());
      view.update(hidden);
      await pass(0);
      expect(runs).toMatchObject([{ canceled: false }]);
      view.unmount();
      await pass(0);
      expect(runs).toMatchObject([{ canceled: true }]);
    });

    test('finishes an uncancelable write after an unmount', async () => {
      const write = jest.fn();
      const view = mountAction(() => uncancelable(sleep(5).map(write)));
      act(() => view.run());
      view.unmount();
      await pass(5);
      expect(write).toHaveBeenCalledTimes(1);
    });

    testWithActivity('shows what it ended with while it was hidden', async () => {
      const view = mountAction(after(5));
      act(() => view.run('tea'));
      view.update({ input: 'other' });
      view.update({ mode: 'hidden' });
      await pass(5);
      view.update({ mode: 'visible' });
      expect(view.shown()).toEqual(['Idle', 'Pending', 'tea']);
    });

    test.each([
      ['effect', useEffect],
      ['layout effect', useLayoutEffect],
    ])("runs once when a child's %s calls it on mount", async (_, useSomeEffect) => {
      const { make, runs } = work();
      const Child = ({ run }) => useSomeEffect(() => run(), [run]);
      const view = mountAction(make, ([, run]) => h(Child, { run }));
      await pass(0);
      expect(runs).toMatchObject([{ canceled: false }]);
      act(() => runs[0].resolve('tea'));
      expect(view.state().value).toBe('tea');
    });

    test("lets a finalizer set a parent's state on unmount", () => {
      const parent = mount(() => useState({ value: 'busy' }));
      const view = mountAction(() => never.pipe(ensure(() => parent.run({ value: 'free' }))));
      act(() => view.run());
      view.unmount();
      expect(parent.state().value).toBe('free');
    });

    testWithActivity('a crash while it is hidden is uncaught, and reaches the boundary when it is shown', async () => {
      const bug = new Error('bug');
      const view = mountAction(() => sleep(5).map(fail(bug)));
      act(() => view.run());
      view.update({ mode: 'hidden' });
      await pass(5);
      expect(uncaught.splice(0)).toEqual([bug]);
      view.update({ mode: 'visible' });
      expect(view.caught).toEqual([bug]);
    });

    test('refuses a Future in place of a function', () => {
      const { caught } = mountAction(never);
      expect(caught).toEqual([expect.any(TypeError)]);
      expect(caught[0].message).toMatch(/^useAction expected a function that returns a Future, but got never/);
    });
  });

  describe.each([
    ['useFuture', (make) => mount(() => useFuture(make, []))],
    [
      'useAction',
      (make) => {
        const view = mount(() => useAction(make));
        act(() => view.run());
        return view;
      },
    ],
  ])('a crash in %s', (name, begin) => {
    const bug = new Error('bug');

    test.each([
      ['the function throws', fail(bug)],
      ['the Future crashes at once', () => resolve(1).map(fail(bug))],
      ['the Future crashes later', () => sleep(5).map(fail(bug))],
    ])('goes to the boundary, once, when %s', async (_, make) => {
      const view = begin(make);
      await pass(5);
      expect(view.caught).toHaveLength(1);
      expect(view.caught[0]).toBe(bug);
      expect(view.shown()).not.toContain('Crashed');
    });

    test('wraps a thrown value that is no Error', () => {
      expect(begin(fail(0)).caught).toMatchObject([{ cause: 0 }]);
    });

    test.each([
      [undefined, 'undefined.'],
      [Promise.resolve(), 'Wrap the call in attemptP.'],
    ])('names the hook when its function returns %p', (returned, ending) => {
      const { caught } = begin(() => returned);
      expect(caught).toEqual([expect.any(TypeError)]);
      expect(caught[0].message).toMatch(`${name} expected its function to return a Future, but got `);
      expect(caught[0].message).toMatch(ending);
    });

    test.each([
      ['at once', 0],
      ['later', 10],
    ])('is uncaught when the cleanup after an unmount fails %s', async (_, ms) => {
      let isArmed = false;
      const view = begin(() =>
        never.pipe(ensure(() => (isArmed ? (ms ? sleep(ms) : resolve(0)).map(fail(bug)) : undefined))),
      );
      isArmed = true;
      view.unmount();
      await pass(10);
      expect(uncaught.splice(0)).toEqual([bug]);
    });

    test('is uncaught when an unmount overtakes the render that would throw it', async () => {
      const { make, live } = work();
      const view = begin(() => make().map(fail(bug)));
      act(() => {
        live()[0].resolve();
        view.unmount();
      });
      await pass(0);
      expect(view.caught).toEqual([]);
      expect(uncaught.splice(0)).toEqual([bug]);
    });
  });
});

test('the hooks have their names, and count only their required arguments', () => {
  expect([useFuture.name, useFuture.length, useAction.name, useAction.length]).toEqual([
    'useFuture',
    2,
    'useAction',
    1,
  ]);
});

// Without `act`, which would run the effects' cleanup in the same task as the unmount. Older Reacts do that even so.
test.each([
  ['at once', (resolve) => resolve()],
  ...(Activity ? [['a microtask later', (resolve) => queueMicrotask(resolve)]] : []),
])("a crash between an unmount and its effects' cleanup is uncaught, %s", async (_, settle) => {
  jest.replaceProperty(globalThis, 'IS_REACT_ACT_ENVIRONMENT', false);
  const bug = new Error('bug');
  const { make, runs } = work();
  const root = createRoot(document.createElement('div'));
  await new Promise((unmounted) => {
    function Leaving() {
      useFuture(() => make().map(fail(bug)), []);
      useLayoutEffect(() => () => settle(runs[0].resolve), []);
      useEffect(() => {
        root.render(null);
        return unmounted;
      }, []);
      return null;
    }
    root.render(h(Leaving));
  });
  await jest.advanceTimersByTimeAsync(0);
  jest.replaceProperty(globalThis, 'IS_REACT_ACT_ENVIRONMENT', true);
  expect(uncaught.splice(0)).toEqual([bug]);
});
