// A Future is immutable data: a node, made of an op that says what to do, an argument, and the Future it was applied to.
import { Kind, roleOf, type Role } from './kind.js';
import type * as types from './types.js';

/** The public name of the type. It is the same in every version. */
export const TYPE = 'lawful-future/Future@1';

/** Set by the build, to the version and a hash of the source. */
declare const BUILD_ID: string | undefined;

/**
 * The private key by which copies of one version know each other. They run each other's nodes, and so reach into each
 * other's fibers: the runtime's objects are never told apart by `instanceof`.
 */
export const MARK: unique symbol = /*#__PURE__*/ Symbol.for(
  `lawful-future@${typeof BUILD_ID === 'string' ? BUILD_ID : 'source'}`,
);

/** What all the nodes made by one operator share. `X` is the type of their argument. */
export interface Op<X = unknown> {
  readonly kind: Kind;
  /** Which of the loop's three moves the kind calls for. */
  readonly role: Role;
  /** The operator's name, for printing and for refusals. */
  readonly name: string;
  /** The arguments as the user gave them, for printing. */
  printed(argument: X): readonly unknown[];
  /** Returns the node to run in this one's place, or nothing if the fiber now waits. */
  enter(node: Node<X>, fiber: unknown, agenda: unknown): Node | undefined;
  /** Returns the node to run next. To let the outcome pass, that is the outcome. */
  leave(argument: X, outcome: Node, fiber: unknown): Node;
  /** The node's outcome, if that is known without a run. */
  known?(argument: X): Node | undefined;
  /** Whether this frame holds the places that debug mode has recorded. */
  readonly holdsPlaces: boolean;
}

/** An op's parts. The runtime gives the types of the fiber and the agenda. */
export interface OpParts<X> {
  readonly kind: Kind;
  readonly name?: string;
  readonly printed?: (argument: X) => readonly unknown[];
  readonly enter?: (node: Node<X>, fiber: never, agenda: never) => types.AnyFuture | undefined;
  readonly leave?: (argument: X, outcome: Node, fiber: never) => types.AnyFuture;
  readonly known?: (argument: X) => Node | undefined;
  readonly holdsPlaces?: boolean;
}

export const noArguments = (): unknown[] => [];
export const oneArgument = (argument: unknown): unknown[] => [argument];
export const manyArguments = (list: readonly unknown[]): readonly unknown[] => list;

/** Every op comes from this one literal, so the loop reads objects of one shape. */
export function define<X = unknown>(parts: OpParts<X>): Op<X> {
  const { kind, name = 'Future', printed = noArguments, enter, leave, known, holdsPlaces = false } = parts;
  // Cast: every Future is a node, and the loop calls `enter` and `leave` only for the kinds that have them.
  return { kind, role: roleOf(kind), name, printed, enter, leave, known, holdsPlaces } as Op<X>;
}

/**
 * The methods are added by ../future.ts, since `fork` needs the runtime. A node counts as a Future<never, never>, which
 * fits every Future type: each operator's signature says what its nodes really hold.
 */
export interface Node<X = unknown> extends types.Future<never, never> {
  readonly op: Op<X>;
  readonly argument: X;
  /** The Future that the operator was applied to. Only an op that has one reads it. */
  readonly inner: Node;
}

interface NodeConstructor {
  new <X>(op: Op<X>, argument?: X, inner?: Node): Node<X>;
  readonly prototype: Node;
}

// The class's own name is the one that a debugger shows. Cast: it has its methods only once ../future.ts has loaded.
export const Node = class Future {
  constructor(
    readonly op: unknown,
    readonly argument: unknown,
    readonly inner: unknown,
  ) {}
} as unknown as NodeConstructor;

/** Whether a value is a Future of this version, from any copy. */
export function isNode(value: unknown): value is Node {
  // Cast: any value can be asked for a property. The prototype has the mark too, but no op.
  const candidate = value as { [MARK]?: unknown; op?: unknown } | null | undefined;
  return candidate?.[MARK] === true && candidate.op !== undefined;
}

/** Whether a value is a Future of any version. The constructor and the prototype have the type's name too. */
export function isAnyFuture(value: unknown): value is types.AnyFuture {
  if (isNode(value)) return true;
  if (typeof value !== 'object' || value === null || value.constructor?.prototype === value) return false;
  return '@@type' in value && value['@@type'] === TYPE && 'fork' in value && typeof value.fork === 'function';
}

export const FOREIGN: Op<types.AnyFuture> = /*#__PURE__*/ define({ kind: Kind.Foreign });

/** The node that runs a Future of any version. */
export function nodeOf(future: types.AnyFuture): Node {
  return isNode(future) ? future : new Node(FOREIGN, future);
}
