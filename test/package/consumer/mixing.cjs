// Each takes three copies of the package, and mixes their Futures.
const assert = require('node:assert');

// As JSON, since arrays of two realms are never strictly equal.
const same = (actual, expected) => assert.strictEqual(JSON.stringify(actual), JSON.stringify(expected));

/** Never settles, and takes time to release. */
const holder = (a, b, log) => a.never.pipe(b.ensure(({ tag }) => a.sleep(1).map(() => log.push(tag))));

module.exports = {
  async 'are recognized and printed'(a, b) {
    assert.notStrictEqual(a.Future, b.Future);
    same([a.isFuture(b.resolve(1)), a.isNever(b.never), a.extractRight(b.after(1)(2))], [true, true, [2]]);
    same(String(a.resolve(b.resolve([1]))), String(a.resolve(a.resolve([1]))));
  },

  async 'chain and recover'(a, b, c) {
    same(await c.promise(a.after(1)(1).chain(b.after(1)).pipe(c.map(String), b.chain(a.resolve))), '1');
    same(
      await c.promise(
        a
          .reject(1)
          .chainRej(b.rejectAfter(1))
          .pipe(c.alt(b.resolve(2))),
      ),
      2,
    );
  },

  async 'chain 100,000 times in turn'(a, b, c) {
    const count = (n) => (n < 100_000 ? [a, b, c][n % 3].resolve(n + 1).chain(count) : a.resolve(n));
    same(await a.promise(count(0)), 100_000);
  },

  async 'race, and release the loser first'(a, b, c) {
    const log = [];
    await c.promise(
      a
        .race(c.sleep(1))(holder(b, c, log))
        .map(() => log.push('next')),
    );
    same(log, ['Canceled', 'next']);
  },

  async 'crash with the same Error, after cleanup'(a, b, c) {
    const log = [];
    const bug = new Error('bug');
    const crash = b.sleep(1).map(() => {
      throw bug;
    });
    assert.strictEqual(await c.promise(a.all([holder(c, b, log), crash])).catch((error) => error), bug);
    same(log, ['Canceled']);
  },

  async 'share one run of a cache'(a, b, c) {
    let runs = 0;
    const cached = a.cache(b.sleep(1).map(() => ++runs));
    same(await Promise.all([b.promise(cached), c.promise(cached), a.promise(cached)]), [1, 1, 1]);
    same(c.extractRight(cached), [1]);
  },

  async "cancel a cache's source with its last waiter"(a, b, c) {
    const log = [];
    const cached = a.cache(b.lazy(() => (log.push('start'), holder(b, c, log))));
    const [first, second] = [b.start(cached), c.start(cached)];
    await first.cancel();
    same(log, ['start']);
    await second.cancel();
    same(log, ['start', 'Canceled']);
    await c.start(cached).cancel();
    same(log, ['start', 'Canceled', 'start', 'Canceled']);
  },

  async 'are yielded in go, and in its finally blocks'(a, b, c) {
    const log = [];
    const program = a.go(function* () {
      try {
        log.push(yield* b.resolve(1), yield c.resolve(2));
        yield* b.never;
      } finally {
        log.push(yield* c.after(1)('finally'));
      }
    });
    await c.start(program).cancel();
    same(log, [1, 2, 'finally']);
  },

  async 'acquire and release in bracket'(a, b, c) {
    const log = [];
    const using = a.bracket(b.after(1)('file'))((file) => c.sleep(1).map(() => log.push(file)));
    await c.start(using(() => b.never)).cancel();
    same(log, ['file']);
  },

  async 'combine as Pars'(a, b, c) {
    same(await a.promise(c.seq(c.ap(a.Par(b.after(1)(1)))(b.Par(a.after(1)(String))))), '1');
    same(await a.promise(b.seq(c.alt(a.Par(b.resolve('second')))(b.Par(c.resolve('first'))))), 'first');
  },

  async "pass on a limiter's slot"(a, b, c) {
    const limit = a.limiter(1);
    const first = b.start(limit(c.never));
    const second = c.promise(limit(b.resolve('next')));
    same([limit.active, limit.waiting], [1, 1]);
    await first.cancel();
    same([await second, limit.active], ['next', 0]);
  },

  async 'meet at a channel, and lose no value to a cancel'(a, b, c) {
    const queue = a.channel(1);
    await c.start(c.forEach(b.resolve)(queue)).cancel();
    const sent = b.promise(b.forEach(queue.put)([1, 2, 3]).pipe(c.ensure(queue.close)));
    same(await c.promise(c.traverse(b.resolve)(queue)), [1, 2, 3]);
    await sent;
  },

  async 'wait on a deferred and an Execution'(a, b, c) {
    const answer = a.deferred();
    const job = b.start(answer.future);
    const waited = c.promise(job.result);
    answer.resolve(42);
    same(await waited, 42);
  },

  async 'mix when one copy is in debug mode'(a, b, c) {
    a.debugMode(true);
    const traced = a.after(1)(1).chain(b.after(1));
    a.debugMode(false);
    same(await c.promise(b.both(traced)(c.resolve(2))), [1, 2]);
  },
};
