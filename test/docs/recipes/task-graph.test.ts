import { ensure, lazy, never, reject, sleep, start } from '../../../dist/index.cjs';
import { loadOnFakeTime, pass } from './support.js';

describe('the task graph', () => {
  async function build(graph, work = () => sleep(10)) {
    const { runTasks } = await loadOnFakeTime('task-graph');
    const started = [];
    const job = (name) => lazy(() => (started.push(name), work(name)));
    const running = start(runTasks('top', (name) => graph[name] ?? [], job));
    await pass(1000);
    return { started, state: running.state };
  }

  test('runs each task once, after those that it needs', async () => {
    const { started, state } = await build({ top: ['b', 'c', 'd'], b: ['a'], c: ['a'], d: ['a', 'b'] });
    expect([state.tag, started]).toEqual(['Resolved', ['a', 'b', 'c', 'd', 'top']]);
  });

  test.each([
    ['Rejected', () => reject('no')],
    ['Crashed', () => JSON.parse('{')],
  ])('starts no task after one has %s, and waits for the cleanup of the others', async (tag, fail) => {
    const cleaned = [];
    const endless = (name) => never.pipe(ensure(() => sleep(50).map(() => cleaned.push(name))));
    const graph = { top: ['x', 'y', 'c', 'd'], x: ['a', 'b'], y: ['a'] };
    const { started, state } = await build(graph, (name) => (name === 'a' ? sleep(10).chain(fail) : endless(name)));
    expect([state.tag, started, cleaned]).toEqual([tag, ['a', 'b'], ['b']]);
  });

  test('refuses a cycle before any task starts', async () => {
    const { started, state } = await build({ top: ['c', 'a'], a: ['b'], b: ['a'] });
    expect([state.exception?.message, started]).toEqual(['A cycle: top -> a -> b -> a', []]);
  });
});
