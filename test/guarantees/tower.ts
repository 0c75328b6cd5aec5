// Nests one operator to a given depth, ends it in each of the four ways, at once and later, and prints how it ended.
import { cache, ensure, Future, lazy, resolve, start } from '../../src/index.js';
import { wrappers } from '../support/wrappers.js';

const [name, levels] = process.argv.slice(2);
const wrap = new Map(wrappers()).get(name);

// A timer of 0 ms fires on a microtask and no other fires at all, so that a deep `delay` takes no real time.
globalThis.setTimeout = (fire, ms) => void (ms || Promise.resolve().then(fire));

const bug = lazy(() => {
  throw new Error('bug');
});

const ENDINGS = [
  (_, settle) => settle(resolve('value')),
  (fail) => fail('reason'),
  (_, settle) => settle(bug),
  // The resolve after the cancel is for `uncancelable`, which waits for one.
  (_, settle, stop) => [stop.abort(), settle(resolve())],
];

let bottom;
let tower;

function build() {
  let future = lazy(() => bottom);
  for (let level = Number(levels); level > 0; level--) future = wrap(future);
  return future;
}

for (const [label, when] of Object.entries({ 'at once': (act) => act(), later: setImmediate })) {
  for (const end of ENDINGS) {
    const stop = new AbortController();
    let releases = 0;
    bottom = Future((fail, settle) => when(() => end(fail, settle, stop)))
      .chain((next) => next)
      .pipe(ensure(() => releases++));
    // A cache remembers its run, so each ending needs new ones.
    if (!tower || wrap === cache) tower = build();
    const { subscribe } = start(tower, { signal: stop.signal });
    const state = await new Promise((ended) => subscribe((now) => now.tag !== 'Pending' && ended(now)));
    const ending = `${state.tag} ${state.value ?? state.reason ?? state.exception ?? ''}`.trim();
    console.log(`${label}: ${ending}, released ${releases}`);
  }
}
