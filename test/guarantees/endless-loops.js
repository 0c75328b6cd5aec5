// Runs endless loops side by side, pauses them twice, and prints how many more objects are alive the second time.
import { queryObjects } from 'node:v8';
import * as F from 'lawful-future';

const ROUNDS = 1000;
const pending = new Promise(() => {});
const [limit, values] = [F.limiter(1), F.channel(1)];

const tail = (wrap) => (step) => {
  const loop = () => wrap(step.chain(loop));
  return loop();
};
const repeat = tail((future) => future);
const racing = (rival) => (step) => repeat(F.race(step)(rival));

const LOOPS = [
  repeat,
  tail((future) => F.lazy(() => future)),
  tail(F.uncancelable),
  (step) => F.Future['fantasy-land/chainRec']((next) => step.map(next), 0),
  (step) => F.retry({ times: Infinity })(step.swap()),
  (step) => F.poll({ interval: 0 })(step),
  (step) =>
    F.go(function* () {
      for (;;) yield* step;
    }),
  (step) => repeat(F.all([limit(step), limit(values.take), values.put(1)])),
  (step) => F.scoped((scope) => repeat(scope.spawn(step).chain((child) => child.result))),
  (step) => repeat(F.latest()(F.rateLimiter({ count: 1, per: 0 })(step))),
  (step, get = F.memoize(() => step, { max: 2 })) => repeat(F.lazy(() => get({}))),
  (step) => F.forEach(F.resolve)(F.takeUntil(F.never)(F.produce((emit) => repeat(step.chain(emit))))),
  (step) => {
    const rounds = () => F.mapEach(() => step)([0]).concat(F.Source.of(0).chain(rounds));
    return F.forEach(F.resolve)(rounds());
  },
  (step) => F.forEach(F.resolve)(F.merge([F.channel(1), F.generate((emit) => repeat(step.chain(emit)))])),
  (step) => {
    const connection = F.generate((emit) => step.chain(emit).chain(F.reject));
    const feed = () => connection.pipe(F.idleTimeout(Infinity), F.resumeWith(feed));
    return F.forEach(F.resolve)(F.takeWhile(() => true)(feed()));
  },
  (step) => F.graceful(0)((stopping) => racing(stopping)(F.uncancelable((cancelable) => cancelable(step)))),
  racing(F.deferred().future),
  racing(F.cache(F.never)),
  racing(F.start(F.never).result),
  racing(F.channel(1).take),
  racing(F.once('ring')(new EventTarget())),
  racing(F.attemptP(() => pending)),
];

// So that a thousand rounds of `poll` take no real time.
globalThis.setTimeout = (fire) => setImmediate(fire);
F.debugMode(process.argv[2] === 'true');

const [paused, resumed] = [F.channel(Infinity), F.channel(Infinity)];
for (const loop of LOOPS) {
  let rounds = 0;
  const step = F.lazy(() => (++rounds % ROUNDS ? F.attemptP(async () => {}) : F.and(resumed.take)(paused.put())));
  loop(step).fork(console.error, console.error);
}

async function countWhenPaused() {
  await F.promise(F.forEach(() => paused.take)(LOOPS));
  return queryObjects(Object, { format: 'count' });
}

const before = await countWhenPaused();
await F.promise(F.forEach(resumed.put)(LOOPS));
console.log(JSON.stringify({ rounds: ROUNDS, growth: (await countWhenPaused()) - before }));
