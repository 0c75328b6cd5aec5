import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Client, WorkflowHandle } from '@temporalio/client';
import { DefaultLogger, Runtime, Worker } from '@temporalio/worker';
import { attemptP, promise, scoped } from 'lawful-future';
import { activities, type Order } from './activities.js';
import { startServer, startWorker, untilCharged } from './local.js';
import { approve, placeOrder } from './workflow.js';

Runtime.install({ logger: new DefaultLogger('ERROR') });

/** For a hung test, not a speed target. */
const LIMIT = { timeout: 600_000 };

const place = (client: Client, changes: Partial<Order> = {}) =>
  client.workflow.start(placeOrder, {
    workflowId: 'a',
    taskQueue: 'orders',
    args: [{ id: 'a', address: 'home', approveWithin: 3_600_000, ...changes }],
  });

async function statusAtEnd(order: WorkflowHandle) {
  await Promise.allSettled([order.result()]);
  return (await order.describe()).status.name;
}

/** Kills the first worker after the charge, does `next` while there is no worker, and starts a second. */
async function acrossAKill(changes: Partial<Order>, next: (order: WorkflowHandle) => Promise<unknown>) {
  const first: string[] = [];
  const second: string[] = [];
  const status = await promise(
    scoped(function* (scope) {
      const { address, client } = yield* startServer(scope);
      const worker = yield* startWorker(scope, address, (line) => first.push(line));
      const order = yield* attemptP(() => place(client, changes));
      yield* untilCharged(order);
      yield* worker.kill;
      yield* attemptP(() => next(order));
      yield* startWorker(scope, address, (line) => second.push(line));
      return yield* attemptP(() => statusAtEnd(order));
    }),
  );
  assert.deepEqual(first, ['reserve a', 'charge a']);
  return { status, second };
}

/** Runs the order on a worker in this process, which calls `during` in the middle of each activity. */
async function onOneWorker(changes: Partial<Order>, during?: (name: string, order: WorkflowHandle) => unknown) {
  const done: string[] = [];
  const status = await promise(
    scoped(function* (scope) {
      const { client, nativeConnection } = yield* startServer(scope);
      const order = yield* attemptP(() => place(client, changes));
      const recording = (name: string) => async () => {
        await during?.(name, order);
        done.push(name);
      };
      const worker = yield* attemptP(() =>
        Worker.create({
          connection: nativeConnection,
          taskQueue: 'orders',
          workflowsPath: fileURLToPath(new URL('workflow.ts', import.meta.url)),
          activities: Object.fromEntries(Object.keys(activities).map((name) => [name, recording(name)])),
        }),
      );
      return yield* attemptP(() => worker.runUntil(statusAtEnd(order)));
    }),
  );
  return { status, done };
}

test('a second worker finishes the saga, and repeats no step', LIMIT, async () => {
  const ended = await acrossAKill({}, (order) => order.signal(approve));
  assert.deepEqual(ended, { status: 'COMPLETED', second: ['ship a'] });
});

test("a second worker retries a step that fails, and then undoes the first worker's, last first", LIMIT, async () => {
  const ended = await acrossAKill({ address: 'nowhere' }, (order) => order.signal(approve));
  const tries = ['cannot ship a', 'cannot ship a', 'cannot ship a'];
  assert.deepEqual(ended, { status: 'FAILED', second: [...tries, 'refund a', 'restock a'] });
});

test('a cancel of the workflow runs the finalizers, also on a second worker', LIMIT, async () => {
  const ended = await acrossAKill({}, (order) => order.cancel());
  assert.deepEqual(ended, { status: 'CANCELLED', second: ['refund a', 'restock a'] });
});

test('a cancel during a step waits for it, and undoes it too', LIMIT, async () => {
  const ended = await onOneWorker({}, (name, order) => name === 'charge' && order.cancel());
  assert.deepEqual(ended, { status: 'CANCELLED', done: ['reserve', 'charge', 'refund', 'restock'] });
});

test('an order that is not approved in time is undone', LIMIT, async () => {
  const ended = await onOneWorker({ approveWithin: 100 });
  assert.deepEqual(ended, { status: 'FAILED', done: ['reserve', 'charge', 'refund', 'restock'] });
});

test('the example shows an order that outlives its worker', LIMIT, async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', 'main.ts']);
  assert.match(
    stdout,
    /charge order-1\nKilled the first worker.\nSecond worker: ship order-1\nThe order is shipped\n$/,
  );
});
