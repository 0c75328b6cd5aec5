// How Node's streams and readline interfaces are read and told to stop: as leaving a `for await` would, also while idle.
import { noop } from '../core/outcome.js';
import { fieldOf, hasMethod, tagOf } from '../core/probe.js';
import { dropLaterErrors, iteratorCursor, type AnyIterator, type Cursor } from './cursors.js';

interface NodeStream {
  read(size: number): unknown;
  destroy(error?: Error): unknown;
  on(name: string, listener: () => void): unknown;
  removeListener(name: string, listener: () => void): unknown;
  socket?: unknown;
}

function isNodeStream(value: unknown): value is NodeStream {
  return ['read', 'pipe', 'on', 'destroy'].every((method) => hasMethod(value, method));
}

/** Node's own iterator takes `return` only between two chunks, so this does its work while it is idle. */
function destroy(stream: NodeStream): void {
  if (fieldOf(stream, 'destroyed')) return;
  const request = fieldOf(stream, 'req');
  // The response to a client's request.
  if (hasMethod(request, 'setHeader') && hasMethod(request, 'abort')) return void request.abort();
  // A request that a server got. Its socket stays open, so that the handler can still answer.
  if (typeof fieldOf(stream, '_dumped') === 'boolean') stream.socket = null;
  stream.destroy(Object.assign(new Error('The operation was aborted'), { name: 'AbortError', code: 'ABORT_ERR' }));
}

function nodeCursor(stream: NodeStream, iterator: AnyIterator): Cursor {
  let hasStarted = false;
  return {
    next() {
      hasStarted = true;
      return iterator.next();
    },
    close(isIdle) {
      dropLaterErrors(stream);
      if (hasStarted && !isIdle) return Promise.resolve(iterator.return?.());
      destroy(stream);
      // It is answered only after the read that was given up on.
      Promise.resolve(iterator.return?.()).catch(noop);
      return undefined;
    },
    stopsWhileIdle: true,
    patience: Infinity,
  };
}

/** The stream of one of Node's own iterators. That is a generator up to some version, and a plain object after it. */
function streamBehind(iterator: AnyIterator): NodeStream | undefined {
  const stream = fieldOf(iterator, 'stream');
  if (!isNodeStream(stream)) return undefined;
  const isNodes = tagOf(iterator) === 'AsyncGenerator' || Object.keys(iterator).join() === 'next,return,throw,stream';
  return isNodes ? stream : undefined;
}

const SIGNS_OF_LIFE = ['readable', 'end', 'error', 'close'];

/**
 * Node's iterator destroys its stream at `return`, unless it was told not to, and only once it has started. Nothing shows
 * what it was told. So this starts it, on a chunk that is not the stream's.
 */
function startIdle(stream: NodeStream, cursor: Cursor): void {
  if (Object.hasOwn(stream, 'read')) return;
  stream.read = () => '';
  try {
    cursor.next().then(noop, noop);
  } finally {
    Reflect.deleteProperty(stream, 'read');
  }
}

/**
 * For `stream.iterator()`, which may leave its stream open for the next reader. A `next` that has been given up on would
 * still take a chunk. So it is called only once the stream has something to say.
 */
function borrowingCursor(stream: NodeStream, cursor: Cursor): Cursor {
  let stopWaiting: (() => void) | undefined;
  const next: Cursor['next'] = () =>
    new Promise((resolve) => {
      const answer = (result: ReturnType<Cursor['next']>): void => {
        stopWaiting = undefined;
        for (const name of SIGNS_OF_LIFE) stream.removeListener(name, ask);
        resolve(result);
      };
      const ask = (): void => answer(cursor.next());
      stopWaiting = () => answer(Promise.resolve({ done: true, value: undefined }));
      for (const name of SIGNS_OF_LIFE) stream.on(name, ask);
      stream.read(0);
    });
  return {
    ...cursor,
    next: () => (fieldOf(stream, 'readable') && fieldOf(stream, 'readableLength') === 0 ? next() : cursor.next()),
    close(isIdle) {
      if (stopWaiting !== undefined) startIdle(stream, cursor);
      stopWaiting?.();
      return cursor.close(isIdle);
    },
  };
}

interface Readline {
  readonly input: NodeStream;
  close(): void;
}

function isReadline(value: unknown): value is Readline {
  return hasMethod(value, 'setPrompt') && hasMethod(value, 'close') && isNodeStream(fieldOf(value, 'input'));
}

/** Readline's own iterator only stops listening, which leaves the file or socket open for good once it is paused. */
function readlineCursor(lines: Readline, iterator: AnyIterator): Cursor {
  return {
    next: () => iterator.next(),
    close() {
      const { input } = lines;
      const returned = Promise.resolve(iterator.return?.());
      lines.close();
      // Standard input is the process's, and may be read again. Closing has paused it.
      if (fieldOf(input, 'fd') === 0) return returned;
      dropLaterErrors(input);
      destroy(input);
      return returned;
    },
    stopsWhileIdle: true,
    patience: Infinity,
  };
}

const CLOSED_BEFORE =
  'The readline interface had closed before it was read, so its lines are lost. Make it inside source(() => …).';
const CUT_OFF = 'The input of the readline interface was destroyed before its end.';

/** Readline never answers if it has closed before its first read, or if its input is destroyed with no error. */
function failingWhenStuck(lines: Readline, cursor: Cursor): Cursor {
  const { input } = lines;
  if (fieldOf(lines, 'closed')) {
    const next: Cursor['next'] = () =>
      new Promise((resolve, reject) => {
        // An iterator that was made in time has its answer ready, and comes first.
        cursor.next().then(resolve, reject);
        void Promise.resolve().then(() => reject(new Error(CLOSED_BEFORE)));
      });
    return { ...cursor, next };
  }
  let isCutOff = false;
  const closeIfStuck = (): void => {
    // Closing ends the iterator, after the lines that it has.
    isCutOff = !fieldOf(lines, 'closed');
    if (isCutOff) lines.close();
  };
  // The owner of the interface may close it in a later listener for the same event.
  const onClose = (): void => void Promise.resolve().then(closeIfStuck);
  const stopListening = (): void => void input.removeListener('close', onClose);
  if (fieldOf(input, 'closed') === true) closeIfStuck();
  else input.on('close', onClose);
  return {
    ...cursor,
    atEnd() {
      stopListening();
      if (isCutOff) throw new Error(CUT_OFF, { cause: fieldOf(input, 'errored') ?? undefined });
    },
    close(isIdle) {
      stopListening();
      return cursor.close(isIdle);
    },
  };
}

/** `isOwn` says that the run opened the items itself. */
export function cursorOf(items: unknown, iterator: AnyIterator, isOwn: boolean): Cursor {
  if (isNodeStream(items)) return nodeCursor(items, iterator);
  const stream = streamBehind(iterator);
  if (stream !== undefined) return borrowingCursor(stream, iteratorCursor(items, iterator, isOwn));
  if (!isReadline(items)) return iteratorCursor(items, iterator, isOwn);
  // A two-way input that the caller opened, such as a socket, stays open: the caller may still have to answer on it.
  const closesInput = isOwn || fieldOf(items.input, 'writable') !== true;
  return failingWhenStuck(
    items,
    closesInput ? readlineCursor(items, iterator) : iteratorCursor(items, iterator, false),
  );
}
