import type { Node } from '../core/node.js';
import { CANCELED, UNIT } from '../core/outcome.js';
import type { Agenda } from '../runtime/agenda.js';
import { finalized } from '../runtime/finalize.js';
import { Closer, leaving, withVerdict } from './closing.js';
import { FINISHED, mustWait, type Closing, type Consumer, type Reader, type Step } from './reader.js';

/** A reader of one other, which it may close by itself. It keeps the rules of ./reader.ts towards that one. */
export abstract class Stage implements Reader {
  /** Whether the items have given their end. */
  protected hasEnded = false;
  /** Whether the consumer has come back, and the items have not heard of it. */
  private owesRead = false;
  private readonly closer = new Closer();

  constructor(protected readonly items: Reader) {}

  /** Whether the closing of the items has begun. */
  protected get isClosed(): boolean {
    return this.closer.hasBegun;
  }

  get isClosing(): boolean | undefined {
    return this.isClosed || this.hasEnded || this.items.isClosing;
  }

  /** What a read gives. */
  protected abstract next(consumer: Consumer, agenda: Agenda): Step | Node;

  read(consumer: Consumer, agenda: Agenda): Step | Node {
    this.owesRead = true;
    const step = this.next(consumer, agenda);
    if (!mustWait(step) && !step.done) this.owesRead = false;
    return step;
  }

  protected readItems(consumer: Consumer, agenda: Agenda): Step | Node {
    this.owesRead = false;
    const step = this.items.read(consumer, agenda);
    if (!mustWait(step) && step.done) this.hasEnded = true;
    return step;
  }

  /** Whether the items' last item was handled, if this reader knows that better than its consumer. */
  protected verdict(): boolean | undefined {
    return this.owesRead || undefined;
  }

  /** Closes the items, unless they have ended. A second call waits for the first. */
  protected closeItems(closing: Closing): Node | undefined {
    if (this.hasEnded && !this.isClosed) return undefined;
    return this.closer.close(() => this.items.close(withVerdict(closing, () => this.verdict())));
  }

  /** A finalizer for a wait that wants no more items. It never waits for the consumer's closing, which may wait for it. */
  protected readonly leaveItems = (outcome: Node): Node | undefined =>
    this.isClosed ? undefined : this.closeItems(leaving(outcome));

  /** What a read gives once no more is wanted: a wait that closes the items, and then the end. */
  protected endEarly(): Step | Node {
    return this.isClosed ? FINISHED : finalized(UNIT, () => this.leaveItems(CANCELED));
  }

  close(closing: Closing): Node | undefined {
    return this.closeItems(closing);
  }
}
