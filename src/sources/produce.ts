// A Source that is written with Futures.
import { build } from '../core/build.js';
import { Kind } from '../core/kind.js';
import { List, type Link } from '../core/list.js';
import { define, oneArgument, type Node } from '../core/node.js';
import { CANCELED, UNIT } from '../core/outcome.js';
import { expectFunction, type Callback } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { AnyFuture, Future, ReasonOf, Untyped } from '../core/types.js';
import { itemStep, type Offer, type Reader, type Step } from '../streams/reader.js';
import type { Agenda, Task } from '../runtime/agenda.js';
import { Background } from '../runtime/background.js';
import { Bell } from '../runtime/bell.js';
import { bodyOf } from '../runtime/body.js';
import type { Context } from '../runtime/context.js';
import type { Fiber } from '../runtime/fiber.js';
import { finalized } from '../runtime/finalize.js';
import { lazily } from '../runtime/lazily.js';
import { shield, unshield } from '../runtime/mask.js';
import { Wait } from '../runtime/wait.js';
import { awaitWork, joinWork } from './closing.js';
import { sourceOf } from './type-rep.js';
import type { Source } from './types.js';

/** What `produce` gives its body. Its Future resolves once the reader has taken the item. */
export type Emit<A> = (item: A) => Future<never, void>;

/** The wait of one `emit`. Once accepted it is a task, which ends the wait as soon as the reader rests. */
class Emission extends Wait implements Offer, Task {
  nextTask: Task | undefined = undefined;
  context: Context | undefined = undefined;
  /** Set while it is in line. */
  private link: Link<Emission> | undefined;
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
    return this.isOver;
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
    this.producer.isHandingOver = true;
    // The reader's function may set off a rival of this `emit`. It resolves all the same, which `cancelable` lets stand.
    this.outerMask = shield(this.emitter);
    this.context = agenda.currentContext();
    agenda.scheduleUrgent(this);
  }

  run(agenda: Agenda): void {
    this.producer.endHandOver(agenda);
    unshield(this.emitter, this.outerMask);
    this.settle(UNIT, agenda);
  }
}

const LATE_EMIT_ADVICE = 'Run it inside the body that produce was given. For the events of an emitter, use on.';

/**
 * An `emit` that has been accepted must resolve before anything can cancel it, or its item would be given back as well
 * as used. So during a hand-over the body is not canceled, and no other `emit` resolves, which could cancel it in turn.
 */
class Producer implements Reader {
  readonly line = new List<Emission>();
  isHandingOver = false;
  /** After a `close`: the body is about to be canceled; it has been, and may still emit; no one reads any more. */
  private state: 'open' | 'canceling' | 'draining' | 'deserted' = 'open';
  private readonly handedOver = new Bell();
  private readonly work: Background;

  constructor(body: Callback) {
    const op = define({
      kind: Kind.Enter,
      name: 'emit',
      printed: oneArgument,
      enter: ({ argument: item }, fiber: Fiber, agenda: Agenda) => this.emit(item, fiber, agenda),
    });
    const emit = (item: unknown): Node => build(op, item);
    this.work = new Background(
      finalized(
        lazily(() => bodyOf('produce', body(emit))),
        () => this.desert,
      ),
    );
  }

  get isSpent(): boolean {
    return this.work.outcome?.op.kind === Kind.Resolved;
  }

  private emit(item: unknown, fiber: Fiber, agenda: Agenda): Node | undefined {
    if (this.work.outcome !== undefined) throw new Error(`emit was run after its body had ended. ${LATE_EMIT_ADVICE}`);
    if (this.state === 'deserted') return CANCELED;
    const wait = new Emission(this, item, fiber);
    this.work.notify(agenda);
    return fiber.suspend(wait, agenda);
  }

  /** With no one to take its item an `emit` could never end, so it is canceled, even where nothing else can be. */
  private readonly desert = lazily((_, agenda) => {
    this.state = 'deserted';
    for (let first = this.line.first; first !== undefined; first = this.line.first) {
      first.value.leaveLine();
      first.value.settle(CANCELED, agenda);
    }
    return UNIT;
  });

  read(): Step | Node {
    const first = this.line.first?.value;
    if (first !== undefined && !this.isHandingOver && this.state !== 'canceling') return itemStep(first.item, first);
    return awaitWork(this.work, this.state !== 'open');
  }

  endHandOver(agenda: Agenda): void {
    this.isHandingOver = false;
    this.handedOver.ring(agenda);
    if (this.line.size > 0) this.work.notify(agenda);
  }

  close(_outcome: Node, readerLeft = UNIT): Node {
    const { work } = this;
    this.state = 'canceling';
    const drain = lazily((_, agenda) => {
      if (this.state === 'canceling') this.state = 'draining';
      work.notify(agenda);
      return joinWork(work, readerLeft, this.desert);
    });
    return chained(this.isHandingOver ? this.handedOver.next() : UNIT, () => chained(work.cancel(), () => drain));
  }
}

/**
 * A Source that is written with Futures. `body(emit)` is a generator function, or returns a Future. It starts at the
 * first read, and its end, rejection or crash is the Source's. `emit(item)` resolves once the reader has taken the item,
 * and one that is canceled has handed nothing over. An early end cancels the body, and waits for its cleanup.
 *
 * @example
 * const getPage = (page: number) => after(5)({ users: [`ann ${page}`, `bo ${page}`], isLast: page === 2 });
 * const users = produce(function* (emit: Emit<string>) {
 *   for (let number = 1; ; number++) {
 *     const page = yield* getPage(number);
 *     yield* forEach(emit)(page.users);
 *     if (page.isLast) return;
 *   }
 * });
 * await promise(traverse(resolve)(users)); // => ['ann 1', 'bo 1', 'ann 2', 'bo 2']
 */
export function produce<A, F extends AnyFuture = never, Sent = unknown>(
  body: (emit: Emit<A>) => Iterator<F, unknown, Untyped<Sent>>,
): Source<ReasonOf<F>, A>;
export function produce<A, F extends AnyFuture>(body: (emit: Emit<A>) => F): Source<ReasonOf<F>, A>;
export function produce(body: (emit: Emit<unknown>) => unknown): Source<unknown, unknown> {
  expectFunction('produce', body);
  return sourceOf('produce', () => new Producer(body));
}
