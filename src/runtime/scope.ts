// What a scope holds, and how it ends.
import { asCrash, errorOf, isCrashed, type CrashNode } from '../core/crash.js';
import { Kind } from '../core/kind.js';
import { List, type Link } from '../core/list.js';
import { define, Node } from '../core/node.js';
import { isRejected, isResolved, UNIT } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import type { Agenda } from './agenda.js';
import { Detached } from './detached.js';
import { STOP, type Fiber } from './fiber.js';
import { FINALIZE, type Finalizer } from './finalize.js';
import { Group, Race } from './group.js';
import { Latch } from './latch.js';
import { mask } from './mask.js';
import { keepUntilExit, newMarkRead, type MarkRead } from './unread.js';

/** Runs the body as a child, so that a spawned child's crash can cancel it without canceling the run. */
const OPEN = /*#__PURE__*/ define<Lifetime>({
  kind: Kind.Enter,
  enter({ argument: lifetime, inner: body }, fiber: Fiber, agenda: Agenda) {
    fiber.push(STOP, lifetime.markCrashesRead);
    fiber.push(CLOSE, lifetime);
    lifetime.body = new Group(fiber, new Race([body]), agenda);
    return undefined;
  },
});

/** Turns all that is held into finalizers, the newest innermost. */
const CLOSE = /*#__PURE__*/ define<Lifetime>({
  kind: Kind.Guard,
  leave(lifetime, outcome, fiber: Fiber) {
    const { held } = lifetime;
    lifetime.body = undefined;
    while (held.first !== undefined) fiber.push(FINALIZE, held.remove(held.first));
    return outcome;
  },
});

interface Acquisition {
  readonly acquire: Node;
  /** Takes how it ended, and returns the node to go on with. */
  readonly onEnd: (outcome: Node) => Node;
}

const ACQUIRED = /*#__PURE__*/ define<Acquisition>({ kind: Kind.Guard, leave: ({ onEnd }, outcome) => onEnd(outcome) });

const ACQUIRE = /*#__PURE__*/ define<Acquisition>({
  kind: Kind.Enter,
  enter({ argument }, fiber: Fiber) {
    fiber.push(ACQUIRED, argument);
    mask(fiber);
    return argument.acquire;
  },
});

/** One run of a scope. The Futures that its methods return are to be run at once, and only while it is open. */
export class Lifetime {
  /** Set exactly while the scope is open. */
  body: Group | undefined = undefined;
  readonly held = new List<Finalizer>();
  /** A child's crash leaves the scope only after the cleanup. If that hangs until the process exits, it is printed then. */
  private readonly unreadCrashes: MarkRead[] = [];

  readonly markCrashesRead = (): void => {
    for (const markRead of this.unreadCrashes) markRead();
  };

  get isOpen(): boolean {
    return this.body !== undefined;
  }

  run(body: Node): Node {
    return new Node(OPEN, this, body);
  }

  /** `finalizerFor` may refuse the resource, by a throw. */
  acquire(acquire: Node, finalizerFor: (resource: unknown) => Finalizer): Node {
    // The scope may end while a spawned child or another run is still acquiring. It then waits, and releases too.
    const arrived = new Latch();
    let release: Finalizer | undefined;
    const awaitAndRelease = this.held.push((ending) => chained(arrived.awaited, () => release?.(ending) ?? UNIT));
    const onEnd = (outcome: Node): Node => {
      arrived.settle(UNIT);
      this.dropFinalizer(awaitAndRelease);
      if (!isResolved(outcome)) return outcome;
      release = finalizerFor(outcome.argument);
      if (this.isOpen) this.held.push(release);
      return outcome;
    };
    return new Node(ACQUIRE, { acquire, onEnd });
  }

  /** Makes a child that the scope's end cancels and waits for. The caller starts it. */
  child(work: Node, onEnd: (outcome: Node) => void): Detached {
    const ended = new Latch();
    const link = this.held.push(() => child.stop(ended.awaited));
    const child = new Detached(work, (outcome, agenda) => {
      const crash = isCrashed(outcome) || isRejected(outcome) ? asCrash(outcome) : undefined;
      if (crash) this.noteUnread(crash);
      this.dropFinalizer(link);
      // Once the body has ended, the child's own finalizer reports the crash.
      ended.settle(crash ?? UNIT);
      if (crash) this.body?.crash(crash, agenda);
      onEnd(outcome);
    });
    child.parent = this.body?.parent;
    return child;
  }

  private noteUnread(crash: CrashNode): void {
    const markRead = newMarkRead();
    this.unreadCrashes.push(markRead);
    keepUntilExit(errorOf(crash), markRead);
  }

  private dropFinalizer(link: Link<Finalizer>): void {
    if (this.isOpen) this.held.remove(link);
  }
}
