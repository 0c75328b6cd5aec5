// The checks that need no model. The program's own callbacks keep these books.
import { namesIn, show } from './show.js';

/** A part of a program, with everything that is open in it or below it. */
export class Scope {
  open = new Set();

  constructor(readonly outer?) {}
}

export class Ledger {
  faults = [];
  readonly everything = new Scope();
  readonly put = [];
  readonly taken = [];
  mayLoseItems = false;
  /** For each item that was emitted: how often it has been read or dropped, and how its `emit` ended. */
  private readonly emitted = new Map();
  private readonly raised = new Set();
  private readonly reported = new Set();
  private readonly unattended = new Set();

  check(holds, fault) {
    if (!holds) this.faults.push(fault);
  }

  /** Opens a resource, a computation, a generator or an iterator. Returns the function that closes it, once. */
  hold(scope, name) {
    const entry = { name };
    for (let each = scope; each; each = each.outer) each.open.add(entry);
    return () => {
      this.check(scope.open.has(entry), `${name} was closed twice`);
      for (let each = scope; each; each = each.outer) each.open.delete(entry);
    };
  }

  /** This is what makes releases go innermost first, and a next step wait for the cleanup before it. */
  expectQuiet(scope, moment) {
    for (const { name } of scope.open) this.faults.push(`${name} was still open at ${moment}`);
  }

  raise(thrown) {
    for (const name of namesIn(thrown)) this.raised.add(name);
    return thrown;
  }

  /** For the failure of a read, which is dropped if the run has given up on it. */
  mayDrop(thrown) {
    for (const name of namesIn(thrown)) this.raised.delete(name);
  }

  /** For the failure of cleanup that no run waits for. Nothing else may be uncaught. */
  mayBeUncaught(thrown) {
    for (const name of namesIn(thrown)) this.unattended.add(name);
  }

  uncaught(error) {
    for (const name of namesIn(error)) this.check(this.unattended.delete(name), `the error ${name} was uncaught`);
    this.report(error);
  }

  /** For a crash that came while the rejection was on its way out. */
  expectReason(error, reason) {
    for (const name of namesIn(reason))
      this.check(namesIn(error).includes(name), `${show(error)} hid the reason ${name}`);
  }

  report(error) {
    for (const name of namesIn(error)) this.reported.add(name);
    if (error?.errors) this.check(new Set(error.errors).size > 1, `${show(error)} gathers only one error`);
  }

  /** `rivals` says what may end a Future that races this `emit`: a 'settle', a 'cancel', both or neither. */
  emitBegan(item, rivals) {
    this.emitted.set(item, { rivals, reads: 0 });
  }

  /**
   * The one exception. The reader's own synchronous code may set off a rival of the `emit` that it has just taken. That
   * `emit` resolves, but its finalizers see the cancel, unless it is under `cancelable` and they are not.
   */
  maySetOffRival(by) {
    for (const entry of this.emitted.values())
      if (entry.reads && !entry.ending && entry.rivals.includes(by)) entry.isOverruled = true;
  }

  emitEnded(item, tag) {
    const entry = this.emitted.get(item);
    if (entry) entry.ending = tag;
  }

  /** The item has reached the function that it is for. */
  itemRead(item) {
    const entry = this.emitted.get(item);
    if (entry) entry.reads++;
  }

  /** A `filter` has refused it. That counts as taking it, unless the test itself has canceled something. */
  itemDropped(item) {
    const entry = this.emitted.get(item);
    if (entry) entry.isDropped = true;
  }

  private checkEmitted() {
    for (const [item, { reads, isDropped, isOverruled, ending }] of this.emitted) {
      this.check(reads <= 1, `${item} was read ${reads} times`);
      if (ending === 'Resolved') this.check(reads || isDropped, `${item} was lost, though its emit resolved`);
      else this.check(!reads || isOverruled, `${item} was read, though its emit was ${ending}`);
    }
  }

  /** For when every run has ended and the channel has been emptied. */
  close() {
    this.expectQuiet(this.everything, 'the end');
    for (const name of this.raised) this.check(this.reported.has(name), `the error ${name} was lost`);
    this.checkEmitted();
    if (this.mayLoseItems) return;
    this.check(show(this.put) === show(this.taken), `the channel got ${show(this.put)} and gave ${show(this.taken)}`);
  }
}
