// Each rule of the checking reader can fail: here a reader or a consumer breaks it on purpose.
import { CANCELED, rejected, UNIT } from '../../src/core/outcome.js';
import * as F from '../../src/index.js';
import { leaving } from '../../src/streams/closing.js';
import { FINISHED, itemStep } from '../../src/streams/reader.js';
import { CheckingReader } from '../support/checking-reader.js';
import { watch } from '../support/run.js';

const ITEM = itemStep('item');
const LEAVING = leaving(CANCELED);
const DRAINING = { ...LEAVING, drainUntil: F.never };

const offered = (offer = { isWithdrawn: false }) => itemStep('item', Object.assign(offer, { accept() {} }));

/** A reader that gives these steps. */
const giving = (steps, members?) => ({ read: () => steps.shift(), close: () => undefined, ...members });

const read = (reader) => reader.read({ interrupted: false });
const wait = (reader) => watch(read(reader));
const close = (reader, closing = LEAVING) => watch(reader.close(closing) ?? UNIT);

/** What is reported when `consume` uses the reader that `make(checking)` gives. */
async function violations(make, consume) {
  const messages = [];
  const checking = new CheckingReader(
    make(() => checking),
    (message) => messages.push(message),
  );
  consume(checking);
  await undefined;
  return messages;
}

const BROKEN_CONSUMERS = {
  'a read during a wait': [[F.never, ITEM], (reader) => (wait(reader), read(reader))],
  'a read after the end': [[FINISHED, FINISHED], (reader) => (read(reader), read(reader))],
  'a second close': [[], (reader) => (close(reader), close(reader))],
  'a close after the end': [[FINISHED], (reader) => (read(reader), close(reader))],
  'an offer that was accepted twice': [
    [offered()],
    (reader) => {
      const { offer } = read(reader);
      offer.accept();
      offer.accept();
    },
  ],
};

test.each(Object.entries(BROKEN_CONSUMERS))('a consumer is reported for %s', async (message, [steps, consume]) => {
  expect(await violations(() => giving(steps), consume)).toEqual([message]);
});

test('a consumer is reported, and stopped, for dropping an item without accepting its offer', async () => {
  const consume = (reader) => (read(reader), expect(() => read(reader)).toThrow(/not accepted/));
  expect(await violations(() => giving([offered()]), consume)).toEqual(['a read before the last offer was accepted']);
});

test('a consumer is reported for a read within a read', async () => {
  const steps = [ITEM, ITEM];
  const callingBack = (checking) => ({ read: () => (steps.pop(), steps.length ? read(checking()) : ITEM) });
  expect(await violations(callingBack, read)).toEqual(['a read within a read']);
});

test('a consumer is reported for accepting an offer that was withdrawn in its hands', async () => {
  const maker = { isWithdrawn: false };
  function consume(reader) {
    const { offer } = read(reader);
    maker.isWithdrawn = true;
    offer.accept();
  }
  expect(await violations(() => giving([offered(maker)]), consume)).toEqual([
    'an offer that was accepted though withdrawn',
  ]);
});

const BROKEN_READERS = [
  ['an offer that was given though withdrawn', giving([offered({ isWithdrawn: true })]), read],
  ['an item after a failure', giving([rejected('no'), ITEM]), (reader) => (wait(reader), read(reader))],
  ['a wait that suspends after the closing', giving([F.never]), (reader) => (close(reader, DRAINING), wait(reader))],
  ['a wait that suspends after the closing', giving([F.never]), (reader) => (wait(reader), close(reader, DRAINING))],
  ['an item of a reader that was spent', giving([ITEM], { isSpent: true }), read],
  ['a failure of a reader that was spent', giving([rejected('no')], { isSpent: true }), wait],
  ['cleanup of a reader that was spent', giving([], { isSpent: true, close: () => F.never }), close],
  ['cleanup of a reader that was spent', giving([], { isSpent: true, close: () => rejected('no') }), close],
];

test.each(BROKEN_READERS)('a reader is reported for %s', async (message, reader, consume) => {
  expect(await violations(() => reader, consume)).toEqual([message]);
});

test('a wait may be dropped or canceled, and a closing that is under way may be read', async () => {
  function consume(reader) {
    read(reader);
    wait(reader).cancel();
    close(reader, DRAINING);
    read(reader).offer.accept();
    wait(reader);
  }
  const reader = giving([F.never, F.never, offered(), F.never], { close: () => F.never });
  expect(await violations(() => reader, consume)).toEqual([]);
});
