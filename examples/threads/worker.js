function isPrime(n) {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return true;
}

/** Counts into shared memory, so that the main thread can watch. It never pauses, and checks for no cancel. */
export default function countPrimes({ below, counter }) {
  for (let n = 2; n < below; n++) if (isPrime(n)) Atomics.add(counter, 0, 1);
  return Atomics.load(counter, 0);
}
