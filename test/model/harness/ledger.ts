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

  /** For when every run has ended and the channel has been emptied. */
  close() {
    this.expectQuiet(this.everything, 'the end');
    for (const name of this.raised) this.check(this.reported.has(name), `the error ${name} was lost`);
    this.check(show(this.put) === show(this.taken), `the channel got ${show(this.put)} and gave ${show(this.taken)}`);
  }
}
