// Stops, cancels and failures at the moments that test/pipelines/ has shown to be delicate.
import * as F from '../../src/index.js';
import { useVirtualTime } from '../support/probes.js';
import { stateAtEnd } from '../support/run.js';
import { collect } from './support.js';

const { ensure, forEach, generate, mapEach, resolve, Resolved, sleep, takeUntil } = F;

useVirtualTime();

/** Emits one item, and logs how its `emit` ends. */
const oneJob = (log) => generate((emit) => emit('job').pipe(ensure(({ tag }) => void log.push(tag))));

test.each([
  ['directly', (items) => items],
  ['through mapEach', mapEach(resolve)],
])("a stop halfway through chain's items waits for the reader %s, and then cancels the outer emit", async (_, via) => {
  const log = [];
  const halves = via(oneJob(log).chain(() => ['first', 'second']));
  await stateAtEnd(forEach((half) => sleep(10).map(() => log.push(half)))(takeUntil(sleep(5))(halves)));
  expect(log).toEqual(['first', 'Canceled']);
});
