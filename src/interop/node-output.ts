// Output, for runMain: `process.exit` drops what stdout, stderr and the channel to a parent have not yet passed on.
import { fieldOf, hasMethod } from '../core/probe.js';
import { fromHost, hostDid } from '../runtime/host.js';
import { hiddenField, queuedIn } from './node-internals.js';
import { unsentMessages } from './node-messages.js';

/** Readers that take nothing for this long have stalled. */
const STALL_MS = 1000;

/** How often to look at a queue that has no event. */
const LOOK_MS = 20;

function unsentOutput(stream: NodeJS.WriteStream): number {
  return queuedIn(fieldOf(stream, '_handle')) ?? stream.writableLength;
}

function written(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => {
    // A turn later, so that a failed write has been reported by then.
    const done = (): unknown => setImmediate(resolve);
    // Bun calls an empty write back at once, ahead of those that still wait in its FileSink.
    const sink = hiddenField(stream, 'kWriteStreamFastPath');
    if (stream.writableEnded) stream.end(done);
    else if (hasMethod(sink, 'flush')) void Promise.resolve(fromHost(() => sink.flush())).then(done, done);
    else stream.write('', done);
  });
}

/** Resolves when all that was written or sent has left, or cannot. */
export async function flushed(): Promise<void> {
  await Promise.all([written(process.stdout), written(process.stderr)]);
  while (unsentMessages() > 0) await new Promise((resolve) => setTimeout(resolve, LOOK_MS));
}

/** Calls `giveUp` once no reader has taken anything for a second. A reader that is only slow is waited for. */
export function onStall(giveUp: () => void): void {
  const unsent = (): number => unsentOutput(process.stdout) + unsentOutput(process.stderr) + unsentMessages();
  let before = unsent();
  // Looks are counted, not time: while the event loop is held up, a reader has no chance to take more.
  let idleLooks = 0;
  const looking = setInterval(() => {
    const now = unsent();
    idleLooks = now < before ? 0 : idleLooks + 1;
    before = now;
    if (idleLooks < STALL_MS / LOOK_MS) return;
    clearInterval(looking);
    giveUp();
  }, LOOK_MS);
}

/** What writing to a pipe gives once its reader has left: the failed write, or the close that follows it. */
const BROKEN_PIPE: unknown[] = ['EPIPE', 'ERR_STREAM_PREMATURE_CLOSE'];

/** How far causes are followed, as they may form a cycle. */
const MAX_CAUSES = 10;

/** Whether a failure is a broken pipe, is caused by one, or joins nothing but such failures. */
export function isBrokenPipe(failure: unknown, depth = 0): boolean {
  if (depth > MAX_CAUSES) return false;
  try {
    if (BROKEN_PIPE.includes(fieldOf(failure, 'code'))) return true;
    const errors = fieldOf(failure, 'errors');
    const parts: unknown[] = Array.isArray(errors) && errors.length > 0 ? errors : [fieldOf(failure, 'cause')];
    return parts.every((part) => isBrokenPipe(part, depth + 1));
  } catch {
    // A getter that throws must not keep the process from exiting.
    return false;
  }
}

/**
 * Undoes what the host does to the terminal and the pipes that the process shares with others. `process.exit` does so
 * itself, but dying of a signal does not.
 */
export function restoreStdio(): void {
  hostDid(() => process.stdin.isRaw && process.stdin.setRawMode(false));
  for (const name of ['stdin', 'stdout', 'stderr'] as const) {
    const handle = fromHost(() => fieldOf(process[name], '_handle'));
    if (hasMethod(handle, 'setBlocking')) hostDid(() => handle.setBlocking(true));
  }
}
