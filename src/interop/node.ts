import { expectDuration, expectNumber, expectOptions, refuseAsFuture } from '../core/refuse.js';
import { show } from '../core/show.js';
import { isFuture, observe, sleep, type Future, type State } from '../index.js';
import { onNextCutOff } from '../outside/cut-off.js';
import { countSends } from './node-messages.js';
import { flushed, isBrokenPipe, onStall } from './node-output.js';
import { codeOf, dieOf, expectSignals, onSignals } from './node-signals.js';

/** How `runMain` stops on a signal. */
export interface RunMainOptions {
  /** The signals that cancel, in place of SIGHUP, SIGINT and SIGTERM. They do so even if the program listens too. */
  readonly signals?: readonly string[] | undefined;
  /** How many milliseconds cleanup may take after a signal. Then that is reported, and the exit code is 1. */
  readonly deadline?: number | undefined;
  /** The exit code after a signal and a clean stop, or `'raise'` to die of the signal, which stops a shell's loop. */
  readonly afterSignal?: number | 'raise' | undefined;
}

/** Node's own code for a top-level `await` that can no longer settle. */
const STUCK = 13;

/** The code of a process that SIGPIPE ended. */
const SIGPIPE_CODE = 141;

const isExitCode = (code: number): boolean => Number.isInteger(code) && code >= 0 && code <= 255;

function checked(options: RunMainOptions | undefined): RunMainOptions {
  const { signals, deadline, afterSignal } = expectOptions('runMain', options);
  if (signals !== undefined) expectSignals(signals);
  if (deadline !== undefined) expectDuration('runMain', deadline, 'deadline to be a number of milliseconds');
  if (afterSignal !== undefined && afterSignal !== 'raise') {
    expectNumber('runMain', afterSignal, "afterSignal to be 'raise' or a whole number from 0 to 255", isExitCode);
  }
  return { signals, deadline, afterSignal };
}

/** Printing runs the value's own code, and a throw from that must not keep the process from cleaning up and exiting. */
function report(failure: unknown): void {
  try {
    // Alone, `undefined` or an empty line would not even say that something failed.
    console.error(failure || `runMain: the program failed with ${show(failure)}. Fail with an Error, to say why.`);
  } catch {
    console.error('runMain: the program failed with a value that cannot be printed.');
  }
}

function reportCutOff(grace: number): void {
  console.error(`runMain: a grace of ${grace} ms ran out, and the work that was left is canceled.`);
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

/** Calls `stop` when the reader of stdout or stderr has left, and `fail` for any other failed write. */
function onFailedWrite(stop: (code: number) => void, fail: (error: Error, stream: NodeJS.WriteStream) => void): void {
  // Without a listener a failed write would be an uncaught error, and printing that would fail in turn.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') stop(SIGPIPE_CODE);
      else if (error.code === 'EIO' && stream.isTTY) stop(codeOf('SIGHUP'));
      else fail(error, stream);
    });
  }
}

/** A program's one run, and how the process ends after it. */
class Main {
  private cancel = (): void => {};
  private cancelDeadline = (): void => {};
  /** The first signal that came. */
  private signal: string | undefined;
  /** The exit code that the first reason to cancel asks for. */
  private canceledWith: number | undefined;
  /** A failure makes the exit code 1, whatever else happens. */
  private hasFailed = false;
  /** Whether the reader of stdout or stderr has left. */
  private hasLostReader = false;
  /** Whether only the output is still waited for. */
  private hasEnded = false;

  constructor(private readonly options: RunMainOptions) {}

  run(future: Future<unknown, unknown>): void {
    process.once('beforeExit', this.onStuck);
    onSignals(this.options.signals, this.onSignal, (signal) => this.exitBy(signal));
    onFatalError((error) => {
      report(error);
      this.fail();
    });
    onFailedWrite(
      (code) => {
        this.hasLostReader ||= code === SIGPIPE_CODE;
        this.stop(code);
      },
      (error, stream) => {
        if (!this.hasFailed && stream === process.stdout) report(error);
        this.fail();
      },
    );
    countSends();
    this.cancel = observe(this.onState)(future);
  }

  private stop(code: number): void {
    if (this.canceledWith === undefined) onNextCutOff(reportCutOff);
    this.canceledWith ??= code;
    this.cancel();
  }

  private fail(): void {
    this.hasFailed = true;
    this.stop(1);
  }

  private readonly onStuck = (): void => {
    console.error('runMain: the Future can no longer settle, as nothing that it waits on is left.');
    // Also the code if the cleanup gets stuck in turn, and the process runs out by itself.
    process.exitCode = STUCK;
    this.stop(STUCK);
  };

  private readonly onSignal = (signal: string): void => {
    const { deadline = Infinity, afterSignal } = this.options;
    this.signal = signal;
    if (this.hasEnded) return this.leaveStalledReaders(signal);
    if (deadline !== Infinity) {
      this.cancelDeadline = observe((state) => {
        if (state.tag !== 'Resolved') return;
        this.endWithFailure(
          `runMain: the cleanup did not finish within the deadline of ${deadline} ms after ${signal}.`,
        );
      })(sleep(deadline));
    }
    this.stop(typeof afterSignal === 'number' ? afterSignal : codeOf(signal));
  };

  private readonly onState = (state: State<unknown, unknown>): void => {
    if (state.tag === 'Resolved') this.end();
    if (state.tag === 'Canceled') this.end(this.canceledWith);
    if (state.tag === 'Rejected') this.onFailure(state.reason);
    if (state.tag === 'Crashed') this.onFailure(state.exception);
  };

  /** A write that failed because its reader left is no fault of the program, even where a cancel cannot overrule it. */
  private onFailure(failure: unknown): void {
    if (!isBrokenPipe(failure)) return this.endWithFailure(failure);
    // A write's callback hears of the error before the stream's listeners do.
    setImmediate(() => (this.hasLostReader ? this.end(SIGPIPE_CODE) : this.endWithFailure(failure)));
  }

  private endWithFailure(failure: unknown): void {
    report(failure);
    this.hasFailed = true;
    this.end(1);
  }

  /** With no code, the status is the program's own. */
  private end(code?: number): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.cancelDeadline();
    process.off('beforeExit', this.onStuck);
    if (code !== undefined) process.exitCode = code;
    if (this.signal !== undefined) this.leaveStalledReaders(this.signal);
    void flushed().then(() => {
      if (this.hasFailed) process.exit(1);
      if (this.signal !== undefined && this.options.afterSignal === 'raise') dieOf(this.signal);
      process.exit(code ?? process.exitCode);
    });
  }

  /** Whoever sent the signal is waiting, so it is no longer for a reader to decide when the process ends. */
  private leaveStalledReaders(signal: string): void {
    onStall(() => {
      console.error(`runMain: some output was dropped after ${signal}, as its reader has stalled.`);
      if (this.hasFailed) process.exit(1);
      this.exitBy(signal);
    });
  }

  /** For a stop that is not clean, which must not have the code of one that is. */
  private exitBy(signal: string): void {
    if (this.options.afterSignal === 'raise') dieOf(signal);
    process.exit(codeOf(signal));
  }
}

/**
 * Runs a program's main Future, and exits when it has ended and its output and messages have left. A resolve exits with
 * `process.exitCode`, which is 0 unless the program set it. A rejection or a crash is printed to stderr, and exits with 1.
 *
 * These cancel the Future, and exit after its cleanup:
 *
 * - SIGINT and SIGTERM, with 130 and 143, and SIGHUP, with 129, unless the program has a listener of its own for it. A
 *   signal repeated within about 50 ms counts once. After that, a second signal exits at once.
 * - An uncaught error or unhandled rejection, which is printed, with 1, unless the program has a handler of its own.
 * - A Future that can no longer settle, which is reported, with 13.
 * - A reader of the output that leaves, with 141. A failure that is only the broken pipe is then not printed. Any other
 *   failed write gives 1.
 *
 * If the time of a `graceful` runs out after one of these, one line on stderr says so. The exit code stays.
 *
 * `signals` replaces the signals that cancel. `deadline` is how many milliseconds cleanup may take after one: then it
 * says so, and exits with 1. `afterSignal` is the exit code after a clean stop, such as 0 for a supervisor that takes 143
 * for a failure. With `'raise'` the process dies of the signal, which stops a shell's loop.
 *
 * After a signal and the cleanup, output is dropped if its reader takes nothing for a second. A finalizer that waits for
 * a write to such a reader is only ended by the `deadline`, or by a second signal.
 *
 * @example
 * import { runMain } from 'lawful-future/node';
 *
 * runMain(after(5)('tea').map(console.log), { deadline: 10_000, afterSignal: 'raise' });
 */
export function runMain(future: Future<unknown, unknown>, options?: RunMainOptions): void;
export function runMain(future: Future<unknown, unknown>): void;
export function runMain(future: Future<unknown, unknown>, ...rest: [options?: RunMainOptions, ...unknown[]]): void {
  if (!isFuture(future)) refuseAsFuture('runMain', 'a Future', future);
  // The `forEach` of an array, a Set or a Map passes a key and the collection too.
  const options = rest.length > 1 ? undefined : rest[0];
  new Main(checked(options)).run(future);
}
