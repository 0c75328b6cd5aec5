// Jobs one at a time, on the run's own fiber.
import type { Jobs } from '../concurrent/pool.js';
import { Kind } from '../core/kind.js';
import { define, Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import { isWait, type Reader } from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';
import type { Fiber } from '../runtime/fiber.js';
import { finalized } from '../runtime/finalize.js';
import { lazily } from '../runtime/lazily.js';
import { LoopContext } from '../runtime/within.js';

const COLLECT = /*#__PURE__*/ define<InTurn>({ kind: Kind.Handle, leave: (turns, outcome) => turns.collect(outcome) });

class InTurn {
  /** Set while the items need closing. They are opened under the finalizer, as opening them may cancel the run. */
  private reader: Reader | undefined;
  private position = 0;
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
    const step = this.reader.read(fiber, agenda);
    if (isWait(step)) return chained(step, this.again);
    if (step.done) this.reader = undefined;
    if (fiber.interrupted) return fiber.cancellation!;
    if (step.done) return this.jobs.finish();
    step.offer?.accept(agenda);
    this.context.beginRound(agenda);
    return new Node(COLLECT, this, this.jobs.job(step.value, this.position));
  }

  collect(outcome: Node): Node {
    return this.jobs.collect(outcome, this.position++) ?? this.next;
  }

  close(outcome: Node): Node {
    const closing = lazily(() => this.reader?.close(outcome) ?? UNIT);
    return lazily((_, agenda) => this.context.restore(agenda, closing) ?? closing);
  }
}

/** What a pool with one slot does, with no child. The Future is to be run at once. */
export function inTurn(open: () => Reader, jobs: Jobs): Node {
  const turns = new InTurn(open, jobs);
  return finalized(turns.next, (outcome) => turns.close(outcome));
}
