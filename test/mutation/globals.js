// Jest's globals, made of Jest's own parts. Only what the suite uses is here: a test that needs more fails the first run.
import { ModernFakeTimers } from '@jest/fake-timers';
import { expect } from 'expect';
import { bind } from 'jest-each';
import { ModuleMocker } from 'jest-mock';

export function newJest() {
  const mocker = new ModuleMocker(globalThis);
  // Given the global object itself, it would also fake node:timers, which the tests use for real time.
  const timers = new ModernFakeTimers({ global: new Proxy(globalThis, {}), config: { fakeTimers: {}, rootDir: '.' } });
  const jest = {
    useFakeTimers(options) {
      // Jest fakes it on a copy of `process`. On the real one, that would stop Node's own streams.
      timers.useFakeTimers({ ...options, doNotFake: ['nextTick', ...(options?.doNotFake ?? [])] });
      return jest;
    },
    useRealTimers() {
      timers.useRealTimers();
      return jest;
    },
  };
  for (const name of ['fn', 'spyOn', 'replaceProperty', 'restoreAllMocks']) jest[name] = mocker[name].bind(mocker);
  for (const name of Object.getOwnPropertyNames(ModernFakeTimers.prototype)) jest[name] ??= timers[name].bind(timers);
  return jest;
}

const newBlock = (name) => ({ name, children: [], beforeAll: [], afterAll: [], beforeEach: [], afterEach: [] });

/** The tree of blocks and tests that `load` declares. A test's id is its place in the file, as names may repeat. */
export function collect(file, load) {
  let block = newBlock(file);
  let count = 0;

  function describe(name, declare) {
    const outer = block;
    block = newBlock(`${outer.name} ${name}`);
    outer.children.push(block);
    declare();
    block = outer;
  }
  function test(name, body) {
    block.children.push({ id: `${file}#${count++}`, name: `${block.name} ${name}`, body });
  }
  describe.each = bind(describe, false);
  test.each = bind(test);

  Object.assign(globalThis, { describe, test, expect });
  for (const hook of ['beforeAll', 'afterAll', 'beforeEach', 'afterEach']) {
    globalThis[hook] = (action) => block[hook].push(action);
  }
  load();
  return block;
}
