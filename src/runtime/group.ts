import { Code, define, Node, type Op } from '../core/node.js';
import { isCrash } from '../core/outcome.js';
import type { Agenda, Task } from './agenda.js';
import { Fiber, interrupt, type Children, type Owner } from './fiber.js';

/** All that differs between concurrent operators. A plan serves one run. */
export interface Plan {
  /** How many children may run at once. */
  readonly limit: number;
  /** The child at `index`, or nothing if there is none for now. It may call user code, and may throw. */
  next(index: number): Node | undefined;
  /** Takes a child's outcome, unless it crashed, and may return the group's answer. Without it, the first one is. */
  collect?(outcome: Node, index: number): Node | undefined;
  /** The answer when no child runs, `next` has none, and `collect` gave no answer. */
  finish?(): Node;
}

/** Runs a plan's children, each on a fiber of its own, and resumes the parent only when all have ended. */
class Group implements Task, Owner, Children {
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
  ) {}

  run(agenda: Agenda): void {
    const { parent, plan } = this;
    let node: Node | undefined;
    try {
      if (!this.answer && this.running < plan.limit) node = plan.next(this.started);
    } catch (thrown) {
      agenda.push(this);
      return this.decide(parent.crash(thrown), agenda);
    }
    // The answer is looked at again, as user code in `next` may have canceled the run or settled a child.
    if (node && !this.answer) {
      const child = new Fiber(node, this, parent.crashes, this.started++);
      if ((child.before = this.last)) child.before.behind = child;
      this.last = child;
      this.running++;
      // The child is on top, so it reaches its first wait before the group starts another.
      agenda.push(this, child);
    } else if (this.running) {
      this.busy = false;
    } else {
      parent.children = undefined;
      parent.turn = this.answer ?? plan.finish!();
      agenda.push(parent);
    }
  }

  ended(outcome: Node, agenda: Agenda, child: Fiber): void {
    const { before, behind } = child;
    if (before) before.behind = behind;
    if (behind) behind.before = before;
    else this.last = before;
    this.running--;
    if (!this.busy) agenda.push(this);
    this.busy = true;
    const answer = isCrash(outcome) || !this.plan.collect ? outcome : this.plan.collect(outcome, child.index);
    if (answer) this.decide(answer, agenda);
  }

  private decide(answer: Node, agenda: Agenda): void {
    const doomed: Fiber[] = [];
    this.conclude(answer, doomed);
    interrupt(doomed, agenda);
    if (isCrash(answer) && !isCrash(this.answer)) this.answer = answer;
  }

  conclude(answer: Node, doomed: Fiber[]): void {
    if (this.answer) return;
    this.answer = answer;
    let child = this.last;
    while (child?.before) child = child.before;
    for (; child; child = child.behind) doomed.push(child);
  }
}

/** The step of an op that runs children. */
function spawn(plan: Plan, fiber: Fiber, agenda: Agenda): undefined {
  const group = new Group(fiber, plan);
  fiber.children = group;
  agenda.push(group);
}

/** A Future that runs children by `plan`. */
export function concurrently(plan: Plan): Node {
  return new Node(define(Code.Enter, (_, fiber: Fiber, agenda: Agenda) => spawn(plan, fiber, agenda)));
}

export const RACE: Op<Node> = /*#__PURE__*/ define<Node>(
  Code.Enter,
  (node, fiber: Fiber, agenda: Agenda) =>
    spawn({ limit: 2, next: (index) => (index ? node.a : node.source) }, fiber, agenda),
  'race',
  1,
);
