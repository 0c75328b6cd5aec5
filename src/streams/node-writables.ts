// How Node's writables differ from each other. They are told apart by their members, as this entry cannot import Node.
import { fieldOf, hasMethod } from '../core/probe.js';
import { fromHost, hostDid } from '../runtime/host.js';

/** The part of Node's `Writable` that `writeTo` uses. An HTTP response has it too. */
export interface NodeWritable {
  write(chunk: never, callback?: (error?: Error | null) => void): unknown;
  end(): unknown;
  destroy(): unknown;
  on(name: string, listener: (error: Error) => void): unknown;
  removeListener(name: string, listener: (error: Error) => void): unknown;
}

export function isNodeWritable(value: unknown): value is NodeWritable {
  return ['write', 'end', 'destroy', 'on', 'removeListener'].every((method) => hasMethod(value, method));
}

/** Standard output or standard error. Those of a worker thread have no mark. */
export function isStdio(stream: NodeWritable): boolean {
  if (fieldOf(stream, '_isStdio') === true) return true;
  return ['stdout', 'stderr'].some((name) => fromHost(() => fieldOf(globalThis.process, name)) === stream);
}

/** Whether it closes by itself when it has finished, as a file does, and says so. A socket may still be reading. */
export function closesItself(stream: NodeWritable): boolean {
  const state = fieldOf(stream, '_writableState');
  const isOneWay = !hasMethod(stream, 'read') || fieldOf(stream, 'readable') === false;
  return isOneWay && Boolean(fieldOf(state, 'autoDestroy') && fieldOf(state, 'emitClose'));
}

/** Whether it is still opening, or has a write under way. */
export function isBusy(stream: NodeWritable): boolean {
  return fieldOf(fieldOf(stream, '_writableState'), 'constructed') === false || holdsData(stream);
}

export function holdsData(stream: unknown): boolean {
  return Boolean(fieldOf(stream, 'writableLength'));
}

/** A transform such as gzip, and not a connection. What fails in it after the last write is for its reader to hear. */
export function hasOwnReader(stream: NodeWritable): boolean {
  return fieldOf(stream, 'readable') === true && !hasMethod(stream, 'setTimeout');
}

/** A `write` as it is called, which the public type is too strict for. */
export interface Writing {
  write(chunk: unknown, callback?: (error?: Error | null) => void): unknown;
}

/** The stream's class, if middleware has replaced its `write`. Such a `write` often drops the callback. */
export function classBehindPatch(stream: NodeWritable): Writing | undefined {
  const prototype: unknown = Object.getPrototypeOf(stream);
  const takesBytes = fieldOf(stream, 'writableObjectMode') !== true && 'writableLength' in stream;
  return takesBytes && hasMethod(prototype, 'write') && prototype.write !== fieldOf(stream, 'write')
    ? prototype
    : undefined;
}

export function isResponse(stream: NodeWritable): boolean {
  return hasMethod(stream, 'writeHead');
}

/** The stream under an HTTP/2 response. The response itself shows little of what has become of it. */
export function http2StreamOf(response: NodeWritable): NodeWritable | undefined {
  const stream = fieldOf(response, 'stream');
  return isResponse(response) && isNodeWritable(stream) ? stream : undefined;
}

/** What carries the bytes: the socket or HTTP/2 stream of a response, or else the writable itself. */
export function carrierOf(stream: NodeWritable): unknown {
  return (isResponse(stream) ? (http2StreamOf(stream) ?? fieldOf(stream, 'socket')) : undefined) ?? stream;
}

/** The connection of a pipelined response that waits for its turn. Until then, the response hears nothing of it. */
export function awaitedSocketOf(response: NodeWritable): NodeWritable | undefined {
  const socket = fieldOf(fieldOf(response, 'req'), 'socket');
  return isResponse(response) && fieldOf(response, 'socket') === null && isNodeWritable(socket) ? socket : undefined;
}

/** Whether it can carry no more. This shows before any event tells of it. */
export function isGone(stream: unknown): boolean {
  return fieldOf(stream, 'destroyed') === true || Boolean(fieldOf(stream, 'errored') ?? fieldOf(stream, 'rstCode'));
}

/** Whether a `'finish'` is untrue. HTTP tells of one also when the peer has left before the last bytes went out. */
export function isCutShort(stream: NodeWritable, carrier: unknown): boolean {
  if (fieldOf(carrier, 'rstCode')) return true;
  return carrier !== stream && isGone(carrier) && fieldOf(carrier, 'writableFinished') !== true;
}

/** Destroys it so that the far end sees a failure, wherever there is a way to tell it. */
export function destroy(stream: NodeWritable & { destroy(error: Error): unknown }, error: Error): void {
  // On bare TCP, and so in HTTP/1.0, a connection that closes has said all that it had to say. Only a reset differs.
  const socket = fieldOf(stream, 'useChunkedEncodingByDefault') === false ? carrierOf(stream) : stream;
  // Node's reset waits for a socket to connect, and leaves one open for good if it has begun to shut down.
  const isShuttingDown = fieldOf(socket, 'writableEnded') === true && !holdsData(socket);
  if (hasMethod(socket, 'resetAndDestroy') && !isGone(socket) && !fieldOf(socket, 'pending') && !isShuttingDown) {
    // It throws for TLS and for pipes.
    hostDid(() => socket.resetAndDestroy());
  }
  stream.destroy(error);
}

/** How many runs have asked for each stream's errors to be dropped. They share one listener. */
const droppers = /*#__PURE__*/ new WeakMap<NodeWritable, number>();

function dropError(): void {}

/** Keeps an `'error'` that no one listens for from ending the process. Returns the function that undoes this. */
export function dropErrors(stream: NodeWritable): () => void {
  const count = (change: number): void => {
    const runs = (droppers.get(stream) ?? 0) + change;
    droppers.set(stream, runs);
    stream.removeListener('error', dropError);
    if (runs > 0) stream.on('error', dropError);
  };
  count(1);
  return () => count(-1);
}
