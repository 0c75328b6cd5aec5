/** @jest-environment jsdom */
import { act, render } from '@testing-library/react';
import * as React from 'react';
import { createRoot } from 'react-dom/client';
import { after, ensure, Future, limiter, never, reject, resolve, sleep, uncancelable } from '../../src/index.js';
import { useAction, useFuture } from '../../src/interop/react.js';

const { Activity, Component, createElement: h, StrictMode, Suspense, useEffect, useLayoutEffect, useState } = React;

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
  const unexpected = [...uncaught, ...warnings.mock.calls];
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
  render() {
    return this.state.failed ? null : this.props.children;
  }
}

const suspendForGood = React.lazy(() => new Promise(() => {}));

describe.each([
  ['without StrictMode', React.Fragment],
  ['in StrictMode', StrictMode],
])('%s', (_, Mode) => {
  /** Mounts a component that calls `useHook(input)`, and keeps what each render got. */
  function mount(useHook, input?, child = (_result) => null) {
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
      return h(Mode, null, h(Boundary, null, h(Activity, { mode: props.mode }, suspense)));
    };
    const { rerender, unmount } = render(tree(), { onCaughtError: (error) => caught.push(error) });
    const states = () => results.map((result) => (Array.isArray(result) ? result[0] : result));
    return {
      results,
      caught,
      unmount,
      update(changes) {
        props = { ...props, ...changes };
        rerender(tree());
      },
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

    test('is canceled while an Activity hides it, and starts over when it is shown', () => {
      const { make, live } = work();
      const view = mountFuture(make);
      view.update({ mode: 'hidden' });
      expect(live()).toEqual([]);
      view.update({ mode: 'visible' });
      act(() => live()[0].resolve('tea'));
      expect(view.shown()).toEqual(['Pending', 'tea']);
    });

    test('keeps its value through being hidden', async () => {
      const view = mountFuture(after(5), 'tea');
      await pass(5);
      view.update({ mode: 'hidden' });
      view.update({ mode: 'visible' });
      expect(view.shown()).toEqual(['Pending', 'tea']);
      expect(jest.getTimerCount()).toBe(0);
    });

    test("keeps the user's cancel through being hidden during the cleanup", async () => {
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
      ['an Activity', { mode: 'hidden' }],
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

    test('shows what it ended with while it was hidden', async () => {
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

    test('a crash while it is hidden is uncaught, and reaches the boundary when it is shown', async () => {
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

// Without `act`, which would run the effects' cleanup in the same task as the unmount.
test("a crash between an unmount and its effects' cleanup is uncaught", async () => {
  jest.replaceProperty(globalThis, 'IS_REACT_ACT_ENVIRONMENT', false);
  const bug = new Error('bug');
  const { make, runs } = work();
  const root = createRoot(document.createElement('div'));
  await new Promise((unmounted) => {
    function Leaving() {
      useFuture(() => make().map(fail(bug)), []);
      useLayoutEffect(() => () => queueMicrotask(runs[0].resolve), []);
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
