import type { AnyFuture, Future } from './types.js';

// Two loaded copies of the package run each other's nodes, so the codes, `Op`, `Node` and the runtime's classes
// are a protocol. A change that an older copy could not run needs a new version in `TYPE`.
export const TYPE = 'lawful-future/Future@1';

/** What the loop does with a node. It compares codes by order: endings, then `Enter`, then frames. */
export const enum Code {
  Resolved,
  Rejected,
  Crashed,
  Canceled,
  /** Calls the op's `step`, which returns the node to run in its place, or nothing if the fiber now waits. */
  Enter,
  /** The three frames that the loop runs itself. A chain's code is `Chain` plus the ending that it is for. */
  Map,
  Chain,
  ChainRej,
  /** A frame whose `step` sees a resolve or a rejection, unless the run is being canceled. */
  Handle,
  /** A frame whose `step` sees every ending. Like Handle's, it returns the node to run next, or nothing to pass. */
  Guard,
}

export type Ending = Code.Resolved | Code.Rejected | Code.Crashed | Code.Canceled;

/** What a node's argument is to the user, and so how it is printed. */
export const enum Arity {
  Hidden,
  One,
  /** An array of the arguments. */
  Many,
}

/** What all the nodes made by one operator share. `X` is the type of their argument. */
export interface Op<X = unknown> {
  readonly code: Code;
  /** The operator's name, for printing and for refusals. */
  readonly label: string;
  readonly arity: Arity;
  /** The runtime gives the types of what follows the node. */
  step(node: Node<X>, ...rest: unknown[]): Node | undefined;
}

/** Every op comes from this one literal, so the loop reads ops of one shape. */
export function define<X = unknown>(
  code: Code,
  step?: (node: Node<X>, ...rest: never[]) => AnyFuture | undefined,
  label = 'Future',
  arity = Arity.Hidden,
): Op<X> {
  // Cast: every Future is a node, and the loop calls `step` only for the codes that have one.
  return { code, step, label, arity } as Op<X>;
}

// The methods are added by ../future.ts, since `fork` needs the runtime. A node counts as a Future<never, never>,
// which fits every Future type: each operator's signature says what its nodes really hold.
/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface Node<X> extends Future<never, never> {}

/** Every Future, stack frame and outcome is one of these, and is never changed. */
export class Node<X = unknown> {
  readonly op: Op<X>;
  readonly a: X;
  /** The Future that the operator was applied to. In a frame on a stack, it is the frame below. */
  readonly source: Node;

  constructor(op: Op<X>, a?: X, source?: Node) {
    this.op = op;
    // Casts: a field is left out only where the op never reads it.
    this.a = a as X;
    this.source = source as Node;
  }
}

/** Goes by the type's name, not its class, so that a Future from another copy of the package passes. */
export function isNode(value: unknown): value is Node {
  // Casts: any value can be asked for a property. The prototype has the name too, but no op.
  return (value as Node | undefined)?.['@@type'] === TYPE && (value as Node).op !== undefined;
}

/** For a Future that the package made itself. A user's goes through `expectFuture`. */
export function nodeOf(future: AnyFuture): Node {
  // Cast: every Future is a node.
  return future as Node;
}
