// Output, for runMain: `process.exit` drops what stdout, stderr and the channel to a parent have not yet passed on.
import { fieldOf } from '../core/refuse.js';

/** Readers that take nothing for this long have stalled. */
const STALL_MS = 1000;

/** How often to look at a queue that has no event. */
const LOOK_MS = 20;

/**
 * The bytes that the system has yet to take from one of Node's handles. Nothing public shows how far one large write
 * has come, or what waits in the channel.
 */
function queuedIn(handle: unknown): number | undefined {
  const size = fieldOf(handle, 'writeQueueSize');
  return typeof size === 'number' ? size : undefined;
}

function unsentOutput(stream: NodeJS.WriteStream): number {
  return queuedIn(fieldOf(stream, '_handle')) ?? stream.writableLength;
}

/** Above 0 while something that was given to `process.send` has not left. */
function unsentMessages(): number {
  if (!process.connected) return 0;
  const channel = Object.getOwnPropertySymbols(process).find(({ description }) => description === 'kChannelHandle');
  // Messages wait here while the parent has not yet confirmed a socket that was sent before them.
  const held = fieldOf(process, '_handleQueue');
  return (queuedIn(channel && Reflect.get(process, channel)) ?? 0) + (Array.isArray(held) ? held.length : 0);
}

function written(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => {
    // A turn later, so that a failed write has been reported by then.
    const done = (): unknown => setImmediate(resolve);
    if (stream.writableEnded) stream.end(done);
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
