// The regions that a cancel has to wait for.
import { Kind } from '../core/kind.js';
import { define, type Node, type Op } from '../core/node.js';
import { isRejected, isResolved } from '../core/outcome.js';
import type { Fiber } from './fiber.js';
import { lazily } from './lazily.js';

/** The mask of a finalizer, an acquisition or `uncancelable(future)`. No `cancelable` opens it. */
const SEALED = {};

const RESTORE_MASK = /*#__PURE__*/ define<Fiber['mask']>({
  kind: Kind.Guard,
  leave(outer, outcome, fiber: Fiber) {
    fiber.mask = outer;
    return outcome;
  },
});

/** Makes what the fiber does next uncancelable. */
export function mask(fiber: Fiber): void {
  // A second mask would change nothing. Without its frame, a loop that masks each round stays flat in memory.
  if (fiber.mask === SEALED) return;
  fiber.push(RESTORE_MASK, fiber.mask);
  fiber.mask = SEALED;
}

/** Keeps a cancel from ending the wait that the fiber is in. Give what it returns to `unshield`, just before the wait ends. */
export function shield(fiber: Fiber): Fiber['mask'] {
  const outer = fiber.mask;
  fiber.mask = SEALED;
  return outer;
}

export function unshield(fiber: Fiber, outer: Fiber['mask']): void {
  fiber.mask = outer;
}

export const UNCANCELABLE: Op = /*#__PURE__*/ define({
  kind: Kind.Enter,
  name: 'uncancelable',
  enter({ inner }, fiber: Fiber) {
    mask(fiber);
    return inner;
  },
});

/** A mask that its own `cancelable` can open. */
export interface Region {
  /** Set until the region has ended. */
  fiber: Fiber | undefined;
  readonly outer: Fiber['mask'];
}

const END_REGION = /*#__PURE__*/ define<Region>({
  kind: Kind.Guard,
  leave(region, outcome, fiber: Fiber) {
    region.fiber = undefined;
    fiber.mask = region.outer;
    return outcome;
  },
});

/** Runs, in a new region, the Future that `make` makes for that region. */
export function inRegion(make: (region: Region) => Node): Node {
  return lazily((fiber) => {
    const region = { fiber, outer: fiber.mask };
    fiber.push(END_REGION, region);
    fiber.mask = region;
    return make(region);
  });
}

const END_CANCELABLE = /*#__PURE__*/ define<Region>({
  kind: Kind.Guard,
  leave(region, outcome, fiber: Fiber) {
    // A value or a reason stands, even beside a cancel. After any other ending, a cancel goes on through the region.
    if (isResolved(outcome) || isRejected(outcome) || !fiber.interrupted) fiber.mask = region;
    return outcome;
  },
});

const ADVICE =
  'Put the timeout, all, scoped or within inside it: cancelable(future.pipe(timeout(ms))), not cancelable(future).pipe(timeout(ms)).';

export const CANCELABLE: Op<Region> = /*#__PURE__*/ define<Region>({
  kind: Kind.Enter,
  name: 'cancelable',
  enter({ argument: region, inner }, fiber: Fiber) {
    if (region.fiber !== fiber)
      throw new Error(`cancelable was run outside its region, or by a child of it. ${ADVICE}`);
    // A mask inside the region, such as that of a finalizer, is not the region's to open.
    if (fiber.mask !== region) return inner;
    fiber.push(END_CANCELABLE, region);
    fiber.mask = region.outer;
    return inner;
  },
});
