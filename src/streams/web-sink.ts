import type { Node } from '../core/node.js';
import { isResolved, noop } from '../core/outcome.js';
import { awaiting } from '../outside/awaiting.js';
import { errorAfter, Sink, withPatience } from './sink.js';

export class WebSink extends Sink {
  private readonly writer: WritableStreamDefaultWriter<unknown>;
  private unflushed = 0;
  /** A stream does not say when its `start` is done, but it writes nothing before. */
  private hasStarted = false;
  private state: 'writing' | 'closing' | 'closed' = 'writing';

  constructor(stream: WritableStream<unknown>, ends: boolean) {
    super(ends);
    this.writer = stream.getWriter();
    this.writer.closed.catch(this.onFailure);
  }

  private readonly onFailure = (reason: unknown): void => this.fail(reason);

  private readonly onWritten = (): void => {
    this.hasStarted = true;
    this.unflushed--;
    this.changes.ring();
  };

  private readonly onClosed = (): void => {
    this.state = 'closed';
    this.changes.ring();
  };

  protected put(item: unknown): void {
    this.unflushed++;
    this.writer.write(item).then(this.onWritten, this.onFailure);
  }

  protected readonly hasRoom = (): boolean => this.unflushed === 0 || (this.writer.desiredSize ?? 0) > 0;

  protected flush(): void {
    if (!this.ends) return;
    this.state = 'closing';
    this.writer.close().then(this.onClosed, this.onFailure);
  }

  protected readonly isFlushed = (): boolean => (this.ends ? this.state === 'closed' : this.unflushed === 0);

  release(outcome: Node): Node | undefined {
    const aborts = this.ends && !isResolved(outcome);
    const aborting = aborts ? this.writer.abort(errorAfter(outcome)).catch(noop) : undefined;
    this.writer.releaseLock();
    // An abort waits for the write that is under way, which lasts for as long as the far end does not read.
    if (aborting === undefined || this.unflushed > 0) return undefined;
    const aborted = awaiting(() => aborting);
    // It also waits for the stream's own `start` or `close`.
    return this.hasStarted && this.state === 'writing' ? aborted : withPatience(aborted);
  }
}
