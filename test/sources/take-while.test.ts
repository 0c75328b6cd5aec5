import * as F from '../../src/index.js';
import { counter, refused } from '../support/probes.js';
import { stateNow } from '../support/run.js';
import { collect, jobsOf } from './support.js';

const { Resolved, takeWhile } = F;

test.each([
  [undefined, [0, 1]],
  [{ inclusive: true }, [0, 1, 2]],
])('with the options %j it gives %j, asks for no more, and closes the items', (options, given) => {
  const items = counter();
  expect(stateNow(collect(takeWhile((n) => n < 2, options)(items)))).toEqual(Resolved(given));
  expect([items.pulls, items.closes]).toEqual([3, 1]);
});

test('the emit of the item that fails the test is canceled', () => {
  const queue = [1, 2, 3];
  stateNow(collect(takeWhile((job) => job < 2)(jobsOf(queue))));
  expect(queue).toEqual([2, 3]);
});

test('an async test is refused', () => {
  expect(stateNow(collect(takeWhile(async () => false)([1])))).toEqual(refused(/true or false/));
});
