// Sources of every make, and the test of whether two are the same to their readers.
import fc from 'fast-check';
import { cleanups, comparingAt } from '../../laws/futures.js';
import { futureArbitrary } from '../../laws/index.js';
import { printedAs, view } from '../../laws/law.js';
import { currentWorld } from '../../laws/world.js';
import { ensure, forEach, Future, lazy, mapEach, produce, reject, resolve } from '../../src/index.js';
import { Source, source, take, takeUntil } from '../../src/index.js';

/** Puts something that takes no time among the effects of the run. */
export const note = (action, label) => currentWorld().note(action, label);

export const wait = (time) => Future((_, resolve) => currentWorld().setTimer(time, resolve));

const numbers = new Map();

/** An item's label, by which only an identical item is the same. */
function labelOf(item) {
  if (!numbers.has(item)) numbers.set(item, numbers.size);
  return typeof item === 'number' ? String(item) : `#${numbers.get(item)}`;
}

const recordOf = (fields) => fc.record(fields, { noNullPrototype: true });
const labels = fc.nat(99);
const few = (arbitrary) => fc.array(arbitrary, { maxLength: 3 });
const named = (name, make) => (parts) => printedAs(make(parts), () => `${name}(${view(parts)})`);

/** An iterable that records each step of each pass. */
const recording = (label, items, fails) => ({
  *[Symbol.iterator]() {
    try {
      for (const item of items) {
        note('next', label);
        yield item;
      }
      if (fails) throw label;
    } finally {
      note('close', label);
    }
  },
});

const rarely = fc.constantFrom(false, false, false, false, true);

function emitting({ label, steps, cleanup, crashes }) {
  return produce((emit) =>
    forEach((step) => step.chain(emit).map(() => note('emitted', label)))(steps)
      .map(() => {
        if (crashes) throw new Error(`crash ${label}`);
      })
      .pipe(ensure((state) => lazy(() => (note(state.tag, label), cleanup)))),
  );
}

function opening({ label, items, fails }) {
  return source((signal) => {
    note('open', label);
    signal.addEventListener('abort', () => note('abort', label));
    return recording(label, items, fails);
  });
}

function arbitrary(values) {
  const steps = few(futureArbitrary(values));
  const iterables = recordOf({ label: labels, items: few(values), fails: rarely });
  const produced = recordOf({ label: labels, steps, cleanup: cleanups, crashes: rarely }).map(
    named('produce', emitting),
  );
  return fc.oneof(
    few(values).map(named('from', Source.from)),
    iterables.map(named('from', ({ label, items, fails }) => Source.from(recording(label, items, fails)))),
    iterables.map(named('source', opening)),
    { arbitrary: produced, weight: 3 },
    recordOf({ steps, concurrency: fc.constantFrom(1, 2), ordered: fc.boolean() }).map(
      named('mapEach', ({ steps, ...options }) => mapEach((step) => step, options)(steps)),
    ),
  );
}

const reading = (job, options?) => forEach((item) => (note('item', labelOf(item)), job), options);
const quick = reading(resolve(undefined));
const slow = reading(wait(2));

export const READERS = {
  quick,
  slow,
  'two at once': reading(wait(2), { concurrency: 2 }),
  'leaves after one': (items) => quick(take(1)(items)),
  'slow, and leaves after two': (items) => slow(take(2)(items)),
  'fails at the first': reading(wait(1).chain(() => reject('enough'))),
};

/** It closes the items and reads on, so it alone sees what a Source hands on after that. */
export const STOPPING = { 'slow, and stops at 3': (items) => slow(takeUntil(wait(3))(items)) };

/** A Source that is being closed goes on in microtasks. A tick that is asked for in one comes after them all. */
const microtasks = () => Promise.resolve().then(() => new Promise((resolve) => process.nextTick(resolve)));

const compare = comparingAt([undefined, 0, 1, 3, 6], microtasks);

/** The first reader and cancel that tell two Sources apart, and what each side did then. */
export async function difference(left, right, readers = READERS) {
  for (const [reader, read] of Object.entries(readers)) {
    const found = await compare(read(left), read(right));
    if (found) return { reader, ...found };
  }
}

export function subjectFor(readers) {
  const found = new WeakMap();
  return {
    typeRep: Source,
    arbitrary,
    async equals(left, right) {
      const told = await difference(left, right, readers);
      if (told)
        for (const [side, text] of [
          [left, told.left],
          [right, told.right],
        ])
          found.set(side, `${text}, ${told.when}, for the reader "${told.reader}"`);
      return !told;
    },
    show: (side) => found.get(side),
  };
}
