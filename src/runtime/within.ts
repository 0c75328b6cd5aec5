import { Kind } from '../core/kind.js';
import { define, Node } from '../core/node.js';
import { isDeeplyNested, type Agenda } from './agenda.js';
import { captureContext, type Context } from './context.js';
import type { Fiber } from './fiber.js';
import { raced } from './group.js';
import { NEVER, waiting, type Wait } from './wait.js';

/** Calls its argument in some context. */
export type Enter = (go: () => void) => unknown;

/** Goes on with the inner Future, in the context that is its argument. */
const SWITCH = /*#__PURE__*/ define<Context | undefined>({
  kind: Kind.Enter,
  enter({ argument: context, inner }, fiber: Fiber, agenda: Agenda) {
    fiber.context = context ?? agenda.currentContext();
    fiber.next = inner;
    agenda.schedule(fiber);
    return undefined;
  },
});

/** A Future that goes on with `inner` in the context of this call, even if that has returned by then. */
export function inThisContext(inner: Node): Node {
  return new Node(SWITCH, captureContext(), inner);
}

/** The context that a loop began in. Its rounds run on its own fiber, and a user's computation may move that away. */
export class Home {
  private readonly context = captureContext();
  /** The context that the round began in. As long as the fiber is still in that one, it need not switch. */
  private atStart: Context | undefined = undefined;
  private isAway = false;

  beginRound(agenda: Agenda): void {
    this.isAway = true;
    this.atStart = agenda.currentContext();
  }

  /** A Future that goes back and then on with `next`, if the last round has moved the fiber. */
  comeBack(agenda: Agenda, next: Node): Node | undefined {
    const hasMoved = this.isAway && !agenda.isIn(this.atStart);
    this.isAway = false;
    return hasMoved ? new Node(SWITCH, this.context, next) : undefined;
  }
}

/** Calls `enter`, and then waits on. It ends only by a crash of `enter`, unless `go` settles it. */
function entering(enter: Enter, go: (wait: Wait) => void): Node {
  return waiting((wait) => {
    const returned = enter(() => go(wait));
    wait.watch(enter, returned);
  });
}

/**
 * Runs `inner` in the context that `enter` gives. It is a child, so the parent goes on in its own context afterwards.
 * The child waits until its rival has called `enter`, and then runs inside that call, as a context that lasts only for
 * the call needs. Where that could overflow the stack, the context is captured in the call and entered after it.
 */
export function inContext(enter: Enter, inner: Node): Node {
  let release: Wait;
  const held = waiting((wait) => (release = wait), 'inCallersContext');
  if (!isDeeplyNested()) {
    return raced(
      held,
      entering(enter, () => release.settle(inner)),
    );
  }
  const switched = entering(enter, (wait) => wait.settle(inThisContext(inner)));
  return raced(switched, NEVER);
}
