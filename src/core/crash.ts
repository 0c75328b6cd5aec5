// The outcome of a run in which something threw. It carries every error that it has met on its way out.
import { Kind } from './kind.js';
import { define, Node, type Op } from './node.js';
import { isRejected } from './outcome.js';
import { copyPlaces } from './places.js';
import { isError, show } from './show.js';

export interface Crash {
  /** The error that finalizers are shown: the first that was thrown. */
  readonly error: Error;
  /** The two crashes that this one joins. A tree, so that joining copies nothing. */
  readonly parts?: readonly [earlier: Crash, later: Crash];
}

export type CrashNode = Node<Crash> & { readonly op: { readonly kind: Kind.Crashed } };

const CRASH: Op<Crash> = /*#__PURE__*/ define({ kind: Kind.Crashed });

function crashNode(crash: Crash): CrashNode {
  // Cast: the op is of that kind.
  return new Node(CRASH, crash) as CrashNode;
}

export function isCrashed(node: Node): node is CrashNode {
  return node.op.kind === Kind.Crashed;
}

function toError(value: unknown, verb: string): Error {
  try {
    if (isError(value)) return value;
  } catch {
    // A proxy may throw at being looked at, and this function must not.
  }
  return new Error(`A Future ${verb} with ${show(value)}`, { cause: value });
}

export function crashed(thrown: unknown): CrashNode {
  return crashNode({ error: toError(thrown, 'crashed') });
}

/** A rejection where none is allowed, as in a finalizer, counts as if its reason were thrown. */
export function asCrash(failure: Node): CrashNode {
  return isCrashed(failure) ? failure : crashed(failure.argument);
}

/** The outcome when `crash` comes while `earlier` is on its way out. An earlier error or reason is kept. */
export function overtake(earlier: Node, { argument: later }: CrashNode): CrashNode {
  if (isCrashed(earlier)) return crashNode({ error: earlier.argument.error, parts: [earlier.argument, later] });
  if (!isRejected(earlier)) return crashNode(later);
  return crashNode({ error: later.error, parts: [{ error: toError(earlier.argument, 'rejected') }, later] });
}

/** The one Error for several. The same Error may have been met more than once. */
export function oneError(met: Iterable<Error>): Error {
  const errors = [...new Set(met)];
  if (errors.length === 1) return errors[0]!;
  const aggregate = new AggregateError(errors, 'A Future crashed, and more than one thing went wrong');
  for (const error of errors) copyPlaces(error, aggregate);
  return aggregate;
}

/** The Error that reports a crash to the user. */
export function errorOf({ argument }: CrashNode): Error {
  const errors: Error[] = [];
  const pending = [argument];
  for (let crash = pending.pop(); crash; crash = pending.pop()) {
    if (crash.parts) pending.push(crash.parts[1], crash.parts[0]);
    else errors.push(crash.error);
  }
  return oneError(errors);
}

/** An outcome as it leaves its run: to any other, a crash is one Error. */
export function joined(outcome: Node): Node {
  return isCrashed(outcome) ? crashed(errorOf(outcome)) : outcome;
}
