import { Kind, type Settlement } from './kind.js';
import type { Node } from './node.js';
import { hasMethod } from './probe.js';

/** A Future's reason or value, in an array, where it is known without a run. */
export function extract({ op, argument }: Node, ending: Settlement): unknown[] {
  if (op.kind === Kind.Foreign) {
    const method = ending === Kind.Rejected ? 'extractLeft' : 'extractRight';
    // Cast: the method is public, and gives an array in every version that has it.
    return hasMethod(argument, method) ? (argument[method]() as unknown[]) : [];
  }
  const outcome = op.known?.(argument) ?? { op, argument };
  return outcome.op.kind === ending ? [outcome.argument] : [];
}
