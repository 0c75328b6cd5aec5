import { entered, type Node, type Op } from '../core/node.js';
import { isCrash } from '../core/outcome.js';
import type { Agenda, Task } from './agenda.js';
import { Fiber, interrupt, type Children, type Owner } from './fiber.js';

/** All that differs between concurrent operators. A plan serves one run. */
export interface Plan {
  /** How many children may run at once. */
  readonly limit: number;
  /** The child at `index`, or nothing if there is none for now. It may call user code, and may throw. */
  next(index: number): Node | undefined;
  /** Takes a child's resolve or rejection, and may return the group's answer. It calls no user code. */
  collect(outcome: Node, index: number): Node | undefined;
  /** The answer when no child runs, `next` has none, and `collect` gave no answer. */
  finish?(): Node;
}

/** Runs a plan's children, each on a fiber of its own, and resumes the parent only when all have ended. */
class Group implements Task, Owner, Children {
  /** In no order, so that taking one out is quick. */
  private readonly running: Fiber[] = [];
  private started = 0;
  private answer: Node | undefined = undefined;
  /** True while the group is on the agenda or in `run`. A child that ends then does not schedule it again. */
  private busy = true;

  constructor(
    private readonly parent: Fiber,
    private readonly plan: Plan,
  ) {}

  run(agenda: Agenda): void {
    const { parent, plan, running } = this;
    let node: Node | undefined;
    try {
      if (!this.answer && running.length < plan.limit) node = plan.next(this.started);
    } catch (thrown) {
      agenda.push(this);
      return this.decide(parent.crash(thrown), agenda);
    }
    // The answer is looked at again, as user code in `next` may have canceled the run or settled a child.
    if (node && !this.answer) {
      const child = new Fiber(node, this, parent.root);
      child.index = this.started++;
      child.slot = running.push(child) - 1;
      // The child is on top, so it reaches its first wait before the group starts another.
      agenda.push(this, child);
    } else if (running.length) {
      this.busy = false;
    } else {
      parent.children = undefined;
      parent.next = this.answer ?? plan.finish!();
      agenda.push(parent);
    }
  }

  ended(outcome: Node, agenda: Agenda, child: Fiber): void {
    const { running } = this;
    const last = running.pop()!;
    if (last !== child) running[(last.slot = child.slot)] = last;
    if (!this.busy) {
      this.busy = true;
      agenda.push(this);
    }
    const answer = isCrash(outcome) ? outcome : !this.answer && this.plan.collect(outcome, child.index);
    if (answer) this.decide(answer, agenda);
  }

  private decide(answer: Node, agenda: Agenda): void {
    const doomed: Fiber[] = [];
    this.close(answer, doomed);
    interrupt(doomed, agenda);
    if (isCrash(answer) && !isCrash(this.answer)) this.answer = answer;
  }

  close(answer: Node, doomed: Fiber[]): void {
    if (this.answer) return;
    this.answer = answer;
    for (const child of this.running.slice().sort((a, b) => a.index - b.index)) doomed.push(child);
  }
}

/** An op that runs children, by a plan made anew for each run. */
export function concurrent<X = unknown, Y = unknown>(
  name: string,
  arity: number,
  makePlan: (node: Node<X, Y>) => Plan,
): Op<X, Y> {
  return entered<X, Y>(name, arity, (node, fiber: Fiber, agenda: Agenda) => {
    const group = new Group(fiber, makePlan(node));
    fiber.children = group;
    agenda.push(group);
    return undefined;
  });
}

export const RACE: Op<Node> = /*#__PURE__*/ concurrent<Node>('race', 1, (node) => ({
  limit: 2,
  next: (index) => (index ? node.a : node.source),
  collect: (outcome) => outcome,
}));
