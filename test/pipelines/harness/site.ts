// One part of a pipeline as it was built, and the books that its functions keep. A part that a `chain` function returns
// is built anew at each call.
import { PARTS } from '../parts/index.js';
import { Item, Token, tokensOf } from './items.js';

const THROW = ['throw'];
const THROW_OR_REJECT = ['throw', 'reject'];

export class Site {
  readonly name;
  readonly options;
  /** The items that this part makes, in order. */
  readonly tokens = [];
  /** The ways to the consumer: each part above, with what it does to the items that come this way. */
  readonly path;
  /** Whether it waits for something that will never come. */
  isIdle = false;
  /** Whether its `stop` has resolved. */
  isStopped = false;
  stoppedMs = Infinity;
  /** Whether a failure of this part has been handled by the `resumeWith` above it. */
  isReplaced = false;
  /** Whether the package need no longer wait for it. */
  isAbandoned = false;
  /** Whether the test of this `takeWhile` has refused an item. */
  hasRefused = false;
  /** The lines of the trace at which it was started, and at which its cleanup ended. */
  startedAt;
  closedAt;
  /** How things stood when it was told to close before its end. */
  left;

  /** `role` is what the parent does to these items. `origin` is the value that a function made this part of. */
  constructor(
    readonly world,
    readonly plan,
    readonly parent?,
    role?,
    readonly origin?,
  ) {
    this.name = plan.name;
    this.options = plan.options;
    this.path = parent ? [{ site: parent, from: this, ...role }, ...parent.path] : [];
    world.sites.push(this);
  }

  /** The site for one of its inputs. A `returned` one is the result of a user's function. */
  child(index, { origin = this.origin, isReturned = false } = {}) {
    const role = PARTS[this.plan.op].role(this.options, index);
    return Object.assign(new Site(this.world, this.plan.parts[index], this, role, origin), { isReturned });
  }

  /** The items of this part. */
  build() {
    const { world } = this;
    const items = PARTS[this.plan.op].make(world.F, this, this.options);
    return world.joint(items, (message) => world.check(false, `a reader's rule is broken: ${message}`, this.name));
  }

  input(index = 0) {
    return this.child(index).build();
  }

  /** An input, as a Source, for the operators that are methods. */
  source(index = 0) {
    return this.world.F.Source.from(this.input(index));
  }

  isUnder(site) {
    return this === site || this.path.some((above) => above.site === site);
  }

  /** A new item. `origin` is the value that it is made of. */
  item(text = this.name + (this.tokens.length + 1), origin = this.origin) {
    const token = new Token(this, text);
    this.tokens.push(token);
    if (origin !== undefined)
      for (const { made, onArrival } of tokensOf(origin)) {
        made.push(token);
        token.onArrival ??= onArrival;
      }
    return new Item(text, [token]);
  }

  items(count) {
    return Array.from({ length: count }, () => this.item());
  }

  /** A step at which nothing can fail. */
  step(what, failures?) {
    const { world } = this;
    world.check(!world.isOver || this.isAbandoned, 'a function was called after the outer finalizer', this.name);
    return world.step(`${this.name}: ${what}`, failures);
  }

  /** A step in a function whose throw is a crash. */
  call(what) {
    if (this.step(what, THROW)) throw this.crash();
  }

  /** A step that may also reject. It gives the Future to go on with. */
  attempt(what, value?) {
    const failure = this.step(what, THROW_OR_REJECT);
    if (failure === 'throw') throw this.crash();
    return failure ? this.world.F.reject(this.rejection()) : this.world.F.resolve(value);
  }

  /** A step of cleanup, which may crash by plan. */
  cleanUp() {
    this.closedAt = this.world.trace.length;
    if (this.step('cleans up', THROW) || this.options.cleanupCrashes) throw this.crash({ isOfCleanup: true });
  }

  /** A finalizer that waits as the options say, and then calls `close`. */
  finalizer(close) {
    const { cleanup } = this.options;
    const finish = () => (close(), this.cleanUp());
    return cleanup === 'now' ? finish() : this.world.pause(cleanup).map(finish);
  }

  crash(details?) {
    return this.failure('bug', { isCrash: true, mustBeReported: true, ...details });
  }

  rejection(details?) {
    return this.failure('no', details);
  }

  private failure(prefix, details) {
    const { world } = this;
    const error = new Error(`${prefix}${world.failures.size + 1}`);
    world.disturb();
    world.failures.set(error, { site: this, ...details });
    world.log(`${this.name}: fails with ${error.message}`);
    return error;
  }

  /** Opens something. Returns the function that closes it. */
  open(what) {
    const { world } = this;
    const resource = { site: this, what };
    world.resources.add(resource);
    return () => world.check(world.resources.delete(resource), `${what} was closed twice`, this.name);
  }

  leave() {
    const { clock, isReaderBusy } = this.world;
    this.left ??= { ms: clock.now, isReaderBusy };
  }

  expectClosed(moment) {
    for (const { site, what } of this.world.resources)
      this.world.check(!site.isUnder(this), `${what} was still open ${moment}`, site.name);
  }

  /**
   * For the start of new work. A part that runs beside its reader may hear of a stop or a cancel later.
   *
   * A body is canceled by the closing. When a user's function cancels the run, a part that waits in a child gets to that
   * closing only once the body has reached a wait or an `emit`. Nothing is lost, as that `emit` is canceled.
   */
  expectWanted(what, { isBody = false } = {}) {
    const { world } = this;
    this.startedAt ??= world.log(`${this.name}: is started`);
    for (const { site, runsBeside } of this.path) {
      if (runsBeside) return;
      world.check(!site.isStopped, `${what} after the stop`, this.name);
    }
    if (isBody && world.isCancelFromInside && this.path.some((above) => above.waitsInChild)) return;
    world.check(!world.isCanceled, `${what} after the cancel`, this.name);
  }

  /** For the making of an item by a part that makes none ahead. */
  expectAskedFor(what, details?) {
    const { plan, options, hasRefused } = this.parent;
    const hasEnough = plan.op === 'take' && this.tokens.filter((token) => token.isGiven).length >= options.n;
    this.world.check(!hasEnough && !hasRefused, `${what} after the last that ${plan.op} needs`, this.name);
    this.expectWanted(what, details);
  }
}
