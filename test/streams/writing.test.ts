// `writeTo` on real destinations: what must hold of it, and where it may differ from Node's `pipeline`.
// To play some cases alone: node test/streams/writing/play.js 'HTTP/2 response: .*cancel'
import { join } from 'node:path';
import { startNode } from '../support/process.js';

const play = (file, ...args) => startNode([join(__dirname, 'writing', file), ...args]).exited;

let cases;
beforeAll(async () => {
  const { stdout, stderr } = await play('play.js');
  expect(stderr).toBe('');
  const played = JSON.parse(stdout);
  expect(played.uncaught).toEqual([]);
  cases = played.cases.map((each) => ({ name: `${each.destination}: ${each.scenario}`, ...each }));
}, 600_000);

/** Fails with each case that is picked and does not hold, and also if none is picked. */
function expectOf(isPicked, holds) {
  const picked = cases.filter(isPicked);
  expect(picked).not.toEqual([]);
  const wrong = picked.filter((each) => !holds(each.writeTo, each));
  expect(wrong.map(({ name, writeTo }) => `${name}: ${JSON.stringify(writeTo)}`)).toEqual([]);
}

const everyCase = () => true;
const named = (pattern) => (each) => pattern.test(each.name);
const isBroken = named(/missing folder|full device/);
const leavesEarly = named(/the peer leaves (?!after)/);
const keepsOpen = named(/end is false/);
const succeeds = named(/is written|no items/);

test('every run ends, and leaves no far end waiting', () => {
  expectOf(everyCase, ({ run, farEnd }) => run !== 'hangs' && farEnd !== 'waits');
});

test('no error is uncaught', () => {
  expectOf(everyCase, ({ uncaught }) => uncaught.length === 0);
});

test('a working destination gets the whole, and the run resolves', () => {
  expectOf(
    (each) => succeeds(each) && !isBroken(each),
    ({ run, farEnd }, { name }) => run === 'Resolved' && farEnd === (/HEAD/.test(name) ? 'a clean end' : 'the whole'),
  );
});

test('the far end never takes a part for the whole', () => {
  // A file and a pipe have no way to tell of a failure. Nor has bare TCP, once other code has closed it.
  const cannotTell = named(/^(a file|a child's stdin):|^(a socket|an HTTP\/1.0 response): the destination fails/);
  expectOf(
    (each) => /fails|cancel/.test(each.scenario) && !keepsOpen(each) && !cannotTell(each),
    ({ farEnd }) => farEnd === 'a failure',
  );
});

test("a destination that fails by itself rejects the run with the system's error", () => {
  expectOf(isBroken, ({ run }, { name }) => run === (/missing/.test(name) ? 'ENOENT' : 'ENOSPC'));
});

test("the source's failure and a cancel end the run as themselves", () => {
  expectOf(named(/the source fails/), ({ run }) => run === "the source's error");
  expectOf(named(/a cancel/), ({ run }) => run === 'Canceled');
});

test('a peer that leaves before all is flushed rejects the run, and one that leaves after does not', () => {
  expectOf(leavesEarly, ({ run }) => run === 'Rejected');
  expectOf(named(/the peer leaves after/), ({ run }) => run === 'Resolved');
});

test("a response's client that leaves has one code", () => {
  expectOf(
    (each) => leavesEarly(each) && /response/.test(each.destination),
    ({ code }) => code === 'ERR_STREAM_PREMATURE_CLOSE',
  );
});

test('a destination that stays open keeps no listener or lock, and any other at most one listener for errors', () => {
  const staysOpen = (each) => keepsOpen(each) && !isBroken(each) && !leavesEarly(each);
  expectOf(staysOpen, ({ listeners }) => listeners.length === 0);
  expectOf(everyCase, ({ listeners }) => ['', 'error'].includes(listeners.join()));
});

/** Each is in docs/writing.md. Some show on only one version of Node. */
const DELIBERATE = {
  'it ends where pipeline hangs': ({ pipeline }) => pipeline.run === 'hangs' || pipeline.farEnd === 'waits',
  'it rejects where pipeline resolves with bytes unwritten': (each) =>
    each.pipeline.run === 'Resolved' && (isBroken(each) || leavesEarly(each)),
  "it keeps the source's reason": ({ scenario, writeTo, pipeline }) =>
    /AbortError/.test(scenario) && writeTo.run === "the source's error" && pipeline.run === 'Rejected',
  'it resets a connection that pipeline closes': ({ destination, writeTo, pipeline }) =>
    /socket|HTTP\/(1.0|2)/.test(destination) &&
    writeTo.run === pipeline.run &&
    writeTo.farEnd === 'a failure' &&
    pipeline.farEnd === 'a clean end',
  'with end false, it leaves a web stream open and unlocked': named(/^a web stream: end is false/),
};

test('each difference from pipeline is deliberate', () => {
  expectOf(
    (each) => !Object.values(DELIBERATE).some((explains) => explains(each)),
    ({ run, farEnd }, { pipeline }) => run === pipeline.run && farEnd === pipeline.farEnd,
  );
});

test.each(['Resolved', 'Rejected', 'Canceled'])("a worker's stdout stays open after a run that is %s", async (tag) => {
  const [ours, theirs] = await Promise.all(['writeTo', 'pipeline'].map((writer) => play('worker.js', writer, tag)));
  expect(ours).toMatchObject({ stdout: `a row\n${tag}\n`, stderr: '', code: 0 });
  // Deliberate too: pipeline ends it, and so loses the line that is logged after.
  expect([ours.stdout, 'a row\n']).toContain(theirs.stdout);
});
