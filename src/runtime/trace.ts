import { setTracer } from '../core/build.js';
import { Code, define, Node, type Ending, type Op } from '../core/node.js';
import { refuse } from '../core/refuse.js';
import type { Fiber } from './fiber.js';

const MOST_SITES = 10;
const LONGEST_STACK = 8000;

/** The package's own file, whose lines are left out. */
let ownFile: string | undefined;

/** The stack lines that lead to this call, each with its file. */
function callers(): RegExpMatchArray[] {
  return [...String(new Error().stack).matchAll(/^.*?([^\s(@]+):\d+:\d+.*/gm)];
}

/** Holds the sites of the latest steps that were entered directly above it, newest first. */
const TRACE = /*#__PURE__*/ define<string[]>(Code.Guard, ({ a: sites }, ending: Ending, error: Error) => {
  if (ending !== Code.Crashed) return undefined;
  for (const site of sites) {
    const stack = String(error.stack);
    // Reflect.set, as the error may be frozen.
    if (stack.length < error.message.length + LONGEST_STACK && !stack.includes(site))
      Reflect.set(error, 'stack', stack + site);
  }
  return undefined;
});

function withSite<X>(op: Op<X>): Op<X> {
  const lines = callers().flatMap(([line, file]) => (file === ownFile || file!.startsWith('node:') ? [] : '\n' + line));
  const site = lines.length ? `\n  from ${op.label}, built${lines.join('')}` : '';
  return define<X>(
    Code.Enter,
    ({ a, source }, fiber: Fiber) => {
      // A step in tail position takes over its caller's trace frame, so a loop stays flat in memory.
      const caller = fiber.frames?.op === TRACE ? fiber.frames : undefined;
      if (caller) fiber.frames = caller.source;
      // Cast: a TRACE frame holds sites.
      fiber.pushFrame(TRACE, [site, ...((caller?.a ?? []) as string[])].slice(0, MOST_SITES));
      return new Node(op, a, source);
    },
    op.label,
    op.arity,
  );
}

/**
 * Turns call-site tracing on or off. A crash in steps that were built while it was on has their places added to its
 * `stack`, also across waits. Building is much slower while it is on.
 *
 * @example
 * debugMode(true);
 * const parsed = after(1)('{').map((text): unknown => JSON.parse(text));
 * debugMode(false);
 * await promise(parsed).catch((error) => error.stack.includes('from map, built')); // => true
 */
export function debugMode(on: boolean): void {
  if (typeof on !== 'boolean') refuse('debugMode', 'true or false', on);
  const [here, , caller] = callers().map(([, file]) => file);
  // In a bundle the user's lines are in the same file as these, and no line can be left out.
  ownFile = here === caller ? undefined : here;
  setTracer(on ? withSite : (op) => op);
}
