import { refuseAsFuture } from '../core/refuse.js';
import { isFuture, observe, type Future, type State } from '../index.js';

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** One Ctrl-C can arrive twice: from the terminal, and again from a parent such as `npm run` that passes it on. */
const ECHO_MS = 50;

/** Node's own code for a top-level `await` that can no longer settle. */
const STUCK = 13;

/** The code of a process that SIGPIPE ended. */
const READER_LEFT = 141;

/** Resolves when all that was written has left, or cannot: `process.exit` drops what a pipe has not yet taken. */
function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => {
    // A turn later, so that a failed write has been reported by then.
    const done = (): unknown => setImmediate(resolve);
    if (stream.writableEnded) stream.end(done);
    else stream.write('', done);
  });
}

/** Printing runs the value's own code, and a throw from that must not keep the process from cleaning up and exiting. */
function report(failure: unknown): void {
  try {
    console.error(failure);
  } catch {
    console.error('runMain: the program failed with a value that cannot be printed.');
  }
}

/** Calls `stop` for the first signal, and exits at once for a second. */
function onSignals(stop: (code: number) => void): void {
  let first: string | undefined;
  let mayEcho = true;
  for (const [signal, code] of Object.entries(SIGNALS)) {
    process.on(signal, () => {
      if (first === undefined) {
        first = signal;
        stop(code);
        // The immediate lets in an echo that came on time, but had to wait for a busy event loop.
        setTimeout(() => setImmediate(() => (mayEcho = false)), ECHO_MS).unref();
        return;
      }
      // A service manager may send SIGHUP right behind its SIGTERM.
      const isEcho = mayEcho && (signal === first || signal === 'SIGHUP');
      if (!isEcho) process.exit(code);
    });
  }
}

/** Calls `handle` for each uncaught error or unhandled rejection that would have ended the process. */
function onFatalError(handle: (error: unknown) => void): void {
  // A standing listener would make a library that also steps back for other listeners leave the error to this one.
  process.on('uncaughtExceptionMonitor', () => {
    if (process.listenerCount('uncaughtException') === 0) process.once('uncaughtException', handle);
  });
  // Node and Deno make an uncaught error of a rejection that no one listens for. Bun just exits.
  if (process.versions.bun === undefined) return;
  process.on('unhandledRejection', (reason) => {
    if (process.listenerCount('unhandledRejection') + process.listenerCount('uncaughtException') === 1) handle(reason);
  });
}

/**
 * Runs a program's main Future, and exits when it has ended and its output is written. A resolve exits with
 * `process.exitCode`, which is 0 unless the program set it. A rejection or a crash is printed to stderr, and exits with 1.
 *
 * These cancel the Future, and exit after its cleanup:
 *
 * - SIGHUP, SIGINT and SIGTERM, with 129, 130 and 143. A signal repeated within about 50 ms counts once. After that, a
 *   second signal exits at once.
 * - An uncaught error or unhandled rejection, which is printed, with 1, unless the program has a handler of its own.
 * - A Future that can no longer settle, which is reported, with 13.
 * - A reader of the output that leaves, with 141. Any other failed write gives 1.
 *
 * @example
 * import { runMain } from 'lawful-future/node';
 *
 * runMain(after(5)('tea').map(console.log));
 */
export function runMain(future: Future<unknown, unknown>): void {
  if (!isFuture(future)) refuseAsFuture('runMain', 'a Future', future);
  let canceledWith: number | undefined;
  let failedOutside = false;
  let cancel = (): void => {};

  const stop = (code: number): void => {
    canceledWith ??= code;
    cancel();
  };
  const fail = (): void => {
    failedOutside = true;
    stop(1);
  };
  const onStuck = (): void => {
    console.error('runMain: the Future can no longer settle, as nothing that it waits on is left.');
    // Also the code if the cleanup gets stuck in turn, and the process runs out by itself.
    process.exitCode = STUCK;
    stop(STUCK);
  };
  /** With no code, the status is the program's own. */
  const end = (code?: number): void => {
    process.off('beforeExit', onStuck);
    if (code !== undefined) process.exitCode = code;
    void Promise.all([flushed(process.stdout), flushed(process.stderr)]).then(() =>
      process.exit(failedOutside ? 1 : (code ?? process.exitCode)),
    );
  };
  const onState = (state: State<unknown, unknown>): void => {
    if (state.tag === 'Resolved') end();
    if (state.tag === 'Canceled') end(canceledWith);
    if (state.tag === 'Rejected' || state.tag === 'Crashed') {
      report(state.tag === 'Rejected' ? state.reason : state.exception);
      end(1);
    }
  };

  process.once('beforeExit', onStuck);
  onSignals(stop);
  onFatalError((error) => {
    report(error);
    fail();
  });
  // Without a listener a failed write would be an uncaught error, and printing that would fail in turn.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') return stop(READER_LEFT);
      if (error.code === 'EIO' && stream.isTTY) return stop(SIGNALS.SIGHUP);
      if (!failedOutside && stream === process.stdout) report(error);
      fail();
    });
  }
  cancel = observe(onState)(future);
}
