import { EventEmitter } from 'node:events';
import * as R from 'ramda';
import * as F from '../../src/index.js';
import { refused } from '../support/probes.js';
import { stateNow } from '../support/run.js';
import { collect } from './support.js';

const items = F.Source.of(1);

test.each([
  ['batches(2, source)', () => F.batches(2, items), /batches expected an object of options/],
  ['batches(2, channel)', () => F.batches(2, F.channel(1)), /batches expected an object of options/],
  ['mapEach(f, source)', () => F.mapEach(F.resolve, items), /mapEach expected an object of options/],
  ['forEach(f, source)', () => F.forEach(F.resolve, items), /forEach expected an object of options/],
  ['takeWhile(f, source)', () => F.takeWhile(Boolean, items), /takeWhile expected an object of options/],
  ["on('x', emitter)", () => F.on('x', new EventEmitter()), /Write on\(name\)\(target\)/],
  ['concat(a, b)', () => items.concat(items, items), /concat\(a\)\.concat\(b\)/],
  ['merge(a, b)', () => F.merge(items, items), /merge\(\[first, second\]\)/],
  ['merge(array, array)', () => F.merge([items], [items]), /merge\(\[first, second\]\)/],
  ['timeout', () => F.timeout(5)(items), /idleTimeout.*timeout around the reading/],
  ['chainRej', () => F.chainRej(F.resolve)(items), /resumeWith/],
  ['mapRej', () => F.mapRej(String)(items), /resumeWith/],
  ['retry', () => F.retry({ times: 1 })(items), /resumeWith/],
  ['ensure', () => F.ensure(() => {})(items), /forEach, traverse/],
])('%s is refused, with what to write', (_, slip, advice) => {
  expect(slip).toThrow(TypeError);
  expect(slip).toThrow(advice);
});

test('a body that returns a Source is told to read it', () => {
  expect(stateNow(F.graceful(5)(() => items))).toEqual(refused(/forEach, traverse/));
});

test('a deep copy of a Source is refused', () => {
  expect(stateNow(collect(R.clone(items)))).toEqual(refused(/Use the original/));
});
