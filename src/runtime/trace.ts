// Debug mode: each step that is built remembers the user's lines, and adds them to the errors that pass through it.
import { isCrashed } from '../core/crash.js';
import { setDebugger } from '../core/debug.js';
import { CancelError, ClosedError, OverflowError, TimeoutError } from '../core/errors.js';
import { Kind } from '../core/kind.js';
import { define, Node, type Op } from '../core/node.js';
import { isRejected } from '../core/outcome.js';
import { addPlace } from '../core/places.js';
import { refuse } from '../core/refuse.js';
import type { Fiber, Frame } from './fiber.js';
import { hostDid } from './host.js';

/** How many steps in tail position a frame remembers. */
const MOST_IN_A_ROW = 10;

/** What the names of the package's own files start with. Their lines are left out. */
let ownFiles: string | undefined;

interface StackLine {
  readonly text: string;
  readonly file: string;
}

/** The stack lines that lead to this call. */
function callers(): StackLine[] {
  const lines = String(new Error().stack).matchAll(/^.*?([^\s(@]+):\d+:\d+.*/gm);
  return [...lines].map(([text, file]) => ({ text, file: file! }));
}

function isUsers({ file }: StackLine): boolean {
  return !file.startsWith('node:') && !(ownFiles !== undefined && file.startsWith(ownFiles));
}

/** A crash, or one of the package's own errors, whose stack shows no line of the user's. The user's reasons are not changed. */
function errorToTrace(outcome: Node): Error | undefined {
  if (isCrashed(outcome)) return outcome.argument.error;
  const reason = isRejected(outcome) ? outcome.argument : undefined;
  for (const Own of [TimeoutError, CancelError, ClosedError, OverflowError]) if (reason instanceof Own) return reason;
  return undefined;
}

/** Holds the places of the latest steps that were entered directly inside it, newest first. */
const TRACE = /*#__PURE__*/ define<string[]>({
  kind: Kind.Guard,
  holdsPlaces: true,
  leave(places, outcome) {
    const error = errorToTrace(outcome);
    if (error) for (const place of places) addPlace(error, place);
    return outcome;
  },
});

/** The places that a frame holds, if it is one of debug mode's. */
export function placesIn(frame: Frame | undefined): string[] | undefined {
  // Cast: that is what such a frame holds.
  return frame?.op.holdsPlaces ? (frame.argument as string[]) : undefined;
}

function trace<X>(op: Op<X>): Op<X> {
  const lines = callers()
    .filter(isUsers)
    .map(({ text }) => `\n${text}`);
  const place = lines.length > 0 ? `\n  from ${op.name}, built${lines.join('')}` : '';
  const enter = ({ argument, inner }: Node<X>, fiber: Fiber): Node => {
    // A step in tail position takes over its caller's frame, so a loop stays flat in memory.
    const before = placesIn(fiber.frames);
    if (before) fiber.frames = fiber.frames?.outer;
    fiber.push(TRACE, [place, ...(before ?? [])].slice(0, MOST_IN_A_ROW));
    return new Node(op, argument, inner);
  };
  return define({ ...op, kind: Kind.Enter, enter });
}

function warn(message: string): void {
  const where = callers().find(isUsers)?.text ?? '';
  hostDid(() => console.warn(`${message}\n${where}`));
}

function checkOptions(name: string, options: object, known: readonly string[]): void {
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) warn(`${name} has no option "${key}". Its options are ${known.join(', ')}.`);
  }
}

/**
 * Turns call-site tracing on or off. Steps that are built while it is on add their places to the `stack` of a crash
 * or of one of the package's own errors such as `TimeoutError`, also across waits. It also warns of options that an operator
 * does not have, and of an argument that `memoize` drops. Building is much slower while it is on.
 *
 * @example
 * debugMode(true);
 * const parsed = after(1)('{').map((text): unknown => JSON.parse(text));
 * debugMode(false);
 * await promise(parsed).catch((error) => error.stack.includes('from map, built')); // => true
 */
export function debugMode(on: boolean): void {
  if (typeof on !== 'boolean') refuse('debugMode', 'true or false', on);
  const [here, , caller] = callers().map(({ file }) => file);
  // In a bundle the user's lines are in the same file as these, and no line can be left out. With source maps, the
  // package's lines are in all of its source folder.
  ownFiles = here === caller ? undefined : here?.replace(/runtime[\\/]trace\.ts$/, '');
  setDebugger(on ? { trace, checkOptions, warn } : undefined);
}
