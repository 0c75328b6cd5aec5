import { refuseFuture } from '../core/refuse.js';
import { isFuture, observe, type Future, type State } from '../index.js';

const SIGNALS = { SIGINT: 130, SIGTERM: 143 };

/** Node's own code for a top-level `await` that can no longer settle. */
const STUCK = 13;

/** Exits once all that was written has left: `process.exit` alone drops what a pipe has not yet taken. */
function exitAfterOutput(code: number): void {
  process.exitCode = code;
  const flushed = [process.stdout, process.stderr].map(
    (stream) =>
      new Promise((resolve) => {
        // A reader that has gone away is no reason for another exit code.
        stream.on('error', resolve);
        if (stream.writableEnded) stream.end(() => resolve(undefined));
        else stream.write('', resolve);
      }),
  );
  void Promise.all(flushed).then(() => process.exit(code));
}

/**
 * Runs a program's main Future, and exits when it has ended and its output is written: with 0 on a resolve, or with 1 on
 * a rejection or a crash, which is printed to stderr. SIGINT and SIGTERM cancel it, wait for cleanup, and exit with 130
 * and 143; a second signal exits at once. If it can no longer settle, that is reported, it is canceled, and the code
 * is 13.
 *
 * @example
 * import { runMain } from 'lawful-future/node';
 *
 * runMain(after(5)('tea').map(console.log));
 */
export function runMain(future: Future<unknown, unknown>): void {
  if (!isFuture(future)) refuseFuture('runMain', 'a Future', future);
  let canceledWith: number | undefined;
  let signaled = false;
  let cancel = (): void => {};

  const stop = (code: number): void => {
    canceledWith ??= code;
    cancel();
  };
  const onStuck = (): void => {
    console.error('runMain: the Future can no longer settle, as nothing that it waits on is left.');
    // Also the code if the cleanup gets stuck in turn, and the process runs out by itself.
    process.exitCode = STUCK;
    stop(STUCK);
  };
  const end = (code: number): void => {
    process.off('beforeExit', onStuck);
    exitAfterOutput(code);
  };
  const onState = (state: State<unknown, unknown>): void => {
    if (state.tag === 'Resolved') end(0);
    if (state.tag === 'Canceled') end(canceledWith!);
    if (state.tag === 'Rejected' || state.tag === 'Crashed') {
      console.error(state.tag === 'Rejected' ? state.reason : state.exception);
      end(1);
    }
  };

  process.once('beforeExit', onStuck);
  for (const [signal, code] of Object.entries(SIGNALS)) {
    process.on(signal, () => {
      if (signaled) process.exit(code);
      signaled = true;
      stop(code);
    });
  }
  cancel = observe(onState)(future);
}
