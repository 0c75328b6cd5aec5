// What happens during a run. Each step waits for an event, so that a slow machine plays the same story.
import { randomBytes } from 'node:crypto';
import { setImmediate as turn } from 'node:timers/promises';
import { until } from './destinations.js';

export const SOURCE_ERROR = new Error('The source has failed.');
export const DESTINATION_ERROR = new Error('The destination has failed.');

// Random, so that gzip passes it on at once.
const CHUNK = randomBytes(200_000);
const TAIL = Buffer.from('the last row\n');
/** More than the buffers between two ends can hold. */
const FLOOD = Buffer.concat(Array(160).fill(CHUNK));

async function halfway({ begin, give, far }) {
  begin();
  give(CHUNK);
  await far.arrived();
}

async function stalled(play) {
  await halfway(play);
  play.far.pause();
  play.give(FLOOD);
  await turn();
}

function whole(chunks) {
  return async ({ begin, give, finish }) => {
    chunks.forEach(give);
    finish();
    await begin();
  };
}

async function sourceFails(play, error = SOURCE_ERROR) {
  await halfway(play);
  play.items.destroy(error);
}

async function canceled(play) {
  await halfway(play);
  play.cancel();
}

async function canceledWhileFull(play) {
  await stalled(play);
  play.cancel();
  await turn();
  play.far.resume();
}

async function leavesBefore(play) {
  const { destination } = play;
  const ownListener = () => {};
  let isClosed = !destination.on;
  destination.on?.('error', ownListener).once('close', () => (isClosed = true));
  play.leave();
  await until(() => isClosed);
  destination.off?.('error', ownListener);
  await whole([TAIL])(play);
}

async function leavesWhileBusy(play) {
  await halfway(play);
  play.leave();
  while (!play.hasEnded()) {
    if (play.items.readableLength === 0) play.give(TAIL);
    await turn();
  }
}

async function leavesWhileFull(play) {
  await stalled(play);
  play.finish();
  play.leave();
}

const WORKING = ['file', 'peer'];

/** `on` lists the kinds of destination. With `end: false`, the destination's owner ends it after the run. */
export const SCENARIOS = {
  'all is written': { on: [...WORKING, 'broken', 'bodiless'], play: whole([CHUNK, CHUNK, TAIL]) },
  'one short row is written': { on: [...WORKING, 'broken', 'bodiless'], play: whole([TAIL]) },
  'there are no items': { on: WORKING, play: whole([]) },
  'the source fails at once': {
    on: WORKING,
    play({ begin, items }) {
      begin();
      items.destroy(SOURCE_ERROR);
    },
  },
  'the source fails halfway': { on: WORKING, play: sourceFails },
  "the source fails with Node's AbortError": {
    on: WORKING,
    async play(play) {
      await sourceFails(play, await turn(0, { signal: AbortSignal.abort(SOURCE_ERROR) }).catch((error) => error));
    },
  },
  'the destination fails halfway': {
    on: WORKING,
    isForNode: true,
    async play(play) {
      await halfway(play);
      play.destination.destroy(DESTINATION_ERROR);
    },
  },
  'a cancel comes halfway': { on: WORKING, play: canceled },
  'a cancel comes while it is full': { on: ['peer'], play: canceledWhileFull },
  'the peer leaves before': { on: ['peer'], play: leavesBefore },
  'the peer leaves while the source is idle': {
    on: ['peer'],
    async play(play) {
      await halfway(play);
      play.leave();
    },
  },
  'the peer leaves while the source is busy': { on: ['peer'], play: leavesWhileBusy },
  'the peer leaves while it is full': { on: ['peer'], play: leavesWhileFull },
  'the peer leaves during the last flush': {
    on: ['peer'],
    isForNode: true,
    async play(play) {
      play.begin();
      play.destination.write(CHUNK);
      await play.far.arrived();
      play.far.pause();
      // Behind the run's back, so that it does not wait for room before it ends the destination.
      play.destination.write(FLOOD);
      play.finish();
      await until(() => play.items.readableEnded);
      await turn();
      play.leave();
    },
  },
  'the peer leaves after': {
    on: ['peer'],
    async play(play) {
      await whole([TAIL])(play);
      await play.far.seen;
      play.leave();
      await play.noticed();
    },
  },
  'end is false, and all is written': { on: [...WORKING, 'broken'], end: false, play: whole([CHUNK, CHUNK, TAIL]) },
  'end is false, and the source fails': { on: WORKING, end: false, play: sourceFails },
  'end is false, and a cancel comes while it is full': { on: ['peer'], end: false, play: canceledWhileFull },
  'end is false, and the peer leaves before': { on: ['peer'], end: false, play: leavesBefore },
  'end is false, and the peer leaves while it is busy': { on: ['peer'], end: false, play: leavesWhileBusy },
  'end is false, and the peer leaves while it is full': { on: ['peer'], end: false, play: leavesWhileFull },
};
