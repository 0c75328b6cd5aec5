// One run of a pipeline: its clock, its trace, its books, and the one thing that is done to it.
import { Clock } from '../../model/harness/clock.js';

export class World {
  readonly clock = new Clock();
  readonly trace = [];
  /** Each has a `kind`, which names no item or error, so that shrinking can keep to it, and a `subject`. */
  readonly faults = [];
  /** For each step so far, how the function that it is in can fail. */
  readonly steps = [];
  /** The steps in a user's function at which an `emit` could lose its race. */
  readonly stepsWithRival = new Set();
  /** What the garbage collector would call after the run. */
  readonly collections = [];
  /** What is open now. */
  readonly resources = new Set();
  /** Every error that the pipeline's own functions have made. */
  readonly failures = new Map();
  readonly uncaught = [];
  /** Every part that has been built. */
  readonly sites = [];
  /** The items that have reached the consumer, as text. */
  readonly received = [];
  /** What waits for the injection of a 'stop', a 'failed stop' or a 'withdrawal'. */
  readonly waiting = { stop: new Set(), rival: new Set() };
  /** What the passes of one part share, such as an emitter. */
  readonly shared = new Map();
  /** Checks that wait for the outer finalizer. */
  readonly atTheEnd = [];
  /** The lines of the trace at which the microtasks had run out. */
  readonly rests = [];
  /** The line of the first stop, cancel or failure. */
  disturbedAt = Infinity;
  stoppedBy;
  isCanceled = false;
  /** Whether a user's function has canceled the run, and no microtask has come since. */
  isCancelFromInside = false;
  /** Whether the outer finalizer has run. */
  isOver = false;
  ending;
  cancelRun;

  /** `F` is the package under test. `joint(items, onViolation)` is applied to the items between any two parts. */
  constructor(
    readonly F,
    readonly joint,
    readonly injection?,
  ) {}

  /** Returns the number of the line. */
  log(line) {
    return this.trace.push(line);
  }

  check(holds, kind, subject = '') {
    if (holds) return;
    this.faults.push({ kind, subject });
    this.log(`FAULT: ${kind} ${subject}`);
  }

  /** A moment at which a user's code has control. Returns the one of `failures` that is injected here, if any. */
  step(line, failures?) {
    this.log(line);
    const { injection } = this;
    if (failures && this.waiting.rival.size) this.stepsWithRival.add(this.steps.length);
    if (this.steps.push(failures) - 1 !== injection?.step) return undefined;
    if (failures?.includes(injection.kind)) return injection.kind;
    this.afterMicrotasks(injection.microtasks, () => this.inject(injection.kind));
    return undefined;
  }

  private inject(kind) {
    this.log(`INJECTED: ${kind}`);
    if (kind === 'cancel') return this.cancel();
    if (kind !== 'withdrawal') this.stoppedBy = kind;
    const waiting = this.waiting[kind === 'withdrawal' ? 'rival' : 'stop'];
    for (const wake of [...waiting]) if (waiting.has(wake)) wake();
  }

  disturb() {
    this.disturbedAt = Math.min(this.disturbedAt, this.trace.length);
  }

  /** Whether a job of the consumer is running, or cleaning up. */
  get isReaderBusy() {
    return this.sites.some(({ tokens }) => tokens.some(({ isInUse, taker }) => isInUse && !taker.parent));
  }

  cancel() {
    if (this.ending) return;
    this.isCanceled = true;
    this.isCancelFromInside = this.injection?.kind === 'cancel' && !this.injection.microtasks;
    this.microtask(() => (this.isCancelFromInside = false));
    this.disturb();
    this.cancelRun();
  }

  /** Calls `action` 'now', 'soon' (in a microtask), 'never', or after milliseconds. Returns what calls it off. */
  after(pace, action) {
    if (typeof pace === 'number') {
      const timer = this.clock.after(pace, action);
      return () => this.clock.clear(timer);
    }
    let isOff = pace === 'never';
    this.afterMicrotasks(pace === 'soon' ? 1 : 0, () => isOff || action());
    return () => void (isOff = true);
  }

  /** A Future that waits so long. */
  pause(pace) {
    return pace === 'now' ? this.F.resolve() : this.F.Future((_, resolve) => this.after(pace, resolve));
  }

  /** A Promise that waits so long. */
  promise(pace) {
    return new Promise((resolve) => this.after(pace, resolve));
  }

  private afterMicrotasks(count, action) {
    if (count) this.microtask(() => this.afterMicrotasks(count - 1, action));
    else action();
  }

  microtask(action) {
    void Promise.resolve().then(() => {
      try {
        action();
      } catch (error) {
        this.uncaught.push(error);
      }
    });
  }
}
