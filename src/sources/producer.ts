// The reader of `produce` and `generate`.
import { build } from '../core/build.js';
import { Kind } from '../core/kind.js';
import { List } from '../core/list.js';
import { define, oneArgument, type Node } from '../core/node.js';
import { CANCELED, UNIT } from '../core/outcome.js';
import type { Callback } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import { itemStep, type Closing, type Consumer, type Reader, type Step } from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';
import { Background } from '../runtime/background.js';
import { Bell } from '../runtime/bell.js';
import { bodyOf } from '../runtime/body.js';
import type { Fiber } from '../runtime/fiber.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { lazily } from '../runtime/lazily.js';
import { NEVER } from '../runtime/wait.js';
import { arrayForms } from './drain.js';
import { Emission, EmissionOffer, hasItem, type Page, type Server } from './emission.js';
import { awaitWork } from './work.js';

/**
 * The `emit` of `produce` resolves when its item is taken, and that of `generate` when the reader comes back. Either must
 * then resolve before anything can cancel it, or its item would be given back as well as used. So during that hand-over
 * the body is not canceled, and no other `emit` resolves, which could cancel it in turn.
 */
export class Producer implements Reader, Server {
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
      enter: ({ argument: item }, fiber: Fiber, agenda: Agenda) =>
        this.emit({ items: [item], position: 0 }, fiber, agenda),
    });
    const emit = (item: unknown): Node => build(op, item);
    arrayForms.set(emit, (items) => this.emitAll({ items, position: 0 }));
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

  private emitAll(page: Page): Node {
    if (!hasItem(page)) return UNIT;
    const emitted = lazily((fiber, agenda) => this.emit(page, fiber, agenda));
    return chained(emitted, () => this.emitAll(page));
  }

  private emit(page: Page, fiber: Fiber, agenda: Agenda): Node | undefined {
    if (this.work.outcome !== undefined) {
      const advice = `Run it inside the body that ${this.name} was given. For the events of an emitter, use on.`;
      throw new Error(`emit was run after its body had ended. ${advice}`);
    }
    if (this.state === 'left') return CANCELED;
    const wait = new Emission(this, page, fiber);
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
    if (this.inUse !== undefined) this.moveOn(this.inUse, agenda);
    const first = this.line.first?.value;
    if (first === undefined || this.isHandingOver || this.state === 'canceling')
      return awaitWork(this.work, this.isClosing);
    const { page } = first;
    if (hasItem(page)) return itemStep(page.items[page.position], new EmissionOffer(first));
    // The array has been cut short.
    first.leaveLine();
    first.settle(UNIT, agenda);
    return UNIT;
  }

  accepted(emission: Emission, agenda: Agenda): void {
    if (this.name === 'generate') this.inUse = emission;
    else this.moveOn(emission, agenda);
  }

  private moveOn(emission: Emission, agenda: Agenda): void {
    this.inUse = undefined;
    if (emission.hasMore && this.state === 'open') return emission.goOn();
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
