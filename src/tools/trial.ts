// One run of the program under test, from its start until all that it began has come to rest.
import { errorOf, isCrashed } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { noop } from '../core/outcome.js';
import { raise } from '../runtime/host.js';
import { WatchedRun, type SeenWait, type Watcher } from './watched.js';
import { realNow, realTurn } from './real-time.js';
import { describeWaits } from './report.js';

export interface Limits {
  readonly timeout: number;
  readonly maxWaits: number;
  readonly advance: (() => unknown) | undefined;
}

const FAKE_TIMERS = 'If fake timers are on, give the option advance, to move them.';

export class Trial implements Watcher {
  private readonly run: WatchedRun;
  private readonly ended: Promise<void>;
  private markEnded: () => void = noop;
  private outcome: Node | undefined = undefined;
  private canceledAt: SeenWait | undefined = undefined;
  /** The first wait beyond the limit. */
  private oneTooMany: SeenWait | undefined = undefined;
  private isFrozen = false;
  private isGivenUp = false;

  /** `target` is the wait to cancel at, of the `total` that the first run made. The first run has neither. */
  constructor(
    node: Node,
    private readonly limits: Limits,
    private readonly target?: number,
    private readonly total?: number,
  ) {
    this.run = new WatchedRun(node, this);
    this.ended = new Promise((resolve) => (this.markEnded = resolve));
  }

  get waits(): number {
    return this.run.waits;
  }

  get wasCanceled(): boolean {
    return this.canceledAt !== undefined;
  }

  onWait(wait: SeenWait): ReturnType<Watcher['onWait']> {
    const { maxWaits } = this.limits;
    // Shared work may outlive the run, for the sake of other waiters.
    if (this.outcome !== undefined) return 'proceed';
    if (wait.number === this.target) {
      this.canceledAt = wait;
      return 'cancel';
    }
    // What follows a cancel has an allowance of its own, so that even an endless program gets to clean up.
    const cancel = this.canceledAt ?? this.oneTooMany;
    if (wait.number - (cancel?.number ?? 0) <= maxWaits) return 'proceed';
    this.oneTooMany ??= wait;
    if (cancel === undefined) return 'cancel';
    this.isFrozen = true;
    return 'freeze';
  }

  onEnd(outcome: Node): void {
    this.outcome = outcome;
    this.markEnded();
    if (this.isGivenUp && isCrashed(outcome)) raise(errorOf(outcome));
  }

  /** Runs the program to its end, and gives its outcome. Throws if it goes beyond a limit. */
  async finish(): Promise<Node> {
    const { timeout, maxWaits } = this.limits;
    this.run.start();
    await this.untilEnd();
    if (this.oneTooMany !== undefined) {
      const advice =
        'If it is meant to go on for good, test a few rounds of it, with take or a race against sleep. If not, raise the option maxWaits.';
      throw this.giveUp(`made more than ${maxWaits} waits`, advice, [this.oneTooMany]);
    }
    if (this.outcome !== undefined) return this.outcome;

    const stuckAt = [...this.run.waiting.values()];
    if (!this.wasCanceled) {
      this.run.cancel();
      await this.untilEnd();
    }
    const advice = `If it is only slow, raise the option timeout. ${FAKE_TIMERS}`;
    throw this.giveUp(`did not end within ${timeout} ms`, advice, stuckAt);
  }

  /** Lets work that the run gave up on come back, for at most `grace` ms. */
  async rest(grace: number): Promise<void> {
    const { late, waiting } = this.run;
    const isAtRest = (): boolean => waiting.size === 0 && [...late.values()].every((hasArrived) => hasArrived);
    await this.until(isAtRest, grace);
    // For the callbacks that take a late value, such as `discard`.
    if (late.size > 0) await realTurn();
  }

  /** An error that says which run this is, and where it was canceled. */
  failure(what: string, details: readonly string[], options?: ErrorOptions): Error {
    const { canceledAt, run } = this;
    const waits = canceledAt ? [canceledAt, ...run.waitingAtCancel.filter((wait) => wait !== canceledAt)] : [];
    const when = canceledAt ? `after a cancel at wait ${canceledAt.number} of ${this.total}` : 'with no cancel';
    return new Error([`cancelAtEveryWait: ${when}, ${what}`, ...describeWaits(waits), ...details].join('\n'), options);
  }

  private giveUp(what: string, advice: string, stuckAt: readonly SeenWait[]): Error {
    const { outcome } = this;
    this.isGivenUp = true;
    const subject = this.wasCanceled ? 'the cleanup, or an uncancelable region,' : 'the program';
    const details = ['It was last seen here.', ...describeWaits(stuckAt)];
    if (!this.wasCanceled && outcome === undefined) details.push('It was then canceled, and still did not end.');
    const crash = outcome !== undefined && isCrashed(outcome) ? { cause: errorOf(outcome) } : undefined;
    if (crash) details.push(`It then crashed: ${crash.cause.message}`);
    return this.failure(`${subject} ${what}. ${advice}`, details, crash);
  }

  private untilEnd(): Promise<void> {
    return this.until(() => this.outcome !== undefined || this.isFrozen, this.limits.timeout, this.ended);
  }

  private async until(isDone: () => boolean, ms: number, sooner?: Promise<void>): Promise<void> {
    const deadline = realNow() + ms;
    // A last turn follows the deadline, so that a pause of the whole process does not count against the run.
    for (let isLast = false; !isDone() && !isLast;) {
      isLast = realNow() >= deadline;
      await realTurn(sooner);
      if (!isDone()) await this.advance();
    }
  }

  private async advance(): Promise<void> {
    const { advance } = this.limits;
    try {
      await advance?.();
    } catch (thrown) {
      this.isGivenUp = true;
      this.run.cancel();
      throw thrown;
    }
  }
}
