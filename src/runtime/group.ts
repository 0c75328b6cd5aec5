// The one mechanism that runs children.
import { crashed, isCrashed, overtake, type CrashNode } from '../core/crash.js';
import { Kind } from '../core/kind.js';
import { define, Node, oneArgument, type Op } from '../core/node.js';
import { CANCELED } from '../core/outcome.js';
import type { Agenda, Task } from './agenda.js';
import type { Context } from './context.js';
import { interrupt, type Children, type Fiber, type Owner } from './fiber.js';
import { FINALIZE } from './finalize.js';
import { NEVER } from './wait.js';

export interface Child {
  readonly future: Node;
  /** What the plan will know the child by, when it has ended. */
  readonly key: number;
}

/** All that differs between concurrent operators. A plan serves one run. */
export interface Plan {
  /** How many children may run at once. */
  readonly limit: number;
  /** The next child, or nothing if there is none for now. It may call user code, and may throw. */
  next(group: Group, agenda: Agenda): Child | undefined;
  /** Takes a child's resolve or rejection. Returns the answer if that decides it, and nothing to go on. */
  collect(outcome: Node, key: number): Node | undefined;
  /** What to go on with when no child runs, `next` has none, and there is no answer. */
  finish(): Node;
  /** The Canceled outcome for the children that still run when `collect` has answered, if it is to say why. */
  cancellationFor?(answer: Node, key: number): Node;
  /** A finalizer, for when there is an answer and the children have cleaned up. */
  close?(outcome: Node): Node | undefined;
}

/** Runs a plan's children, each on a fiber of its own, and resumes the parent only when all have ended. */
export class Group implements Task, Owner, Children {
  nextTask: Task | undefined = undefined;
  /** The parent's. Each child starts in it, and the parent goes on in it. */
  readonly context: Context | undefined;
  /** The running children are linked to each other in the order that they started. */
  private newest: Fiber | undefined = undefined;
  private running = 0;
  private answer: Node | undefined = undefined;
  /** True while the group is on the agenda or in `run`. A child that ends then does not schedule it again. */
  private isBusy = true;

  /** Makes `parent` wait on the children. The op that calls this returns nothing, which stops the parent's loop. */
  constructor(
    readonly parent: Fiber,
    private readonly plan: Plan,
    agenda: Agenda,
  ) {
    // The context to come back to is the one of this very moment: an earlier step may have called `enterWith`.
    agenda.forgetContext();
    this.context = agenda.currentContext();
    parent.children = this;
    agenda.schedule(this);
  }

  /** Whether it has its answer, and so starts no more children. */
  get interrupted(): boolean {
    return this.answer !== undefined;
  }

  /** Does one thing: starts a child, or rests until one ends, or resumes the parent. */
  run(agenda: Agenda): void {
    let child: Child | undefined;
    try {
      if (this.answer === undefined && this.running < this.plan.limit) child = this.plan.next(this, agenda);
    } catch (thrown) {
      agenda.schedule(this);
      return this.crash(crashed(thrown), agenda);
    }
    // The answer is looked at again, as user code in `next` may have canceled the run or settled a child.
    if (child !== undefined && this.answer === undefined) this.start(child, agenda);
    else if (this.running > 0) this.isBusy = false;
    else this.resumeParent(agenda);
  }

  private start({ future, key }: Child, agenda: Agenda): void {
    const fiber = this.parent.child(future, this, key);
    fiber.older = this.newest;
    if (this.newest !== undefined) this.newest.newer = fiber;
    this.newest = fiber;
    this.running++;
    // The child, and all that it schedules, reaches its first wait before the group starts another.
    agenda.schedule(this);
    fiber.run(agenda);
  }

  private resumeParent(agenda: Agenda): void {
    const { parent, plan, answer } = this;
    if (answer !== undefined && plan.close !== undefined) parent.push(FINALIZE, plan.close.bind(plan));
    parent.children = undefined;
    parent.next = answer ?? plan.finish();
    parent.run(agenda);
  }

  ended({ older, newer, key }: Fiber, outcome: Node, agenda: Agenda): void {
    if (older !== undefined) older.newer = newer;
    if (newer !== undefined) newer.older = older;
    else this.newest = older;
    this.running--;
    if (!this.isBusy) agenda.schedule(this);
    this.isBusy = true;

    if (isCrashed(outcome)) return this.crash(outcome, agenda);
    if (this.answer !== undefined) return;
    const answer = this.plan.collect(outcome, key);
    if (answer === undefined) return;
    interrupt(this.conclude(answer), this.plan.cancellationFor?.(answer, key) ?? CANCELED, agenda);
  }

  /** Cancels the children, and makes the crash part of the answer, even if there is one already. */
  crash(crash: CrashNode, agenda: Agenda): void {
    if (this.answer === undefined) interrupt(this.conclude(crash), CANCELED, agenda);
    else this.answer = overtake(this.answer, crash);
  }

  conclude(answer: Node): Fiber | undefined {
    if (this.answer !== undefined) return undefined;
    this.answer = answer;
    return this.newest;
  }
}

/** Makes the fiber wait on the children that the plan starts. */
export function runChildren(plan: Plan, fiber: Fiber, agenda: Agenda): Node | undefined {
  // A plan may call user code as it is made.
  if (fiber.interrupted) return fiber.cancellation;
  new Group(fiber, plan, agenda);
  return undefined;
}

/** Starts the Futures in order. The first to settle gives the answer. */
export class Race implements Plan {
  readonly limit = Infinity;
  private started = 0;

  constructor(private readonly futures: readonly Node[]) {}

  next(): Child | undefined {
    const future = this.futures[this.started];
    return future === undefined ? undefined : { future, key: this.started++ };
  }

  collect(outcome: Node, _key: number): Node {
    return outcome;
  }

  finish(): Node {
    return NEVER;
  }
}

export const RACE: Op<Node> = /*#__PURE__*/ define<Node>({
  kind: Kind.Enter,
  name: 'race',
  printed: oneArgument,
  enter: ({ argument: rival, inner }, fiber: Fiber, agenda: Agenda) =>
    runChildren(new Race([inner, rival]), fiber, agenda),
});

/** `race`, for use inside operators. It checks nothing, and debug mode does not trace it. */
export function raced(first: Node, second: Node): Node {
  return new Node(RACE, second, first);
}
