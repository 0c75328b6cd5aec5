// Signals, for runMain: which ones stop a program, hearing them, and dying of one.
import { fieldOf, refuse } from '../core/refuse.js';
import { builtin } from '../runtime/host.js';
import { restoreStdio } from './node-output.js';

/** These have the same number on every system, and are all that is known where Node cannot be asked (before 20.16). */
const FIXED_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };

/** One Ctrl-C can arrive twice: from the terminal, and again from a parent such as `npm run` that passes it on. */
const ECHO_MS = 50;

/** How long to wait to die of a signal. Process 1 never does. */
const DYING_MS = 1000;

/** Tells runMain's listeners from the program's own, also those of another call or another copy of this module. */
const MARK = Symbol.for('lawful-future/runMain');

const marked = <F extends object>(listener: F): F => Object.assign(listener, { [MARK]: true });
const isMarked = (listener: object): boolean => MARK in listener;

function numberOf(signal: unknown): number | undefined {
  const numbers = builtin<typeof import('node:os')>('node:os')?.constants?.signals;
  return Object.entries({ ...FIXED_NUMBERS, ...numbers }).find(([name]) => name === signal)?.[1];
}

/** The code that a shell reports for a process that died of `signal`. */
export function codeOf(signal: string): number {
  return 128 + numberOf(signal)!;
}

export function expectSignals(signals: unknown): void {
  if (!Array.isArray(signals)) refuse('runMain', "signals to be an array of names, such as ['SIGTERM']", signals);
  for (const signal of signals) {
    if (numberOf(signal) !== undefined && signal !== 'SIGKILL' && signal !== 'SIGSTOP') continue;
    refuse('runMain', "the name of a signal that a program can catch, such as 'SIGTERM'", signal);
  }
}

/**
 * Listens only while the program does not. To listen always and step back when the signal comes would not do: a library
 * such as signal-exit steps back for any other listener too, and then no one would act. Left alone, such a library
 * stops listening and sends the signal again, and so this listener must be back by then.
 */
function listenUnlessClaimed(signal: NodeJS.Signals, listener: () => void): void {
  const update = (): void => {
    const listeners = process.listeners(signal);
    if (!listeners.every(isMarked)) process.off(signal, listener);
    else if (!listeners.includes(listener)) process.on(signal, listener);
  };
  // This event comes before its listener is added.
  process.on('newListener', (name: unknown) => name === signal && queueMicrotask(update));
  const onRemoved = (name: unknown): unknown => name === signal && update();
  process.on('removeListener', onRemoved);
  // `dieOf` removes every listener, and this one must then stay away.
  process.once('exit', () => process.off('removeListener', onRemoved));
  update();
}

/**
 * For Bun, which does not tell when a listener is removed. This one listens always, and steps back when the signal
 * comes. It does not for signal-exit, which has a listener for each of its loaded copies, and steps back itself.
 */
function listenAndStepBack(signal: NodeJS.Signals, listener: () => void): void {
  const copiesIn = (holder: object, key: PropertyKey): number => fieldOf<number>(fieldOf(holder, key), 'count') ?? 0;
  const unlessClaimed = (): void => {
    const copies =
      copiesIn(globalThis, Symbol.for('signal-exit emitter')) + copiesIn(process, '__signal_exit_emitter__');
    if (process.listeners(signal).filter((other) => !isMarked(other)).length <= copies) listener();
  };
  process.prependListener(signal, marked(unlessClaimed));
}

/** Calls `onFirst` for the first signal, and `onSecond` for a later one that is no echo of it. */
export function onSignals(
  signals: readonly string[] | undefined,
  onFirst: (signal: string) => void,
  onSecond: (signal: string) => void,
): void {
  let first: string | undefined;
  let mayEcho = true;
  const listenerFor = (signal: string): (() => void) =>
    marked(() => {
      if (first === undefined) {
        first = signal;
        onFirst(signal);
        // The immediate lets in an echo that came on time, but had to wait for a busy event loop.
        setTimeout(() => setImmediate(() => (mayEcho = false)), ECHO_MS).unref();
        return;
      }
      // A service manager may send SIGHUP right behind its SIGTERM.
      const isEcho = mayEcho && (signal === first || signal === 'SIGHUP');
      if (!isEcho) onSecond(signal);
    });

  for (const signal of new Set(signals ?? ['SIGINT', 'SIGTERM'])) process.on(signal, listenerFor(signal));
  // To many programs SIGHUP means "reload".
  const listen = process.versions.bun === undefined ? listenUnlessClaimed : listenAndStepBack;
  if (signals === undefined) listen('SIGHUP', listenerFor('SIGHUP'));
}

/** Dies of `signal`, after the 'exit' listeners. Where that cannot be, on Windows or as process 1, it exits with its code. */
export function dieOf(signal: string): never {
  process.once('exit', () => {
    if (process.platform === 'win32') return;
    restoreStdio();
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
    // Deno dies of it on another thread, which the exit could overtake.
    if (process.versions.deno !== undefined) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, DYING_MS);
  });
  return process.exit(codeOf(signal));
}
