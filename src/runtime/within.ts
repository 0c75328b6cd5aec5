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

/**
 * The context that a loop began in. Its rounds share one fiber, which goes on in the context of whoever settles a user's
 * computation. So the loop restores this one between rounds.
 */
export class LoopContext {
  private readonly context = captureContext();
  /** The context that the round began in. As long as the fiber is still in that one, it need not switch. */
  private atRoundStart: Context | undefined = undefined;
  private isInRound = false;

  beginRound(agenda: Agenda): void {
    this.isInRound = true;
    this.atRoundStart = agenda.currentContext();
  }

  /** A Future that runs `next` in the loop's context, or nothing if the last round has not left that. */
  restore(agenda: Agenda, next: Node): Node | undefined {
    const hasMoved = this.isInRound && !agenda.isIn(this.atRoundStart);
    this.isInRound = false;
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
 * Some contexts last only for the call of `enter`. So one child waits, and a second calls `enter` and wakes the first
 * from inside that call. Where that could overflow the stack, the context is captured in the call and entered after it.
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
