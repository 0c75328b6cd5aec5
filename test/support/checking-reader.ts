// Stands between a reader and its consumer, and holds both to the rules in src/streams/reader.ts.
import { isCrashed } from '../../src/core/crash.js';
import { isRejected, UNIT } from '../../src/core/outcome.js';
import { finalized } from '../../src/runtime/finalize.js';
import { lazily } from '../../src/runtime/lazily.js';
import { sourceOf } from '../../src/sources/type-rep.js';
import { readerOf } from '../../src/streams/items.js';
import { itemStep, mustWait } from '../../src/streams/reader.js';

const isFailure = (outcome) => isRejected(outcome) || isCrashed(outcome);

export class CheckingReader {
  private isReading = false;
  private readonly runningWaits = new Set();
  private hasEnded = false;
  private hasFailed = false;
  /** Whether the reader has said that it is spent, at a read. */
  private wasSpent = false;
  /** Says whether the last item's offer is still to be accepted, by a consumer that has not been canceled. */
  private owesAccept = () => false;
  private isClosed = false;
  private isClosingOver = false;

  constructor(
    private readonly reader,
    private readonly onViolation,
  ) {}

  get isSpent() {
    return this.reader.isSpent;
  }

  get isClosing() {
    return this.reader.isClosing;
  }

  private forbid(isBroken, message) {
    if (isBroken) this.onViolation(message);
  }

  read(consumer, agenda) {
    this.forbid(this.isReading, 'a read within a read');
    this.forbid(this.runningWaits.size > 0, 'a read during a wait');
    this.forbid(this.hasEnded, 'a read after the end');
    if (this.owesAccept()) {
      this.forbid(true, 'a read before the last offer was accepted');
      // The same item would come again and again.
      throw new Error('An offer was dropped, and not accepted.');
    }
    this.wasSpent ||= this.reader.isSpent === true;
    this.isReading = true;
    try {
      const step = this.reader.read(consumer, agenda);
      if (mustWait(step)) return this.checkedWait(step);
      this.hasEnded = step.done;
      return step.done ? step : this.checkedItem(step, consumer);
    } catch (thrown) {
      this.fail();
      throw thrown;
    } finally {
      this.isReading = false;
    }
  }

  private fail() {
    this.forbid(this.wasSpent, 'a failure of a reader that was spent');
    this.hasFailed = true;
  }

  private checkedItem({ value, offer }, consumer) {
    this.forbid(this.hasFailed, 'an item after a failure');
    this.forbid(this.wasSpent, 'an item of a reader that was spent');
    if (offer === undefined) return itemStep(value);
    this.forbid(offer.isWithdrawn, 'an offer that was given though withdrawn');
    let isAccepted = false;
    this.owesAccept = () => !isAccepted && !offer.isWithdrawn && !consumer.interrupted;
    return itemStep(value, {
      get isWithdrawn() {
        return offer.isWithdrawn;
      },
      accept: (agenda) => {
        this.forbid(isAccepted, 'an offer that was accepted twice');
        this.forbid(offer.isWithdrawn, 'an offer that was accepted though withdrawn');
        isAccepted = true;
        offer.accept(agenda);
      },
    });
  }

  private checkedWait(wait) {
    return lazily(() => {
      const run = {};
      this.runningWaits.add(run);
      if (this.isClosingOver) this.expectWaitsToEnd();
      return finalized(wait, (outcome) => {
        this.runningWaits.delete(run);
        if (isFailure(outcome)) this.fail();
      });
    });
  }

  private forbidSoon(isBroken, message) {
    void Promise.resolve().then(() => this.forbid(isBroken(), message));
  }

  private expectWaitsToEnd() {
    for (const run of this.runningWaits)
      this.forbidSoon(() => this.runningWaits.has(run), 'a wait that suspends after the closing');
  }

  close(closing) {
    this.forbid(this.isClosed, 'a second close');
    this.forbid(this.hasEnded, 'a close after the end');
    this.isClosed = true;
    // A closing may wait for a consumer that still reads, even with nothing to clean up.
    const isSpent = this.reader.isSpent && closing.drainUntil === UNIT;
    const closed = this.reader.close(closing);
    if (closed === undefined) return this.endClosing();
    const cleanup = 'cleanup of a reader that was spent';
    if (isSpent) this.forbidSoon(() => !this.isClosingOver, cleanup);
    return finalized(closed, (outcome) => {
      this.forbid(isSpent && isFailure(outcome), cleanup);
      this.endClosing();
    });
  }

  private endClosing() {
    this.isClosingOver = true;
    this.expectWaitsToEnd();
  }
}

/** The same items as a Source, each pass of which calls `onViolation(message)` when either side breaks a rule. */
export const checked = (items, onViolation) =>
  sourceOf('checked', (depth) => new CheckingReader(readerOf('checked', items, depth), onViolation));
