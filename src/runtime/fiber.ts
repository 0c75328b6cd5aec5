import { Code, define, Node, type Ending, type Op } from '../core/node.js';
import { CANCELED, noop, outcomeOf } from '../core/outcome.js';
import { returnedFuture, type Callback } from '../core/refuse.js';
import type { Cancel, Computation } from '../core/types.js';
import { schedule, wake, type Agenda, type Task } from './agenda.js';
import { oneError, toError } from './crash.js';

/** Hears of a fiber's end, once. It must not throw. */
export interface Owner {
  ended(fiber: Fiber, agenda: Agenda): void;
}

/** The children that a fiber waits on. */
export interface Children {
  /** Settles on `answer` unless there is one already, and if so returns the newest running child. */
  conclude(answer: Node): Fiber | undefined;
}

/** Calls a function on the way up. A computation's cancel function is called this way, so that its throw is a crash. */
export const STOP: Op<Cancel> = /*#__PURE__*/ define(Code.Guard, ({ a: stop }) => void stop());

/** One thread of a run: a stack of frames, and the loop that works through it. */
export class Fiber implements Task {
  /** How the latest wait ended and, after the fiber's end, how the fiber did. */
  ending: Ending = Code.Canceled;
  payload: unknown = undefined;
  below: Task | undefined = undefined;
  /** The innermost frame. Frames are linked by `source`: an array costs more to make than most runs take. */
  frames: Node | undefined = undefined;
  /** 1 once a cancel has arrived. */
  canceled = 0;
  /** How many uncancelable regions the fiber is in. */
  masks = 0;
  /** Counts finished waits. A computation's callbacks work only while the count is the one they were made at. */
  ticket = 0;
  /** Set exactly while the fiber waits on a computation: its cancel function. */
  stop: Cancel | undefined = undefined;
  /** Set exactly while the fiber waits on children. */
  children: Children | undefined = undefined;
  /** A child's neighbours among its group's running children. */
  before: Fiber | undefined = undefined;
  behind: Fiber | undefined = undefined;

  constructor(
    /** The node to run when the fiber's turn comes. Without one, it goes on from `ending` and `payload`. */
    public turn: Node | undefined,
    public owner?: Owner,
    /** Every crash of the whole run. Nothing recovers from a crash, so only one needs to travel up with the ending. */
    public crashes?: Error[],
    /** A child's place in its group's input. A run's first fiber has none. */
    readonly index = -1,
  ) {}

  /** Whether the fiber must unwind in place of taking its next step. */
  get interrupted(): boolean {
    return this.canceled > this.masks;
  }

  pushFrame<X>(op: Op<X>, a?: X): void {
    this.frames = new Node(op, a, this.frames);
  }

  /**
   * The loop. It goes down a node to the innermost source, pushing frames, and then up the frames with the ending,
   * until a frame gives it another node. A cancel is looked for before each call of user code and never during one.
   * It tests for `undefined` and not for truth, which is measurably slower.
   */
  run(agenda: Agenda): void {
    let node = this.turn;
    let { ending, payload: value } = this;
    this.turn = this.payload = undefined;
    for (;;) {
      try {
        let frame: Node | undefined;
        if (node !== undefined) {
          let code = node.op.code;
          // An outcome passes a cancel: it may be a resource on its way to the frame that will release it.
          if (code > Code.Canceled && this.interrupted) code = Code.Canceled;
          while (code > Code.Enter) {
            const outer: Node = node;
            node = outer.source;
            code = node.op.code;
            // A frame whose source is an outcome would be popped at once, so it is not pushed.
            if (code < Code.Enter) frame = outer;
            else this.pushFrame(outer.op, outer.a);
          }
          if (code === Code.Enter) {
            node = node.op.step(node, this, agenda);
            if (node === undefined) return;
            continue;
          }
          // Cast: the codes below Enter are the endings.
          ending = code as Ending;
          value = node.a;
          node = undefined;
        }

        if (frame === undefined) {
          frame = this.frames;
          if (frame === undefined) break;
          this.frames = frame.source;
        }
        const { op } = frame;
        if (op.code === Code.Guard || (ending < Code.Crashed && !this.interrupted)) {
          // Cast: a frame that the loop runs itself holds a function.
          const f = frame.a as Callback;
          if (op.code > Code.ChainRej) node = op.step(frame, ending, value, this);
          // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-comparison -- see Code.Chain
          else if (op.code === Code.Chain + ending) node = returnedFuture(op.label, f(value));
          else if (op.code === Code.Map && ending === Code.Resolved) value = f(value);
        } else if (ending < Code.Crashed) {
          ending = Code.Canceled;
        }
      } catch (thrown) {
        // A computation that threw may have handed out its callbacks, or called them.
        this.ticket++;
        node = this.crash(thrown);
      }
    }
    this.ending = this.seen(ending);
    this.payload = ending === Code.Crashed && this.index < 0 ? oneError(this.crashes!) : value;
    this.owner?.ended(this, agenda);
    // An Error's stack or a stale callback may keep this fiber alive, and must not keep its owner alive through it.
    this.owner = this.before = this.behind = undefined;
  }

  /** An ending as others see it: a cancel overrules everything but a crash. */
  seen(ending: Ending): Ending {
    return this.interrupted && ending !== Code.Crashed ? Code.Canceled : ending;
  }

  /** Records a new crash, and returns the outcome that carries it up. */
  crash(thrown: unknown): Node {
    const error = toError(thrown);
    (this.crashes ??= []).push(error);
    return outcomeOf(Code.Crashed, error);
  }

  /** Starts a computation. Returns the node to go on with, or nothing if the fiber now waits. */
  wait(computation: Computation<unknown, unknown>): Node | undefined {
    const { ticket } = this;
    const stop = computation(
      (reason) => this.settle(ticket, Code.Rejected, reason),
      (value) => this.settle(ticket, Code.Resolved, value),
    );
    if (ticket !== this.ticket) return outcomeOf(this.ending, this.payload);
    // Cast: it is only ever called with no arguments.
    this.stop = typeof stop === 'function' ? (stop as Cancel) : noop;
    return this.interrupted ? this.abandon() : undefined;
  }

  private settle(ticket: number, ending: Ending, value: unknown): void {
    if (ticket !== this.ticket) return;
    this.ticket++;
    this.ending = ending;
    this.payload = value;
    // With no `stop` the computation has not returned yet, and `wait` takes the outcome back to the loop.
    if (this.stop) {
      this.stop = undefined;
      wake(this);
    }
  }

  /** Gives up the current wait, and returns the node that starts the unwinding. It calls no user code. */
  abandon(): Node {
    this.ticket++;
    this.pushFrame(STOP, this.stop);
    this.stop = undefined;
    return CANCELED;
  }
}

/**
 * Cancels a fiber, its older siblings, and all below them. Every one is marked before any cleanup runs, so that no cleanup
 * can wake a fiber that ought to have stopped. Only those that wait on a computation go on the agenda, first on top:
 * a fiber in mid-step or under a mask finds the mark itself, and a parent resumes when its children have ended.
 */
export function interrupt(fiber: Fiber | undefined, agenda: Agenda): void {
  for (const later: Fiber[] = []; fiber;) {
    fiber.canceled = 1;
    if (fiber.before) later.push(fiber.before);
    if (fiber.stop && !fiber.masks) {
      fiber.turn = fiber.abandon();
      schedule(agenda, fiber);
    }
    fiber = (fiber.masks ? undefined : fiber.children?.conclude(CANCELED)) ?? later.pop();
  }
}
