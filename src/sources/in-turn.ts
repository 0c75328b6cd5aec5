// Jobs one at a time, on the run's own fiber.
import type { Jobs } from '../concurrent/pool.js';
import { Kind } from '../core/kind.js';
import { define, Node } from '../core/node.js';
import { isRejected, isResolved, UNIT } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import { leaving } from '../streams/closing.js';
import { mustWait, type Reader } from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';
import type { Fiber } from '../runtime/fiber.js';
import { finalized } from '../runtime/finalize.js';
import { lazily } from '../runtime/lazily.js';
import { LoopContext } from '../runtime/within.js';

/** A guard, so that it also sees a job that resolves beside a cancel. */
const COLLECT = /*#__PURE__*/ define<InTurn>({
  kind: Kind.Guard,
  leave: (turns, outcome, fiber: Fiber) => turns.collect(outcome, fiber),
});

class InTurn {
  /** Set while the items need closing. They are opened under the finalizer, as opening them may cancel the run. */
  private reader: Reader | undefined;
  private position = 0;
  /** Whether the last job has resolved, and no read has followed. */
  private isHandled = false;
  private readonly context = new LoopContext();
  readonly next: Node = lazily(
    (fiber, agenda) => this.context.restore(agenda, this.next) ?? this.advance(fiber, agenda),
  );
  private readonly again = (): Node => this.next;

  constructor(
    private readonly open: () => Reader,
    private readonly jobs: Jobs,
  ) {}

  private advance(fiber: Fiber, agenda: Agenda): Node {
    this.reader ??= this.open();
    if (fiber.interrupted) return fiber.cancellation!;
    this.isHandled = false;
    const step = this.reader.read(fiber, agenda);
    if (mustWait(step)) return chained(step, this.again);
    if (step.done) this.reader = undefined;
    if (fiber.interrupted) return fiber.cancellation!;
    if (step.done) return this.jobs.finish();
    step.offer?.accept(agenda);
    this.context.beginRound(agenda);
    return new Node(COLLECT, this, this.jobs.job(step.value, this.position));
  }

  collect(outcome: Node, fiber: Fiber): Node {
    this.isHandled = isResolved(outcome);
    if (fiber.interrupted || !(this.isHandled || isRejected(outcome))) return fiber.overruled(outcome);
    return this.jobs.collect(outcome, this.position++) ?? this.next;
  }

  close(outcome: Node): Node {
    const closing = lazily(() => this.reader?.close(leaving(outcome, this.isHandled)) ?? UNIT);
    return lazily((_, agenda) => this.context.restore(agenda, closing) ?? closing);
  }
}

/** What a pool with one slot does, with no child. The Future is to be run at once. */
export function inTurn(open: () => Reader, jobs: Jobs): Node {
  const turns = new InTurn(open, jobs);
  return finalized(turns.next, (outcome) => turns.close(outcome));
}
