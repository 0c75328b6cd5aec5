// The messages of a WebSocket from the `ws` package, as a Source. Each pass is a connection of its own.
//
// It reads through a stream, not through `on('message')`, so that a slow reader slows the sender down.
import { all, attempt, bracket, forEach, generate, once, reject, resolve, source, timeout } from 'lawful-future';
import type { Emit } from 'lawful-future';
import { createWebSocketStream, WebSocket } from 'ws';

/** A normal close, and one that gives no code. */
const CLEAN_CODES = [1000, 1005];

// Ending a socket that is still connecting emits an 'error', which ends the process if it has no listener.
const open = (url: string) => attempt(() => new WebSocket(url).on('error', () => {}));

function read(socket: WebSocket, connectMs: number, emit: Emit<string>) {
  const messages = source<string | Buffer>(() => createWebSocketStream(socket, { readableObjectMode: true }));
  // In one `all`, as messages may come with the handshake, and 'close' before the last of them has been handled.
  return all({
    opened: once('open')(socket).pipe(timeout(connectMs)),
    code: once<number>('close')(socket),
    handled: forEach(emit)(messages.map(String)),
  }).chain(({ code }) =>
    CLEAN_CODES.includes(code) ? resolve(undefined) : reject(new Error(`The WebSocket closed with code ${code}`)),
  );
}

/**
 * Rejects with `TimeoutError` if connecting takes over `connectMs`. It ends at a clean close. A connection that is dropped,
 * or closed with another code, is a rejection after the messages that did arrive.
 */
export const messagesFrom = (url: string, connectMs: number) =>
  generate((emit: Emit<string>) =>
    bracket(open(url))((socket) => socket.terminate())((socket) => read(socket, connectMs, emit)),
  );
