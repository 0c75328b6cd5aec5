// Plays every scenario on every destination, with `writeTo` and with Node's `pipeline`, and prints what came of each as
// JSON. It is a process of its own, as Jest hides uncaught errors. An argument is a pattern that picks the cases.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { DESTINATIONS, event } from './destinations.js';
import { DESTINATION_ERROR, SCENARIOS, SOURCE_ERROR } from './scenarios.js';
import { WRITERS } from './writers.js';

/** Limits for what never ends, not speed targets. `pipeline` does hang in a few cases, and that fails no test. */
const HUNG_MS = { writeTo: Number(process.env.HUNG_MS ?? 30_000), pipeline: 2000 };

let uncaught = [];
for (const name of ['uncaughtException', 'unhandledRejection', 'warning']) {
  process.on(name, (error) => uncaught.push(error.code ?? error.message));
}

async function unlessHung(promise, ms) {
  let timer;
  const hung = new Promise((resolve) => (timer = setTimeout(resolve, ms)));
  return Promise.race([promise, hung]).finally(() => clearTimeout(timer));
}

function describeEnd(state) {
  if (state?.tag !== 'Rejected') return state?.tag ?? 'hangs';
  const { reason } = state;
  if ([reason, reason.cause].includes(SOURCE_ERROR)) return "the source's error";
  if (reason === DESTINATION_ERROR) return "the destination's error";
  // Which error tells that a peer has left is a matter of timing.
  return ['ENOENT', 'ENOSPC'].includes(reason.code) ? reason.code : 'Rejected';
}

function describeFarEnd(seen, whole) {
  if (seen === undefined) return 'waits';
  if (!seen.isClean) return 'a failure';
  return whole?.equals(seen.bytes) ? 'the whole' : 'a clean end';
}

function listenersOf(destination) {
  if (destination.locked) return [{ name: 'lock' }];
  const names = destination.eventNames?.() ?? [];
  return names.flatMap((name) => destination.listeners(name).map((listener) => ({ name: String(name), listener })));
}

const without = (old, entries) => entries.filter(({ listener }) => !old.some((entry) => entry.listener === listener));

/** What the owner of a destination does after a run with `end: false`. */
async function endAsOwner(destination) {
  if (destination.on) destination.end();
  else if (!destination.locked) await destination.close().catch(() => {});
}

async function playOnce(writer, { open }, { play, end = true }, path) {
  const { destination, far, leave, close } = await open(path);
  const closed = destination.on && event(destination, 'close');
  const before = listenersOf(destination);
  const items = new Readable({ objectMode: true, read() {} });
  const given = [];
  let run, whole, onBegun, listening;
  let [hasEnded, hasLeft] = [false, false];
  const ended = new Promise((resolve) => (onBegun = resolve));
  const played = play({
    destination,
    far,
    items,
    begin() {
      const earlier = listenersOf(destination);
      run = WRITERS[writer](items, destination, end);
      listening = without(earlier, listenersOf(destination));
      onBegun(run.ended);
      return ended;
    },
    give: (chunk) => void (given.push(chunk), items.push(chunk)),
    finish: () => void ((whole = given), items.push(null)),
    cancel: () => run.cancel(),
    leave: () => void ((hasLeft = true), leave()),
    hasEnded: () => hasEnded,
    noticed: () => closed,
  });
  const state = await unlessHung(ended, HUNG_MS[writer]);
  hasEnded = true;
  if (state) await unlessHung(played, HUNG_MS[writer]);
  if (!end && !hasLeft) await endAsOwner(destination);
  const seen = hasLeft || !state ? undefined : await unlessHung(far.seen, HUNG_MS[writer]);
  await turn();
  // HTTP/2 adds listeners of its own as it goes, but none for 'error'.
  const added = without(before, listenersOf(destination)).filter(
    (entry) => entry.name === 'error' || without(listening, [entry]).length === 0,
  );
  const result = {
    run: describeEnd(state),
    code: state?.reason?.code,
    farEnd: hasLeft ? 'has left' : describeFarEnd(seen, whole && Buffer.concat(whole)),
    listeners: added.map(({ name }) => name),
    uncaught,
  };
  uncaught = [];
  // What this clearing up sets off is no part of the case.
  destination.on?.('error', () => {}).destroy();
  items.destroy();
  close?.();
  await turn();
  return result;
}

const folder = mkdtempSync(join(tmpdir(), 'lawful-future-writing-'));
const picked = new RegExp(process.argv[2] ?? '');
const cases = [];
for (const [destination, kind] of Object.entries(DESTINATIONS)) {
  for (const [scenario, story] of Object.entries(SCENARIOS)) {
    const applies = story.on.includes(kind.kind) && !(story.isForNode && kind.isWeb);
    if (!applies || !picked.test(`${destination}: ${scenario}`)) continue;
    const results = {};
    for (const writer of Object.keys(WRITERS)) {
      results[writer] = await playOnce(writer, kind, story, join(folder, `${writer}-${cases.length}`));
    }
    cases.push({ destination, scenario, ...results });
  }
}
rmSync(folder, { recursive: true });
// A case that hangs may keep the process alive.
process.stdout.write(JSON.stringify({ cases, uncaught }), () => process.exit());
