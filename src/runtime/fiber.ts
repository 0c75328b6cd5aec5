import { Code, define, Node, type Ending, type Op } from '../core/node.js';
import { CANCELED, noop, outcomeOf, REJECT, RESOLVE } from '../core/outcome.js';
import { returnedFuture, type Callback } from '../core/refuse.js';
import type { Cancel, Computation } from '../core/types.js';
import { wake, type Agenda, type Task } from './agenda.js';
import { toError } from './crash.js';

/** Hears of a fiber's end, once. It must not throw. */
export interface Owner {
  ended(outcome: Node, agenda: Agenda, fiber: Fiber): void;
}

/** The children that a fiber waits on. */
export interface Children {
  /** Settles on `answer` unless there is one already, and if so adds the running children to `doomed`, in order. */
  close(answer: Node, doomed: Fiber[]): void;
}

/** Calls a computation's cancel function as the first step of unwinding, so that a throw from it is a crash. */
const STOP = /*#__PURE__*/ define<Cancel>(Code.Guard, 'stop', 0, ({ a: stop }) => void stop());

/** One thread of a run: a stack of frames, and the loop that works through it. */
export class Fiber implements Task {
  /** What to do with the current node's outcome, innermost last. */
  readonly stack: Node[] = [];
  /** The node to run when the fiber's turn comes. */
  next: Node | undefined;
  /** The outcome, once the fiber has ended. */
  done: Node | undefined = undefined;
  /** Whether a cancel has arrived. It is never taken back. */
  canceled = false;
  /** How many uncancelable regions the fiber is in. */
  masks = 0;
  /** Counts finished waits. A computation's callbacks work only while the count is the one they were made at. */
  ticket = 0;
  /** Set exactly while the fiber waits on a computation. */
  stop: Cancel | undefined = undefined;
  /** Set exactly while the fiber waits on children. */
  children: Children | undefined = undefined;
  /** Where a child stands in its group's input, and among the group's running children. */
  index = 0;
  slot = 0;
  /** On a root, every crash of the run. Nothing recovers from a crash, so they need not travel up with the ending. */
  crashes: Set<Error> | undefined = undefined;
  readonly root: Fiber;
  owner: Owner | undefined;

  constructor(node: Node, owner?: Owner, root?: Fiber) {
    this.next = node;
    this.owner = owner;
    this.root = root ?? this;
  }

  /** Whether the fiber must unwind in place of taking its next step. */
  get interrupted(): boolean {
    return this.canceled && !this.masks;
  }

  /**
   * The loop. It goes down a node to the innermost source, pushing frames, and then up the frames with the ending,
   * until a frame gives it another node. A cancel is looked for before each call of user code and never during one.
   */
  run(agenda: Agenda): void {
    const { stack } = this;
    let node = this.next;
    let ending: Ending = Code.Canceled;
    let value: unknown;
    this.next = undefined;
    for (;;) {
      try {
        if (node) {
          let code = node.op.code;
          // An outcome passes a cancel: it may be a resource on its way to the frame that will release it.
          if (code > Code.Canceled && this.interrupted) code = Code.Canceled;
          while (code > Code.Enter) {
            stack.push(node);
            node = node.source;
            code = node.op.code;
          }
          if (code === Code.Enter) {
            node = node.op.enter!(node, this, agenda);
            if (node) continue;
            return;
          }
          // Cast: the codes below Enter are the endings.
          ending = code as Ending;
          value = node.a;
          node = undefined;
        }

        const frame = stack.pop();
        if (!frame) break;
        const { op } = frame;
        if (op.code === Code.Guard || (ending < Code.Crashed && !this.interrupted)) {
          // Cast: a Map or Chain frame holds a function.
          const f = frame.a as Callback;
          if (op.code > Code.Chain) node = op.leave!(frame, ending, value, this);
          else if (ending === Code.Rejected) continue;
          else if (op.code === Code.Map) value = f(value);
          else node = returnedFuture('chain', f(value));
        } else if (ending < Code.Crashed) {
          ending = Code.Canceled;
        }
      } catch (thrown) {
        // A computation that threw may have handed out its callbacks, or called them.
        this.ticket++;
        node = this.crash(thrown);
      }
    }
    this.end(ending, value, agenda);
  }

  private end(ending: Ending, value: unknown, agenda: Agenda): void {
    const { crashes } = this;
    if (crashes && crashes.size > 1) value = new AggregateError(crashes, 'A Future crashed more than once');
    this.done = this.outcome(ending, value);
    this.owner?.ended(this.done, agenda, this);
  }

  /** An ending as others see it: a cancel overrules everything but a crash. */
  outcome(ending: Ending, value: unknown): Node {
    return this.interrupted && ending !== Code.Crashed ? CANCELED : outcomeOf(ending, value);
  }

  /** Records a new crash, and returns the outcome that carries it up. */
  crash(thrown: unknown): Node {
    const error = toError(thrown);
    (this.root.crashes ??= new Set()).add(error);
    return outcomeOf(Code.Crashed, error);
  }

  /** Starts a computation. Returns the node to go on with, or nothing if the fiber now waits. */
  wait(computation: Computation<unknown, unknown>, cleanup: Cancel = noop): Node | undefined {
    const { ticket } = this;
    const stop = computation(
      (reason) => this.settle(ticket, REJECT, reason),
      (value) => this.settle(ticket, RESOLVE, value),
    );
    if (ticket !== this.ticket) return this.next;
    // Cast: it is only ever called with no arguments.
    this.stop = typeof stop === 'function' ? (stop as Cancel) : cleanup;
    return this.interrupted ? this.abandon() : undefined;
  }

  private settle(ticket: number, op: Op, value: unknown): void {
    if (ticket !== this.ticket) return;
    this.ticket++;
    this.next = new Node(op, value);
    // With no `stop` the computation has not returned yet, and `wait` takes the outcome back to the loop.
    if (this.stop) {
      this.stop = undefined;
      wake(this);
    }
  }

  /** Gives up the current wait, and returns the node that starts the unwinding. It calls no user code. */
  abandon(): Node {
    this.ticket++;
    this.stack.push(new Node(STOP, this.stop));
    this.stop = undefined;
    return CANCELED;
  }
}

/**
 * Cancels the fibers in `doomed` and all below them. Every one is marked before any cleanup runs, so that no cleanup
 * can wake a fiber that ought to have stopped. Only those that wait on a computation go on the agenda, first on top:
 * a fiber in mid-step or under a mask finds the mark itself, and a parent resumes when its children have ended.
 */
export function interrupt(doomed: Fiber[], agenda: Agenda): void {
  for (let fiber; (fiber = doomed.pop());) {
    fiber.canceled = true;
    if (fiber.masks) continue;
    fiber.children?.close(CANCELED, doomed);
    if (fiber.stop) {
      fiber.next = fiber.abandon();
      agenda.push(fiber);
    }
  }
}
