import { EventEmitter } from 'node:events';
import * as F from '../../src/index.js';
import { BUG, counter, crashing, journal, range, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { collect, spaced } from './support.js';

const { after, forEach, generate, merge, reject, Resolved, sleep, take, takeUntil, traverse } = F;

useVirtualTime();

test('gives the items as they come, until all have ended', async () => {
  const named = (name, gaps) => F.Source.from(spaced(gaps)).map((index) => name + index);
  const merged = merge([named('a', [10, 20]), named('b', [15, 30]), []]);
  expect(await stateAtEnd(collect(merged))).toEqual(Resolved(['a0', 'b0', 'a1', 'b1']));
  expect(stateNow(collect(merge([])))).toEqual(Resolved([]));
});

test('ready inputs take turns, also beside an endless one', () => {
  const merged = merge([counter(), ['a', 'b'], generate((emit) => forEach(emit)(['x', 'y']))]);
  expect(stateNow(collect(take(8)(merged)))).toEqual(Resolved([0, 'a', 'x', 1, 'b', 'y', 2, 3]));
});

test('an idle input is read once, however many items pass it', () => {
  const idle = {
    [Symbol.asyncIterator]: () => ({ next: jest.fn(() => ((idle.reads += 1), new Promise(() => {}))) }),
    reads: 0,
  };
  stateNow(collect(take(100)(merge([idle, counter()]))));
  expect(idle.reads).toBe(1);
});

test('a failure lets the job finish, closes the others all at once, and then is the reason', async () => {
  const { log, holding, noteAfter } = journal();
  const idle = (name) => generate(() => holding(name, 10));
  const failing = generate(() => sleep(1).chain(() => reject('down')));
  const run = watch(forEach((item) => noteAfter(5, item))(merge([['job'], idle('a'), failing, idle('b')])));
  await tick(14);
  expect([log, run.state.tag]).toEqual([['job'], 'Pending']);
  await tick(1);
  expect([log, run.state]).toEqual([['job', 'a', 'b'], F.Rejected('down')]);
});

test('every crash of the closing is reported', async () => {
  const errors = [new Error('a'), new Error('b')];
  const inputs = errors.map((error) => generate(() => F.never.pipe(F.ensure(() => crashing(error)))));
  const { exception } = await stateAtEnd(collect(take(1)(merge([...inputs, [1]]))));
  expect(exception.errors).toEqual(errors);
});

test('an input that cannot be opened is a crash, and the others are closed', () => {
  const other = counter();
  const broken = {
    [Symbol.iterator]() {
      throw BUG;
    },
  };
  expect([stateNow(collect(merge([other, broken]))), other.closes]).toEqual([F.Crashed(BUG), 1]);
});

test.each([
  ['itself', (queue) => queue],
  ['a map', (queue) => F.Source.from(queue).map(String)],
  ['another merge', (queue) => merge([queue])],
])('takes from a channel, through %s, only what it hands on', async (_, through) => {
  const queues = range(3).map(() => F.channel(2));
  for (const queue of queues) range(2).forEach(queue.offer);
  await stateAtEnd(traverse(after(5))(take(1)(merge(queues.map(through)))));
  expect(queues.map((queue) => queue.size)).toEqual([1, 2, 2]);
});

test('a busy reader keeps no value of a channel from another taker', async () => {
  const queue = F.channel(1);
  watch(forEach(() => F.never)(merge([[0], queue])));
  queue.offer('tea');
  expect(await stateAtEnd(queue.take)).toEqual(Resolved('tea'));
});

test('a stop hands on all that the inputs have', async () => {
  const emitter = new EventEmitter();
  const merged = merge([F.on('a')(emitter), F.on('b')(emitter)]);
  const run = watch(traverse(after(10))(takeUntil(sleep(5))(merged)));
  for (const event of ['a1', 'a2', 'a3', 'b1', 'b2', 'b3']) emitter.emit(event[0], event);
  await tick(60);
  expect([run.state.value.sort(), emitter.eventNames()]).toEqual([['a1', 'a2', 'a3', 'b1', 'b2', 'b3'], []]);
});

test('a change to the array after the call has no effect', () => {
  const inputs = [[1]];
  const merged = merge(inputs);
  inputs.push([2]);
  expect(stateNow(collect(merged))).toEqual(Resolved([1]));
});
