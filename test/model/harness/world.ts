// One play of a scenario on one side: its trace, its clock, what its runs share, and the cancel to inject.
import { EventEmitter } from 'node:events';
import { Clock } from './clock.js';
import { Ledger } from './ledger.js';
import { show } from './show.js';

export class World {
  readonly trace = [];
  readonly uncaught = [];
  readonly clock = new Clock();
  readonly ledger = new Ledger();
  readonly emitter = new EventEmitter().setMaxListeners(0);
  /** For each step so far, the runs that were under way. */
  readonly steps = [];
  /** The functions that settle what waits with no timer, oldest first. */
  readonly parked = [];
  runs = [];
  /** How many watched parts are running under each. */
  readonly inside = { limiter: 0, latest: 0 };
  /** When each watched part got past the rate limiter. */
  readonly starts = [];
  lastLifetime;
  memoized;
  puts = 0;
  readonly F;
  /** These three are made at their first use. */
  limit;
  latest;
  pace;
  readonly channel;
  private sharedDeferred;
  private promise;
  private names = 0;

  constructor(
    readonly side,
    readonly scenario,
    private readonly injection?,
  ) {
    this.F = side.api;
    this.channel = this.F.channel(scenario.capacity);
  }

  /** A value or an error message that is used only once. */
  fresh(prefix) {
    return prefix + ++this.names;
  }

  get deferred() {
    return (this.sharedDeferred ??= this.F.deferred());
  }

  /** One Promise for the whole play, so that waits come back to it after a cancel. */
  get longLivedPromise() {
    return (this.promise ??= this.side.promised((resolve) => this.parked.push(() => resolve('kept'))));
  }

  /** A crash that rejects this Promise has been reported, whether or not anything still waits on it. */
  told(promise) {
    if (promise instanceof Promise) promise.catch((error) => this.ledger.report(error));
    return promise;
  }

  /** Only the runtime has stores. */
  get store() {
    return this.side.storage?.getStore();
  }

  inStore(store, action) {
    return this.side.storage ? this.side.storage.run(store, action) : action();
  }

  expectStore(store, moment) {
    if (this.side.storage && this.store !== store) this.ledger.faults.push(`${moment} saw ${this.store}, not ${store}`);
  }

  log(line) {
    this.side.onLine?.(line, this.trace.length);
    this.trace.push(line);
  }

  /** A moment at which user code has control, and so may cancel. */
  step(line) {
    this.log(line);
    const { injection } = this;
    const index = this.steps.push(injection ? undefined : this.runs.filter((run) => run.isLive)) - 1;
    if (injection?.step !== index) return;
    const cancel = () => this.runs[injection.run].cancel();
    if (injection.microtasks) this.side.defer(cancel, injection.microtasks);
    else cancel();
  }

  microtask(action) {
    this.side.defer(() => {
      try {
        action();
      } catch (error) {
        this.ledger.uncaught(error);
        this.uncaught.push(show(error));
      }
    }, 1);
  }
}
