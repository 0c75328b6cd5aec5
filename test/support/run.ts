import { observe } from '../../src/index.js';

/** Runs a Future, and keeps every state that it goes through. */
export function watch(future) {
  const states = [];
  const cancel = observe((state) => states.push(state))(future);
  return {
    states,
    cancel,
    get state() {
      return states.at(-1);
    },
  };
}

/** The state that a Future is in when `fork` returns. */
export function stateNow(future) {
  return watch(future).state;
}

/** Runs a Future to its end under Jest's fake timers, and gives its last state. */
export async function stateAtEnd(future) {
  const run = watch(future);
  await jest.runAllTimersAsync();
  return run.state;
}
