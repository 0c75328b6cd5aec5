// The reader of `produce` and `generate`.
import { build } from '../core/build.js';
import { Kind } from '../core/kind.js';
import { List, type Link } from '../core/list.js';
import { define, oneArgument, type Node } from '../core/node.js';
import { CANCELED, UNIT } from '../core/outcome.js';
import type { Callback } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import { itemStep, type Closing, type Consumer, type Offer, type Reader, type Step } from '../streams/reader.js';
import type { Agenda, Task } from '../runtime/agenda.js';
import { Background } from '../runtime/background.js';
import { Bell } from '../runtime/bell.js';
import { bodyOf } from '../runtime/body.js';
import type { Context } from '../runtime/context.js';
import type { Fiber } from '../runtime/fiber.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { lazily } from '../runtime/lazily.js';
import { shield, unshield } from '../runtime/mask.js';
import { NEVER, Wait } from '../runtime/wait.js';
import { awaitWork } from './work.js';

/** The wait of one `emit`. To resolve, it becomes a task, which ends the wait as soon as the reader rests. */
class Emission extends Wait implements Offer, Task {
  nextTask: Task | undefined = undefined;
  context: Context | undefined = undefined;
  /** Set while it is in line. */
  private link: Link<Emission> | undefined;
  private isAccepted = false;
  private outerMask: Fiber['mask'] = undefined;

  constructor(
    private readonly producer: Producer,
    readonly item: unknown,
    private readonly emitter: Fiber,
  ) {
    super('inOwnContext');
    this.link = producer.line.push(this);
  }

  get isWithdrawn(): boolean {
    return this.isOver && !this.isAccepted;
  }

  override abandon(): void {
    super.abandon();
    this.leaveLine();
  }

  leaveLine(): void {
    if (this.link !== undefined) this.producer.line.remove(this.link);
    this.link = undefined;
  }

  accept(agenda: Agenda): void {
    this.leaveLine();
    this.isAccepted = true;
    // From here on only the reader ends the wait, even if its function sets off a rival of this `emit`.
    this.outerMask = shield(this.emitter);
    this.producer.accepted(this, agenda);
  }

  run(agenda: Agenda): void {
    this.producer.endHandOver(agenda);
    this.release(UNIT, agenda);
  }

  /** Ends the wait of an `emit` that has been accepted. */
  release(outcome: Node, agenda: Agenda): void {
    unshield(this.emitter, this.outerMask);
    this.settle(outcome, agenda);
  }
}

/**
 * The `emit` of `produce` resolves when its item is taken, and that of `generate` when the reader comes back. Either must
 * then resolve before anything can cancel it, or its item would be given back as well as used. So during that hand-over
 * the body is not canceled, and no other `emit` resolves, which could cancel it in turn.
 */
export class Producer implements Reader {
  readonly line = new List<Emission>();
  isClosing = false;
  private isHandingOver = false;
  /** The `emit` of `generate` whose item the reader has. */
  private inUse: Emission | undefined = undefined;
  /** After a `close`: the body is about to be canceled; it has been, and may still emit; no one reads any more. */
  private state: 'open' | 'canceling' | 'draining' | 'left' = 'open';
  private readonly handedOver = new Bell();
  private readonly work: Background;

  constructor(
    private readonly name: 'produce' | 'generate',
    body: Callback,
  ) {
    const op = define({
      kind: Kind.Enter,
      name: 'emit',
      printed: oneArgument,
      enter: ({ argument: item }, fiber: Fiber, agenda: Agenda) => this.emit(item, fiber, agenda),
    });
    const emit = (item: unknown): Node => build(op, item);
    this.work = new Background(
      finalized(
        lazily(() => bodyOf(name, body(emit))),
        () => this.cancelPendingEmits,
      ),
    );
  }

  get isSpent(): boolean {
    return this.work.outcome?.op.kind === Kind.Resolved && this.inUse === undefined;
  }

  private emit(item: unknown, fiber: Fiber, agenda: Agenda): Node | undefined {
    if (this.work.outcome !== undefined) {
      const advice = `Run it inside the body that ${this.name} was given. For the events of an emitter, use on.`;
      throw new Error(`emit was run after its body had ended. ${advice}`);
    }
    if (this.state === 'left') return CANCELED;
    const wait = new Emission(this, item, fiber);
    this.work.notify(agenda);
    return fiber.suspend(wait, agenda);
  }

  /** With no one to take its item an `emit` could never end, so it is canceled, even where nothing else can be. */
  private readonly cancelPendingEmits = lazily((_, agenda) => {
    this.state = 'left';
    for (let first = this.line.first; first !== undefined; first = this.line.first) {
      first.value.leaveLine();
      first.value.settle(CANCELED, agenda);
    }
    return UNIT;
  });

  read(_consumer: Consumer, agenda: Agenda): Step | Node {
    if (this.inUse !== undefined) this.beginHandOver(this.inUse, agenda);
    const first = this.line.first?.value;
    if (first !== undefined && !this.isHandingOver && this.state !== 'canceling') return itemStep(first.item, first);
    return awaitWork(this.work, this.isClosing);
  }

  accepted(emission: Emission, agenda: Agenda): void {
    if (this.name === 'generate') this.inUse = emission;
    else this.beginHandOver(emission, agenda);
  }

  private beginHandOver(emission: Emission, agenda: Agenda): void {
    this.inUse = undefined;
    this.isHandingOver = true;
    emission.context = agenda.currentContext();
    agenda.scheduleUrgent(emission);
  }

  endHandOver(agenda: Agenda): void {
    this.isHandingOver = false;
    this.handedOver.ring(agenda);
    if (this.line.size > 0) this.work.notify(agenda);
  }

  /** For when the reader has left: ends the `emit` whose item it had. */
  private releaseInUse(wasHandled: Node): Node {
    if (this.inUse === undefined) return UNIT;
    return chained(wasHandled, (isHandled) =>
      lazily((_, agenda) => {
        this.inUse?.release(isHandled ? UNIT : CANCELED, agenda);
        this.inUse = undefined;
        return UNIT;
      }),
    );
  }

  close({ drainUntil, wasHandled }: Closing): Node {
    const { work } = this;
    this.isClosing = true;
    this.state = 'canceling';
    const noticed = chained(drainUntil, () => this.cancelPendingEmits);
    const left = chained(noticed, () => this.releaseInUse(wasHandled));
    const drain = lazily((_, agenda) => {
      if (this.state === 'canceling') this.state = 'draining';
      work.notify(agenda);
      const endless = chained(left, () => NEVER);
      return drainUntil === UNIT ? left : raced(work.ended(), endless);
    });
    const canceled = chained(this.isHandingOver ? this.handedOver.next() : UNIT, () => work.cancel());
    const drained = chained(canceled, () => drain);
    // An `emit` outlives the body if that started it as a run of its own.
    return finalized(
      chained(drained, () => work.join()),
      () => (this.inUse === undefined ? undefined : left),
    );
  }
}
