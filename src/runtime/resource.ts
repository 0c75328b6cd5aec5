// The ops of `hook` and `bracket`.
import { cleanupOf } from '../core/cleanup.js';
import { Kind } from '../core/kind.js';
import { define, type Node, type Op } from '../core/node.js';
import { isResolved, resolved } from '../core/outcome.js';
import { returnedFuture, type Callback } from '../core/refuse.js';
import { stateOf } from '../core/state.js';
import { chained } from '../core/steps.js';
import type { Fiber } from './fiber.js';
import { FINALIZE } from './finalize.js';
import { mask } from './mask.js';

export interface Resource {
  readonly acquire: Node;
  readonly release: Callback;
  readonly use: Callback;
}

interface Manner {
  readonly name: string;
  readonly isAcquireCancelable: boolean;
  readonly callRelease: (resource: Resource, held: unknown, outcome: Node) => unknown;
}

function holding({ name, isAcquireCancelable, callRelease }: Manner): Op<Resource> {
  // A Guard, so that it sees a resource that arrives together with a cancel.
  const acquired = define<Resource>({
    kind: Kind.Guard,
    leave(resource, acquisition, fiber: Fiber) {
      if (!isResolved(acquisition)) return acquisition;
      const held = acquisition.argument;
      const { use } = resource;
      fiber.push(FINALIZE, (outcome) => cleanupOf(name, callRelease(resource, held, outcome), held));
      return fiber.interrupted ? fiber.overruled(acquisition) : returnedFuture(name, use(held));
    },
  });
  return define({
    kind: Kind.Enter,
    name,
    printed: ({ acquire, release, use }) => [acquire, release, use],
    enter({ argument: resource }, fiber: Fiber) {
      fiber.push(acquired, resource);
      if (!isAcquireCancelable) mask(fiber);
      return resource.acquire;
    },
  });
}

export const HOOK: Op<Resource> = /*#__PURE__*/ holding({
  name: 'hook',
  isAcquireCancelable: true,
  callRelease: ({ release }, held) => release(held),
});

export const BRACKET: Op<Resource> = /*#__PURE__*/ holding({
  name: 'bracket',
  isAcquireCancelable: false,
  callRelease: ({ release, use }, held, outcome) => release(held, stateOf(outcome, chained(resolved(held), use))),
});
