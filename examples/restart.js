// A slow job under `observe`. Ctrl-C cancels it, and the next Ctrl-C starts it again.
import { cata, go, observe, sleep } from 'lawful-future';

const steps = Number(process.argv[2] ?? 10);
if (!Number.isInteger(steps) || steps < 1) {
  console.error('Usage: node examples/restart.js [number-of-steps]');
  process.exit(2);
}

const job = go(function* () {
  for (let step = 1; step <= steps; step++) {
    console.log(`  step ${step} of ${steps}`);
    yield* sleep(500);
  }
  return 'all done';
});

let onInterrupt = () => {};
process.on('SIGINT', () => onInterrupt());

const run = observe(
  cata({
    Idle: () => console.log('Idle'),
    Pending: (cancel) => {
      console.log('Pending: press Ctrl-C to cancel');
      onInterrupt = cancel;
    },
    Canceled: (future) => {
      console.log('\nCanceled: press Ctrl-C within 10 seconds to restart');
      // A signal listener does not keep Node alive, but a timer does.
      const giveUp = setTimeout(() => (process.exitCode = 130), 10_000);
      onInterrupt = () => {
        clearTimeout(giveUp);
        run(future);
      };
    },
    Crashed: (exception) => console.error('Crashed:', exception),
    Rejected: (reason) => console.error('Rejected:', reason),
    Resolved: (value) => console.log('Resolved:', value),
  }),
);

run(job);
