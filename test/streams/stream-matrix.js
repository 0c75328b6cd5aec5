// Ends a run over each kind of source early, in each way, and prints the faults as JSON. It is a process of its own, as
// Jest hides uncaught errors.
import { AsyncLocalStorage } from 'node:async_hooks';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import * as F from 'lawful-future';
import { KINDS } from './stream-kinds.js';

const BUG = new Error('bug');
const DEADLINE_MS = 987_654;

const current = new AsyncLocalStorage();
const strays = [];
for (const event of ['uncaughtException', 'unhandledRejection', 'warning']) {
  process.on(event, (error) => strays.push(`${current.getStore()?.name}: ${event}: ${error.stack}`));
}

// The timeout fires when a case says so, and the reader's patience is noted.
const realSetTimeout = setTimeout;
globalThis.setTimeout = (fire, ms, ...rest) => {
  const notes = current.getStore();
  const timer = realSetTimeout(fire, ms, ...rest);
  if (ms === DEADLINE_MS) notes.fireDeadline = () => (clearTimeout(timer), fire());
  if (ms === 100) notes.wasPatient = true;
  return timer;
};

const FORMS = {
  bare: (kind) => kind.open(undefined),
  'in source': (kind) => F.source(kind.open),
  'in batches': async (kind) => F.batches(1)(await kind.open(undefined)),
  'in batches of a source': (kind) => F.batches(2, { maxWait: 0 })(F.source(kind.open)),
};

const ENDINGS = {
  'a job rejects': [({ job }) => job.reject('no'), ({ reason }) => reason === 'no'],
  'a job crashes': [({ job }) => job.resolve(), ({ exception }) => exception === BUG],
  'a cancel': [({ cancel }) => cancel(), ({ tag }) => tag === 'Canceled'],
  'a timeout': [({ fireDeadline }) => fireDeadline(), ({ reason }) => reason instanceof F.TimeoutError],
};

/** With a free slot, the run waits for the next item while its first job runs. */
const CONCURRENCY = { busy: 1, idle: 2 };

/** A limit for what never happens, not a speed target. */
async function becomes(isSo) {
  for (let tries = 0; tries < 2000 && !isSo(); tries++) await (tries < 20 ? nextTurn() : pause(5));
  return isSo();
}

async function play(kind, form, [end, isExpected], moment) {
  const notes = current.getStore();
  const firstJob = F.Future((reject, resolve) => void (notes.job = { reject, resolve })).map(() => {
    throw BUG;
  });
  const job = () => (notes.job ? F.yieldNow : firstJob);
  const future = F.forEach(job, { concurrency: CONCURRENCY[moment] })(await form(kind));
  let state;
  notes.cancel = F.observe((next) => (state = next))(F.timeout(DEADLINE_MS)(future));

  if (!(await becomes(() => notes.job))) return 'no item came';
  await nextTurn();
  end(notes);
  if (!(await becomes(() => state.tag !== 'Pending'))) return 'the run never ended';
  if (!isExpected(state)) return `it ended as ${state.tag}: ${state.exception?.stack ?? state.reason}`;
  kind.afterRun?.();
  const isBare = form === FORMS.bare || form === FORMS['in batches'];
  if (isBare && kind.staysOpenIfBare) {
    if (!kind.canAnswer()) return "it has closed the caller's socket";
    kind.reset();
    return (await becomes(kind.isClosed)) ? undefined : 'it is still open';
  }
  if (!(await becomes(kind.isClosed))) return 'it is still open';
  kind.failLate();
  await nextTurn();
  return notes.wasPatient && !kind.cannotBeTold ? 'the patience timer was set' : undefined;
}

async function faultsOf(kindName) {
  const folder = mkdtempSync(join(tmpdir(), 'lawful-future-'));
  const faults = [];
  let cases = 0;
  for (const [formName, form] of Object.entries(FORMS)) {
    for (const [endingName, ending] of Object.entries(ENDINGS)) {
      for (const moment of Object.keys(CONCURRENCY)) {
        // One fault may take the whole limit to find.
        if (faults.length > 0) continue;
        const name = `${kindName}, ${formName}, ${endingName} while ${moment}`;
        const cleanups = [];
        const kind = await KINDS[kindName]({ folder, defer: (cleanup) => cleanups.push(cleanup) });
        const fault = await current.run({ name }, play, kind, form, ending, moment);
        if (fault) faults.push(`${name}: ${fault}`);
        for (const cleanup of cleanups) cleanup();
        cases++;
      }
    }
  }
  rmSync(folder, { recursive: true });
  return [kindName, { cases, faults }];
}

const kinds = Object.fromEntries(await Promise.all(Object.keys(KINDS).map(faultsOf)));
const isQuiet = () => process.getActiveResourcesInfo().every((name) => !/TCP|FS|Timeout/.test(name));
await becomes(isQuiet);
const open = isQuiet() ? [] : process.getActiveResourcesInfo();
process.stdout.write(JSON.stringify({ kinds, strays, open }), () => process.exit());
