// The one loop. docs/architecture.md walks through it.
import { crashed, isCrashed } from '../core/crash.js';
import { Kind, Role } from '../core/kind.js';
import { define, type Node, type Op } from '../core/node.js';
import { resolved } from '../core/outcome.js';
import { returnedFuture, type Callback } from '../core/refuse.js';
import type { AnyFuture, Cancel } from '../core/types.js';
import { wake, type Agenda, type Task } from './agenda.js';
import type { Context } from './context.js';
import { throughFork } from './foreign.js';
import { Wait, type Resumption, type Waiter } from './wait.js';

/**
 * A step that waits for the outcome of what runs inside it. It is a class and not an object literal: after one deep stack,
 * V8 would make every later frame from that literal in its old generation, which is slower to collect.
 */
export class Frame {
  constructor(
    readonly op: Op,
    readonly argument: unknown,
    readonly outer: Frame | undefined,
  ) {}
}

/** Hears of a fiber's end, once. It must not throw. */
export interface Owner {
  /** The fiber that will wait for that end, if there is one. */
  readonly parent?: Fiber | undefined;
  ended(fiber: Fiber, outcome: Node, agenda: Agenda): void;
}

/** The children that a fiber waits on. */
export interface Children {
  /** Sets their answer, and returns the newest child that still runs. If they have an answer already, does nothing. */
  conclude(answer: Node): Fiber | undefined;
}

/** A frame that calls a function. Work is stopped this way, inside the loop, so that a throw from it is a crash. */
export const STOP: Op<Cancel> = /*#__PURE__*/ define({
  kind: Kind.Guard,
  leave(stop, outcome) {
    stop();
    return outcome;
  },
});

/** One thread of a run: a stack of frames, and the loop that works through it. */
export class Fiber implements Task, Waiter {
  nextTask: Task | undefined = undefined;
  context: Context | undefined = undefined;
  /** The innermost frame. Frames are linked, as an array costs more to make than most runs take. */
  frames: Frame | undefined = undefined;
  /** Set once a cancel has arrived: the Canceled outcome to unwind with. */
  cancellation: Node | undefined = undefined;
  /** The innermost uncancelable region that the fiber is in, if any. Finalizers are such regions. */
  mask: object | undefined = undefined;
  /** Set exactly while the fiber waits on something outside. */
  wait: Wait | undefined = undefined;
  /** Set exactly while the fiber waits on children. */
  children: Children | undefined = undefined;
  /** A child's neighbours among the running children of its group. */
  older: Fiber | undefined = undefined;
  newer: Fiber | undefined = undefined;

  constructor(
    /** The node to run when the fiber's turn comes. */
    public next: Node | undefined,
    public owner?: Owner,
    /** What a child's group knows it by. */
    readonly key = 0,
  ) {}

  /** A fiber that this one starts. The cancel tester overrides it, to follow a run into its children. */
  child(node: Node, owner: Owner, key?: number): Fiber {
    return new Fiber(node, owner, key);
  }

  /** Whether the fiber must unwind in place of taking its next step. */
  get interrupted(): boolean {
    return this.cancellation !== undefined && this.mask === undefined;
  }

  /** An outcome as others see it: a cancel overrules everything but a crash. */
  overruled(outcome: Node): Node {
    return this.interrupted && !isCrashed(outcome) ? this.cancellation! : outcome;
  }

  push<X>(op: Op<X>, argument?: X): void {
    this.frames = new Frame(op, argument, this.frames);
  }

  /** Takes steps until the fiber waits or has ended. Each step gives the node for the next. */
  run(agenda: Agenda): void {
    let node = this.next;
    this.next = undefined;
    while (node !== undefined) {
      try {
        // An outcome moves on even after a cancel: it may be a resource on its way to the frame that will release it.
        if (node.op.role === Role.Outcome) node = this.leaveFrame(node, agenda);
        else if (this.interrupted) node = this.cancellation;
        else if (node.op.role === Role.Frame) node = this.enterFrames(node);
        else node = this.act(node, agenda);
      } catch (thrown) {
        node = crashed(thrown);
      }
    }
  }

  /** Pushes a frame for each operator around the innermost Future, and returns that. */
  private enterFrames(outermost: Node): Node {
    let node = outermost;
    while (node.inner.op.role === Role.Frame) {
      this.push(node.op, node.argument);
      node = node.inner;
    }
    // A frame around an outcome would be popped at once.
    if (node.inner.op.role === Role.Outcome) return this.apply(node.op, node.argument, node.inner);
    this.push(node.op, node.argument);
    return node.inner;
  }

  private act(node: Node, agenda: Agenda): Node | undefined {
    switch (node.op.kind) {
      case Kind.Enter:
        return node.op.enter(node, this, agenda);
      case Kind.Foreign:
        // Cast: that is what such a node holds.
        return throughFork(node.argument as AnyFuture);
      default:
        // Never: a wait that nothing settles.
        return this.suspend(new Wait('inOwnContext'), agenda);
    }
  }

  /** Hands an outcome to the innermost frame. With no frame left, the fiber has ended. */
  private leaveFrame(outcome: Node, agenda: Agenda): Node | undefined {
    if (this.frames === undefined) return this.end(this.overruled(outcome), agenda);
    const { op, argument, outer } = this.frames;
    this.frames = outer;
    return this.apply(op, argument, outcome);
  }

  /** What a frame makes of an outcome. */
  private apply(op: Op, argument: unknown, outcome: Node): Node {
    if (op.kind === Kind.Guard) return op.leave(argument, outcome, this);
    if (this.interrupted) return this.overruled(outcome);
    // Cast: the three frames that use it hold the user's function.
    const f = argument as Callback;
    const ending = outcome.op.kind;
    switch (op.kind) {
      case Kind.Map:
        return ending === Kind.Resolved ? resolved(this.throughMaps(f(outcome.argument))) : outcome;
      case Kind.Chain:
        return ending === Kind.Resolved ? returnedFuture(op.name, f(outcome.argument)) : outcome;
      case Kind.ChainRej:
        return ending === Kind.Rejected ? returnedFuture(op.name, f(outcome.argument)) : outcome;
      default:
        // Handle.
        return ending === Kind.Resolved || ending === Kind.Rejected ? op.leave(argument, outcome, this) : outcome;
    }
  }

  /** Takes a value through the `map` frames that come next. Making no outcome for each saves a third of the time. */
  private throughMaps(first: unknown): unknown {
    let value = first;
    while (this.frames?.op.kind === Kind.Map && !this.interrupted) {
      // Cast: such a frame holds the user's function.
      const f = this.frames.argument as Callback;
      this.frames = this.frames.outer;
      value = f(value);
    }
    return value;
  }

  private end(outcome: Node, agenda: Agenda): undefined {
    this.owner?.ended(this, outcome, agenda);
    // An Error's stack or a cancel function may keep this fiber alive, and must not keep more alive through it.
    this.owner = this.older = this.newer = this.context = undefined;
  }

  suspend(wait: Wait, agenda: Agenda): Node | undefined {
    if (wait.isOver) {
      // A user's computation may have changed the store, so the next wait takes a new snapshot.
      if (wait.resumption === 'inCallersContext') agenda.forgetContext();
      return wait.earlyOutcome;
    }
    // The code that began the work may have canceled the run.
    if (this.interrupted) return this.abandon(wait);
    wait.waiter = this;
    this.wait = wait;
    // Needed whatever the resumption, as cleanup runs in it if a cancel comes first.
    this.context = agenda.currentContext();
    return undefined;
  }

  resume(next: Node, resumption: Resumption, agenda?: Agenda): void {
    this.wait = undefined;
    this.next = next;
    if (agenda !== undefined) return agenda.schedule(this);
    // With no context of its own, the fiber goes on in the caller's.
    if (resumption === 'inCallersContext') this.context = undefined;
    const alreadyIn = resumption === 'fromOwnPromise' ? this.context : undefined;
    wake(this, alreadyIn);
  }

  /** Gives up a wait after a cancel, and returns the node that starts the unwinding. It calls no user code. */
  abandon(wait: Wait): Node {
    if (wait.stop !== undefined) this.push(STOP, wait.stop);
    wait.abandon();
    this.wait = undefined;
    return this.cancellation!;
  }
}

/**
 * Cancels a fiber, its older siblings, and all below them. Every one is marked before any cleanup runs, so that no
 * cleanup can wake a fiber that ought to have stopped. Only those that wait go on the agenda, the oldest on top: a fiber
 * in mid-step or under a mask finds the mark itself, and a parent resumes when its children have ended.
 */
export function interrupt(newest: Fiber | undefined, cancellation: Node, agenda: Agenda): void {
  const pending: Fiber[] = [];
  let fiber = newest;
  while (fiber !== undefined) {
    fiber.cancellation ??= cancellation;
    if (fiber.older !== undefined) pending.push(fiber.older);
    if (fiber.interrupted && fiber.wait !== undefined) {
      fiber.next = fiber.abandon(fiber.wait);
      agenda.schedule(fiber);
    }
    const newestChild = fiber.interrupted ? fiber.children?.conclude(cancellation) : undefined;
    fiber = newestChild ?? pending.pop();
  }
}
