// The properties of `generate` can fail: each finds a `generate` that was broken on purpose, and passes the real one.
import { resolved, UNIT } from '../../src/core/outcome.js';
import * as F from '../../src/index.js';
import { sourceOf } from '../../src/sources/type-rep.js';
import { readerOf } from '../../src/streams/items.js';
import { faultsOf } from './harness/explore.js';
import { part } from './harness/plans.js';

/** A `generate` whose reader is closed by `close(reader, closing)`. */
const closedBy = (close) => (body) =>
  sourceOf('generate', (depth) => {
    const reader = readerOf('generate', F.generate(body), depth);
    return { read: (...args) => reader.read(...args), close: (closing) => close(reader, closing) };
  });

const BROKEN = {
  'runs ahead': F.produce,
  'does not wait for its reader at a stop': closedBy((reader, closing) =>
    reader.close({ ...closing, drainUntil: UNIT, wasHandled: resolved(false) }),
  ),
  'takes every item for handled': closedBy((reader, closing) =>
    reader.close({ ...closing, wasHandled: closing.wasHandled.map(() => true) }),
  ),
  'takes no item for handled at an early end': closedBy((reader, closing) =>
    reader.close({ ...closing, wasHandled: closing.wasHandled.map(() => false) }),
  ),
  'abandons its body': closedBy(() => undefined),
};

const worker = part('generate', { count: 2, style: 'worker' });
const slowly = (items) => part('forEach', { pace: 5 }, items);

const WHOLE = slowly(worker);
const STOPPED = slowly(part('takeUntil', {}, worker));
const CUT = slowly(part('take', { n: 1 }, worker));

test.each([
  ['runs ahead', WHOLE, 'generate made an item ahead of its reader'],
  ['runs ahead', WHOLE, 'the body of generate cleaned up while its item was in use'],
  ['does not wait for its reader at a stop', STOPPED, 'an emit of generate ended while its item was in use'],
  ['takes every item for handled', WHOLE, 'an emit of generate resolved for an unhandled item'],
  ['takes no item for handled at an early end', CUT, 'an emit of generate was canceled for a handled item'],
  ['abandons its body', CUT, 'a job that was taken was never closed'],
])('a generate that %s is found out (%#)', async (name, plan, fault) => {
  expect(await faultsOf({ ...F, generate: BROKEN[name] }, plan)).toContain(fault);
  expect(await faultsOf(F, plan)).toEqual([]);
});

test('a job that is answered twice is found out', async () => {
  const ensure = (finalizer) => (future) => future.pipe(F.ensure(finalizer), F.ensure(finalizer));
  expect(await faultsOf({ ...F, ensure }, WHOLE)).toContain('a job that was taken was closed twice');
});
