// How each kind of async source is read and told to stop. A stream is closed as leaving a `for await` would close it.
import { disposeKey } from '../core/disposable.js';
import { noop } from '../core/outcome.js';
import { fieldOf, hasMethod, tagOf } from '../core/probe.js';

export interface Cursor {
  next(): PromiseLike<IteratorResult<unknown, unknown>>;
  /** `isIdle` says that a `next` is unanswered. Returns what to wait for, if anything. */
  close(isIdle: boolean): Promise<unknown> | undefined;
  /** Whether `close` takes effect while a `next` is unanswered. */
  readonly stopsWhileIdle: boolean;
  /** How many milliseconds a `close` that began while idle is waited for. A hang would hold up every outer finalizer. */
  readonly patience: number;
}

/** An async generator takes no `return` until it has answered, and if it is idle it never will. */
const ITERATOR_PATIENCE = 100;

/** A web stream stops at once, and may take its time to clean up. But its cancel may also wait on an idle generator. */
const WEB_STREAM_PATIENCE = 5000;

type AnyIterator = AsyncIterator<unknown, unknown>;

/** What fails after the run has left is dropped. On an emitter with no listener, it would end the process. */
function dropLaterErrors(items: unknown): void {
  if (hasMethod(items, 'on') && hasMethod(items, 'emit')) items.on('error', noop);
}

/**
 * A generator that has not started takes `return` without running its `finally` block, where such items as `opendir`'s
 * close themselves. Returns the function that closes them in its place, if they have one.
 */
export function closerOfUnread(items: unknown, iterator: unknown): (() => unknown) | undefined {
  if (iterator === items || !tagOf(iterator).endsWith('Generator')) return undefined;
  for (const key of [disposeKey('asyncDispose'), disposeKey('dispose'), 'close']) {
    if (hasMethod(items, key)) return () => items[key]!();
  }
  return undefined;
}

function iteratorCursor(items: unknown, iterator: AnyIterator, isOwn: boolean): Cursor {
  let closeUnread = isOwn ? closerOfUnread(items, iterator) : undefined;
  return {
    next() {
      closeUnread = undefined;
      return iterator.next();
    },
    close() {
      dropLaterErrors(items);
      if (closeUnread) return Promise.resolve(closeUnread());
      return iterator.return && Promise.resolve(iterator.return());
    },
    stopsWhileIdle: false,
    patience: ITERATOR_PATIENCE,
  };
}

interface NodeStream {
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
  const onClose = (): void => {
    // Closing ends the iterator, after the lines that it has.
    isCutOff = !fieldOf(lines, 'closed');
    if (isCutOff) lines.close();
  };
  const stopListening = (): void => void input.removeListener('close', onClose);
  if (fieldOf(input, 'closed') === true) onClose();
  else input.on('close', onClose);
  const check = (step: IteratorResult<unknown, unknown>): IteratorResult<unknown, unknown> => {
    if (step.done) stopListening();
    if (step.done && isCutOff) throw new Error(CUT_OFF, { cause: fieldOf(input, 'errored') ?? undefined });
    return step;
  };
  return {
    ...cursor,
    next: () => cursor.next().then(check),
    close(isIdle) {
      stopListening();
      return cursor.close(isIdle);
    },
  };
}

/** `isOwn` says that the run opened the items itself. */
export function cursorOf(items: unknown, iterator: AnyIterator, isOwn: boolean): Cursor {
  if (isNodeStream(items)) return nodeCursor(items, iterator);
  if (!isReadline(items)) return iteratorCursor(items, iterator, isOwn);
  // A two-way input that the caller opened, such as a socket, stays open: the caller may still have to answer on it.
  const closesInput = isOwn || fieldOf(items.input, 'writable') !== true;
  return failingWhenStuck(
    items,
    closesInput ? readlineCursor(items, iterator) : iteratorCursor(items, iterator, false),
  );
}

export function isWebStream(value: unknown): value is ReadableStream<unknown> {
  return hasMethod(value, 'getReader') && hasMethod(value, 'cancel');
}

/** Through a reader, which unlike the stream's own iterator can cancel while a read is unanswered. */
export function webCursor(stream: ReadableStream<unknown>): Cursor {
  const reader = stream.getReader();
  // Asked for now: once the lock is released, `closed` always rejects.
  const hadFailed = reader.closed.then(
    () => false,
    () => true,
  );
  return {
    async next() {
      try {
        const step = await reader.read();
        if (step.done) reader.releaseLock();
        return step;
      } catch (thrown) {
        reader.releaseLock();
        throw thrown;
      }
    },
    async close() {
      const canceling = reader.cancel();
      reader.releaseLock();
      try {
        await canceling;
      } catch (thrown) {
        // Canceling a stream that has failed only repeats that failure, which is a read's and not the cleanup's.
        if (!(await hadFailed)) throw thrown;
      }
    },
    stopsWhileIdle: true,
    patience: WEB_STREAM_PATIENCE,
  };
}
