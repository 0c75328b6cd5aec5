import { run } from './support.js';

test('it counts on threads, times out the endless job, and goes on with the same pool', async () => {
  const { code, stdout, stderr } = await run(['examples/threads/main.js']).exited;
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toContain('9592 primes below 100000\n');
  expect(stdout).toMatch(/78498 primes below 1000000\n[^]*Timed out[^]*168 primes below 1000\n$/);
});

test('a cancel really stops the worker: its thread exits, and its count stands still', async () => {
  const program = `import { once } from 'node:events';
    import { attemptP, poll, promise, race, resolve, start } from 'lawful-future';
    import { countPrimes, newCounter, withPool } from './examples/threads/primes.js';

    await promise(withPool((pool) => attemptP(async () => {
      const counter = newCounter();
      const count = resolve(counter).map((shared) => Atomics.load(shared, 0));
      const exits = pool.threads.map((thread) => once(thread, 'exit'));
      process.on('worker', (thread) => exits.push(once(thread, 'exit')));

      const job = start(countPrimes(pool, Infinity, counter));
      await promise(count.pipe(poll({ interval: 5, until: (n) => n > 0 }), race(job.result)));
      await job.cancel();
      await Promise.race(exits);

      const atExit = await promise(count);
      const next = await promise(countPrimes(pool, 1_000_000));
      console.log(JSON.stringify({ tag: job.state.tag, next, countedSince: (await promise(count)) - atExit }));
    })));`;
  const { code, stdout, stderr } = await run(['--input-type=module', '--eval', program]).exited;
  expect([code, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toEqual({ tag: 'Canceled', next: 78498, countedSince: 0 });
});

test('Ctrl-C during the endless job exits 130', async () => {
  const { child, printed, exited } = run(['examples/threads/main.js']);
  await printed(/Counting all/);
  child.kill('SIGINT');
  expect(await exited).toMatchObject({ code: 130, stderr: '' });
});
