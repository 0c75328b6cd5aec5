// CPU work on threads. One job would never end, so `timeout` cancels it, which stops its thread.
import { all, attempt, rescue, routine, sleep, timeout } from 'lawful-future';
import { runMain } from 'lawful-future/node';
import { countPrimes, newCounter, withPool } from './primes.js';

const report = routine(function* report(pool, below) {
  const count = yield* countPrimes(pool, below);
  console.log(`${count} primes below ${below}`);
});

const countAll = routine(function* countAll(pool) {
  yield* all([report(pool, 100_000), report(pool, 1_000_000)]);

  console.log('Counting all the primes');
  const counter = newCounter();
  yield* countPrimes(pool, Infinity, counter).pipe(
    timeout(1000),
    rescue({ TimeoutError: (error) => attempt(() => console.log(error.message)) }),
  );
  for (const when of ['soon after the cancel', 'a little later']) {
    yield* sleep(250);
    console.log(`The count ${when}: ${Atomics.load(counter, 0)}`);
  }

  yield* report(pool, 1000);
});

runMain(withPool(countAll));
