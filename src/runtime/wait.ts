// How a fiber waits for something outside it, and the ops that do so.
import { derived } from '../core/build.js';
import { crashed } from '../core/crash.js';
import { Kind } from '../core/kind.js';
import { define, Node, oneArgument, type Op } from '../core/node.js';
import { rejected, resolved } from '../core/outcome.js';
import { isPromise, tagOf } from '../core/probe.js';
import type { Cancel, Computation } from '../core/types.js';
import type { Agenda } from './agenda.js';
import { raise } from './host.js';
import { lazily } from './lazily.js';

/** Which context a fiber goes on in after a wait. */
export type Resumption =
  /** That of whoever settles the wait, as after a user's own computation. */
  | 'inCallersContext'
  /** Its own, which has to be restored. */
  | 'inOwnContext'
  /** Its own, which the host restores: the wait is settled by a Promise callback that the fiber itself added. */
  | 'fromOwnPromise';

/** What a wait needs of a fiber. */
export interface Waiter {
  /** Call it once the work has begun. Returns the node to go on with, or nothing if the fiber now waits. */
  suspend(wait: Wait, agenda: Agenda): Node | undefined;
  resume(next: Node, resumption: Resumption, agenda?: Agenda): void;
}

/** One wait. It ends once: settled or, after a cancel, abandoned. From then on it holds nothing of the run. */
export class Wait {
  isOver = false;
  /** Set while the fiber is suspended. */
  waiter: Waiter | undefined = undefined;
  /** What it was settled with before the fiber could suspend. */
  earlyOutcome: Node | undefined = undefined;
  /** Stops the work after a cancel. */
  stop: Cancel | undefined = undefined;
  /** Whether the work cannot be stopped, and may still settle the wait after a cancel. */
  mayArriveLate = false;
  /** Called when it does. The cancel tester holds its check back until then. */
  onLate: (() => void) | undefined = undefined;
  /** Whether the work has reported a failure, in time or not. */
  private hasRejected = false;

  constructor(readonly resumption: Resumption) {}

  /**
   * `next` is the node for the fiber to go on with: as a rule, an outcome. The fiber goes on inside this call or, if
   * another fiber gives its agenda, when that one rests.
   */
  settle(next: Node, agenda?: Agenda): void {
    if (this.isOver) return this.onLate?.();
    const { waiter } = this;
    this.end();
    if (waiter === undefined) this.earlyOutcome = next;
    else waiter.resume(next, this.resumption, agenda);
  }

  resolve(value?: unknown): void {
    this.settle(resolved(value));
  }

  reject(reason: unknown): void {
    this.hasRejected = true;
    this.settle(rejected(reason));
  }

  /** Crashes the run or, if that has moved on, makes the error uncaught. */
  crash(thrown: unknown): void {
    if (this.isOver) raise(thrown);
    else this.settle(crashed(thrown));
  }

  /** Ends the wait after a cancel. */
  abandon(): void {
    this.end();
  }

  private end(): void {
    this.isOver = true;
    this.waiter = undefined;
    this.stop = undefined;
  }

  /** Takes what the user's function `starter` returned when it began the work. If that is a Promise, it may fail. */
  watch(starter: unknown, returned: unknown): void {
    if (!isPromise(returned)) return;
    returned.catch((thrown) => {
      // Some APIs report one failure twice: to their callback, and by the Promise that they return.
      const isEcho = this.hasRejected && tagOf(starter) !== 'AsyncFunction';
      if (!isEcho) this.crash(thrown);
    });
  }
}

/** A Future that waits. `begin` starts the work that settles the wait, and may set `wait.stop`. */
export function waiting(begin: (wait: Wait) => void, resumption: Resumption = 'inOwnContext'): Node {
  return lazily((fiber, agenda) => {
    const wait = new Wait(resumption);
    // The context to restore is the one of this very moment: an earlier step may have called `enterWith`.
    if (resumption === 'inOwnContext') agenda.forgetContext();
    begin(wait);
    return fiber.suspend(wait, agenda);
  });
}

type AnyComputation = Computation<unknown, unknown>;

function compute(wait: Wait, computation: AnyComputation, cleanup?: Cancel): void {
  const returned = computation(wait.reject.bind(wait), wait.resolve.bind(wait));
  // Cast: it is only ever called with no arguments.
  wait.stop = typeof returned === 'function' ? (returned as Cancel) : cleanup;
  wait.mayArriveLate = wait.stop === undefined;
  if (typeof returned === 'object') wait.watch(computation, returned);
}

/** A user's own computation. */
export const COMPUTATION: Op<AnyComputation> = /*#__PURE__*/ define<AnyComputation>({
  kind: Kind.Enter,
  printed: oneArgument,
  enter({ argument: computation }, fiber: Waiter, agenda: Agenda) {
    const wait = new Wait('inCallersContext');
    compute(wait, computation);
    return fiber.suspend(wait, agenda);
  },
});

interface WithCleanup {
  readonly computation: AnyComputation;
  readonly cleanup: Cancel;
}

/** data.future's form, in which the cancel function is given beside the computation. */
export const COMPUTATION_WITH_CLEANUP: Op<WithCleanup> = /*#__PURE__*/ derived<WithCleanup>(
  'Future',
  ({ computation, cleanup }) => waiting((wait) => compute(wait, computation, cleanup), 'inCallersContext'),
  ({ computation }) => [computation],
);

export const NEVER: Node = /*#__PURE__*/ new Node(/*#__PURE__*/ define({ kind: Kind.Never, name: 'never' }));
