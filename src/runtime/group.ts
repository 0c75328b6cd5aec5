import { Arity, Code, define, type Ending, type Node, type Op } from '../core/node.js';
import { isCrash, outcomeOf } from '../core/outcome.js';
import { schedule, type Agenda, type Task } from './agenda.js';
import { Fiber, interrupt, type Children, type Owner } from './fiber.js';

/** All that differs between concurrent operators. A plan with state serves one run. */
export interface Plan {
  /** How many children may run at once. */
  readonly limit: number;
  /** The child at `index`, or nothing if there is none for now. It may call user code, and may throw. */
  next(index: number, node: Node): Node | undefined;
  /** Takes a child's ending, unless it crashed, and returns whether to go on. If not, that ending is the answer. */
  collect?(ending: Ending, value: unknown, index: number): boolean;
  /** The answer when no child runs, `next` has none, and `collect` gave no answer. */
  finish?(): Node;
}

/** Runs a plan's children, each on a fiber of its own, and resumes the parent only when all have ended. */
class Group implements Task, Owner, Children {
  below: Task | undefined = undefined;
  /** The running children are linked to each other in the order that they started. This is the newest. */
  private last: Fiber | undefined = undefined;
  private running = 0;
  private started = 0;
  private answer: Node | undefined = undefined;
  /** True while the group is on the agenda or in `run`. A child that ends then does not schedule it again. */
  private busy = true;

  constructor(
    private readonly parent: Fiber,
    private readonly plan: Plan,
    private readonly origin: Node,
  ) {}

  run(agenda: Agenda): void {
    const { parent, plan } = this;
    let node: Node | undefined;
    try {
      if (!this.answer && this.running < plan.limit) node = plan.next(this.started, this.origin);
    } catch (thrown) {
      schedule(agenda, this);
      return this.decide(parent.crash(thrown), agenda);
    }
    // The answer is looked at again, as user code in `next` may have canceled the run or settled a child.
    if (node && !this.answer) {
      const child = new Fiber(node, this, (parent.crashes ??= []), this.started++);
      if ((child.before = this.last)) child.before.behind = child;
      this.last = child;
      this.running++;
      // The child, and all that it schedules, reaches its first wait before the group starts another.
      schedule(agenda, this);
      child.run(agenda);
    } else if (this.running) {
      this.busy = false;
    } else {
      parent.children = undefined;
      parent.turn = this.answer ?? plan.finish!();
      parent.run(agenda);
    }
  }

  ended(child: Fiber, agenda: Agenda): void {
    const { before, behind, ending, payload } = child;
    if (before) before.behind = behind;
    if (behind) behind.before = before;
    else this.last = before;
    this.running--;
    if (!this.busy) schedule(agenda, this);
    this.busy = true;
    if (ending === Code.Crashed || !(this.answer || this.plan.collect?.(ending, payload, child.index))) {
      this.decide(outcomeOf(ending, payload), agenda);
    }
  }

  private decide(answer: Node, agenda: Agenda): void {
    interrupt(this.conclude(answer), agenda);
    if (isCrash(answer) && !isCrash(this.answer)) this.answer = answer;
  }

  conclude(answer: Node): Fiber | undefined {
    if (this.answer) return undefined;
    this.answer = answer;
    return this.last;
  }
}

/** An op that runs children by `plan`. */
export function concurrent<X>(plan: Plan, name?: string): Op<X> {
  return define(
    Code.Enter,
    (node, fiber: Fiber, agenda: Agenda) => schedule(agenda, (fiber.children = new Group(fiber, plan, node))),
    name,
    Arity.One,
  );
}

export const RACE: Op<Node> = /*#__PURE__*/ concurrent(
  { limit: 2, next: (index, node: Node<Node>) => (index ? node.a : node.source) },
  'race',
);
