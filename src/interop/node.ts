import { refuse } from '../core/refuse.js';
import { isFuture, observe, type Future, type State } from '../index.js';

const SIGNALS = { SIGINT: 130, SIGTERM: 143 };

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

/**
 * Runs a program's main Future, and exits when it has ended and its output is written: with 0 on a resolve, or with 1 on
 * a rejection or a crash, which is printed to stderr. SIGINT and SIGTERM cancel it, wait for cleanup, and exit with 130
 * and 143; a second signal exits at once. If it can no longer settle, that is reported, it is canceled, and the code
 * is 13. If the reader of its output leaves, it is canceled and the code is 141; any other failed write gives 1.
 *
 * Where `sh` is bash, `npm run` delivers one Ctrl-C twice, which skips the cleanup: start such a program with `node`.
 *
 * @example
 * import { runMain } from 'lawful-future/node';
 *
 * runMain(after(5)('tea').map(console.log));
 */
export function runMain(future: Future<unknown, unknown>): void {
  if (!isFuture(future)) refuse('runMain', 'a Future', future);
  let canceledWith: number | undefined;
  let signaled = false;
  let outputLost = false;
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
    process.exitCode = code;
    void Promise.all([flushed(process.stdout), flushed(process.stderr)]).then(() =>
      process.exit(outputLost ? 1 : code),
    );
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
  // Without a listener a failed write would be an uncaught error, and no finalizer would run.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') return stop(READER_LEFT);
      if (!outputLost && stream === process.stdout) console.error(error);
      outputLost = true;
      stop(1);
    });
  }
  cancel = observe(onState)(future);
}
