// How each kind of writable is written to, ended and destroyed.
import type { Node } from '../core/node.js';
import { isResolved, noop, rejected, UNIT } from '../core/outcome.js';
import { fieldOf, hasMethod } from '../core/probe.js';
import { isError, show } from '../core/show.js';
import { chained } from '../core/steps.js';
import { Bell } from '../runtime/bell.js';
import { Latch } from '../runtime/latch.js';
import { awaiting } from '../outside/awaiting.js';
import { abortError } from '../outside/controller.js';

/** The part of Node's `Writable` that `writeTo` uses. An HTTP response has it too. */
export interface NodeWritable {
  write(chunk: never, callback?: (error?: Error | null) => void): unknown;
  end(): unknown;
  destroy(): unknown;
  on(name: string, listener: (error: Error) => void): unknown;
  removeListener(name: string, listener: (error: Error) => void): unknown;
}

function closedEarly(): Error {
  const error = new Error('The destination closed before all was written.');
  return Object.assign(error, { code: 'ERR_STREAM_PREMATURE_CLOSE' });
}

/** One run's writing to a destination. Each of its Futures rejects with an Error once the destination has failed. */
export abstract class Sink {
  private readonly failure = new Latch();
  /** Never resolves. */
  readonly failed = this.failure.awaited;
  protected readonly changes = new Bell();

  /** `ends` says whether the destination is ended, or destroyed, with the run. */
  constructor(protected readonly ends: boolean) {}

  /** Writes, and waits until there is room for more. */
  write(item: unknown): Node {
    try {
      if (this.failure.outcome === undefined) this.put(item);
    } catch (thrown) {
      this.fail(thrown);
    }
    return this.failure.outcome ?? this.room();
  }

  protected fail(cause: unknown): void {
    const reason = isError(cause) ? cause : new Error(`The destination failed with ${show(cause)}.`, { cause });
    this.failure.settle(rejected(reason));
  }

  protected get hasFailed(): boolean {
    return this.failure.outcome !== undefined;
  }

  /** Waits until the condition holds, which is looked at again after each change. */
  protected until(holds: () => boolean): Node {
    return holds() ? UNIT : chained(this.changes.next(), () => this.until(holds));
  }

  protected abstract put(item: unknown): void;
  protected abstract room(): Node;
  /** Waits until all is flushed. */
  abstract finish(): Node;
  /** A finalizer. */
  abstract release(outcome: Node): Node | undefined;
}

class NodeSink extends Sink {
  private isFull = false;
  private unflushed = 0;
  private state: 'writing' | 'ending' | 'finished' = 'writing';
  private isClosed: boolean;
  /** Whether it closes by itself when it has finished, as a file does, and says so. A socket may still be reading. */
  private readonly willClose: boolean;

  private readonly listeners = Object.entries({
    drain: () => (this.isFull = false),
    error: (error: Error) => this.fail(error),
    finish: () => (this.state === 'ending' ? (this.state = 'finished') : this.fail(closedEarly())),
    close: () => {
      this.isClosed = true;
      if (this.state !== 'finished') this.fail(closedEarly());
    },
  }).map(([name, hear]) => ({
    name,
    listener: (error: Error): void => {
      hear(error);
      this.changes.ring();
    },
  }));

  constructor(
    private readonly stream: NodeWritable,
    ends: boolean,
  ) {
    // As with Node's own `pipe`, standard output and standard error stay open.
    super(ends && fieldOf(stream, '_isStdio') !== true);
    const state = fieldOf(stream, '_writableState');
    this.willClose =
      Boolean(fieldOf(state, 'autoDestroy') && fieldOf(state, 'emitClose')) && !hasMethod(stream, 'read');
    this.isClosed = fieldOf(stream, 'destroyed') === true;
    for (const { name, listener } of this.listeners) stream.on(name, listener);
    if (this.isClosed || fieldOf(stream, 'writableEnded')) this.fail(fieldOf(stream, 'errored') ?? closedEarly());
  }

  private readonly onWritten = (error?: Error | null): void => {
    if (error) return this.fail(error);
    this.unflushed--;
    this.changes.ring();
  };

  protected put(item: unknown): void {
    // Only where it is needed: middleware that wraps a response's `write` often takes no callback.
    const callback = this.ends ? [] : [this.onWritten];
    this.unflushed += callback.length;
    const stream: { write(chunk: unknown, ...callback: unknown[]): unknown } = this.stream;
    this.isFull = stream.write(item, ...callback) === false;
  }

  protected room(): Node {
    return this.until(() => !this.isFull);
  }

  finish(): Node {
    if (this.hasFailed) return this.failed;
    if (!this.ends) return this.until(() => this.unflushed === 0);
    this.state = 'ending';
    this.stream.end();
    const flushed = this.until(() => this.state === 'finished' && (this.isClosed || !this.willClose));
    return chained(flushed, () => (this.hasFailed ? this.failed : UNIT));
  }

  release(outcome: Node): Node {
    const { stream } = this;
    const destroys = this.ends && !isResolved(outcome);
    // What fails after the run has left is dropped. With no listener, it would end the process.
    if (destroys || this.hasFailed || this.unflushed > 0) this.dropLaterErrors();
    if (destroys) stream.destroy();
    const closed = this.until(() => !destroys || !this.willClose || this.isClosed);
    return chained(closed, () => {
      for (const { name, listener } of this.listeners) stream.removeListener(name, listener);
      return UNIT;
    });
  }

  private dropLaterErrors(): void {
    // One listener is enough, however many runs leave a stream that stays open.
    this.stream.removeListener('error', noop);
    this.stream.on('error', noop);
  }
}

class WebSink extends Sink {
  private readonly writer: WritableStreamDefaultWriter<unknown>;
  private unflushed = 0;

  constructor(stream: WritableStream<unknown>, ends: boolean) {
    super(ends);
    this.writer = stream.getWriter();
    this.writer.closed.catch(this.onFailure);
  }

  private readonly onFailure = (reason: unknown): void => this.fail(reason);

  private readonly onWritten = (): void => {
    this.unflushed--;
    this.changes.ring();
  };

  protected put(item: unknown): void {
    this.unflushed++;
    this.writer.write(item).then(this.onWritten, this.onFailure);
  }

  protected room(): Node {
    return this.until(() => this.unflushed === 0 || (this.writer.desiredSize ?? 0) > 0);
  }

  finish(): Node {
    if (!this.ends) return this.until(() => this.unflushed === 0);
    const closed = awaiting(() => this.writer.close().catch(this.onFailure));
    return chained(closed, () => (this.hasFailed ? this.failed : UNIT));
  }

  release(outcome: Node): Node | undefined {
    const aborting = this.ends && !isResolved(outcome) ? this.writer.abort(abortError()).catch(noop) : undefined;
    this.writer.releaseLock();
    // An abort waits for the write that is under way, and a stalled destination never ends that.
    return aborting && this.unflushed === 0 ? awaiting(() => aborting) : undefined;
  }
}

function isNodeWritable(value: unknown): value is NodeWritable {
  return ['write', 'end', 'destroy', 'on', 'removeListener'].every((method) => hasMethod(value, method));
}

function isWebWritable(value: unknown): value is WritableStream<unknown> {
  return hasMethod(value, 'getWriter');
}

/** Starts to listen to the destination, if it is one. */
export function sinkOf(destination: unknown, ends: boolean): Sink | undefined {
  if (isNodeWritable(destination)) return new NodeSink(destination, ends);
  return isWebWritable(destination) ? new WebSink(destination, ends) : undefined;
}
