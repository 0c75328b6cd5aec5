import type { Node } from '../core/node.js';
import { isResolved, UNIT } from '../core/outcome.js';
import { fieldOf } from '../core/probe.js';
import { chained } from '../core/steps.js';
import { onLastEvent } from '../outside/last-event.js';
import {
  awaitedSocketOf,
  carrierOf,
  classBehindPatch,
  closesItself,
  destroy,
  dropErrors,
  hasOwnReader,
  holdsData,
  http2StreamOf,
  isBusy,
  isCutShort,
  isGone,
  isResponse,
  isStdio,
  type NodeWritable,
  type Writing,
} from './node-writables.js';
import { errorAfter, Sink, withPatience } from './sink.js';

function closedEarly(options?: { cause: unknown }): Error {
  const error = new Error('The destination closed before all was written.', options);
  return Object.assign(error, { code: 'ERR_STREAM_PREMATURE_CLOSE' });
}

export class NodeSink extends Sink {
  private state: 'writing' | 'ending' | 'finished' = 'writing';
  private isFull = false;
  private isClosed: boolean;
  /** Whether the destination itself has failed. One that has only refused an item has not. */
  private isBroken = false;
  /** How many writes have yet to call back. They are counted only where no `'finish'` will tell of the flush. */
  private unflushed = 0;
  /** Set when the run has left such writes behind. */
  private afterLastWrite: (() => void) | undefined = undefined;
  /** Kept, as a response lets go of its socket before it tells of its finish. */
  private readonly carrier: unknown;
  private readonly willClose: boolean;
  private readonly unpatched: Writing | undefined;
  /** An answer to HEAD has no body. HTTP/1 ignores what is written to it, but HTTP/2 stalls. */
  private readonly ignoresItems: boolean;
  private readonly removers: (() => unknown)[] = [];

  constructor(
    private readonly stream: NodeWritable & Writing,
    ends: boolean,
  ) {
    super(ends && !isStdio(stream));
    const http2Stream = http2StreamOf(stream);
    const awaitedSocket = awaitedSocketOf(stream);
    this.carrier = awaitedSocket ?? carrierOf(stream);
    this.willClose = closesItself(stream);
    this.unpatched = classBehindPatch(stream);
    this.ignoresItems = fieldOf(http2Stream, 'headRequest') === true;
    this.isClosed = fieldOf(stream, 'destroyed') === true;
    this.listen(stream, 'drain', () => (this.isFull = false));
    this.listen(stream, 'error', (error) => this.break(error));
    this.listen(stream, 'finish', () => this.onFinish());
    this.listen(http2Stream ?? stream, 'close', () => this.onClose());
    if (awaitedSocket) this.listenForClose(awaitedSocket);
    if (isGone(stream) || isGone(this.carrier) || fieldOf(stream, 'writableEnded')) {
      // Newer versions of Node give a waiting response an error of their own when its client leaves.
      this.break(isGone(awaitedSocket) ? closedEarly() : (fieldOf(stream, 'errored') ?? closedEarly()));
    }
  }

  private listen(emitter: NodeWritable, name: string, hear: (error: Error) => unknown): void {
    const listener = (error: Error): void => {
      hear(error);
      this.changes.ring();
    };
    emitter.on(name, listener);
    this.removers.push(() => emitter.removeListener(name, listener));
  }

  /** The responses of one connection share a listener, as Node would warn of a leak at the eleventh. */
  private listenForClose(socket: NodeWritable): void {
    const attach = (listener: (event: unknown) => void) => {
      socket.on('close', listener);
      return () => void socket.removeListener('close', listener);
    };
    this.removers.push(
      onLastEvent(socket, attach, () => {
        this.onClose();
        this.changes.ring();
      }),
    );
  }

  private break(error: unknown): void {
    this.isBroken = true;
    this.fail(error);
  }

  private onFinish(): void {
    if (this.state === 'ending' && !isCutShort(this.stream, this.carrier)) this.state = 'finished';
    else this.break(closedEarly());
  }

  private onClose(): void {
    this.isClosed = true;
    if (this.state !== 'finished') this.break(closedEarly());
  }

  private readonly onWritten = (error?: Error | null): void => {
    // A handler gets one code for a client that has left, whether a write or the close tells of it first.
    const hasClientLeft = isResponse(this.stream) && isGone(this.carrier);
    if (hasClientLeft) return this.break(closedEarly(error ? { cause: error } : undefined));
    if (error) return this.break(error);
    if (--this.unflushed === 0) this.afterLastWrite?.();
    this.changes.ring();
  };

  protected put(item: unknown): void {
    if (this.ignoresItems) return;
    if (this.ends || this.unpatched) {
      this.isFull = this.stream.write(item) === false;
    } else {
      this.isFull = this.stream.write(item, this.onWritten) === false;
      this.unflushed++;
    }
  }

  protected readonly hasRoom = (): boolean => !this.isFull;

  /** Where no write could be given a callback, an empty one behind them all tells when they have gone out. */
  private countPatchedWrites(): void {
    if (this.unpatched === undefined || this.unflushed > 0 || !holdsData(this.stream)) return;
    this.unflushed++;
    this.unpatched.write.call(this.stream, '', this.onWritten);
  }

  protected flush(): void {
    // HTTP/2 tells of room, and not of a failure, when a reset has thrown away what it held.
    if (fieldOf(this.carrier, 'rstCode')) return this.break(closedEarly());
    if (!this.ends) return this.countPatchedWrites();
    this.state = 'ending';
    this.stream.end();
  }

  protected readonly isFlushed = (): boolean =>
    this.ends ? this.state === 'finished' && (this.isClosed || !this.willClose) : this.unflushed === 0;

  release(outcome: Node): Node {
    const closed = this.ends && !isResolved(outcome) ? this.destroy(errorAfter(outcome)) : this.leave();
    return chained(closed, () => {
      for (const remove of this.removers) remove();
      return UNIT;
    });
  }

  private destroy(error: Error): Node {
    const mayStall = this.state !== 'writing' || isBusy(this.stream);
    dropErrors(this.stream);
    destroy(this.stream, error);
    if (!this.willClose || this.isClosed) return UNIT;
    const closed = this.until(() => this.isClosed);
    return mayStall ? withPatience(closed) : closed;
  }

  /** What the run has set off may fail after it has left. All other errors are for the stream's owner. */
  private leave(): Node {
    const { stream } = this;
    if (this.ends) {
      // A peer may still reset the connection.
      if (!this.isClosed && !hasOwnReader(stream)) dropErrors(stream);
    } else if (this.isBroken) {
      dropErrors(stream);
    } else {
      if (!fieldOf(stream, 'writableEnded')) this.countPatchedWrites();
      if (this.unflushed > 0) this.afterLastWrite = dropErrors(stream);
    }
    return UNIT;
  }
}
