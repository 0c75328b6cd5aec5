import { setTracer } from '../core/build.js';
import { Code, define, entered, Node, type Op } from '../core/node.js';
import { refuse } from '../core/refuse.js';
import type { Fiber } from './fiber.js';

/** Where the user built a step. */
interface Site {
  readonly name: string;
  readonly marker: Error;
}

const MOST_SITES = 10;
const LINES_A_SITE = 3;

const shown = /*#__PURE__*/ new WeakMap<Error, Set<string>>();

/** Stack lines that hold this text are the package's own. */
let ownFile: string | undefined;

function linesOf(marker: Error): string[] {
  return (marker.stack ?? '').split('\n').filter((line) => /:\d+:\d+/.test(line));
}

function fileOf(line: string | undefined): string | undefined {
  return line?.match(/([^\s(@]+):\d+:\d+/)?.[1];
}

function annotate(error: Error, { name, marker }: Site): void {
  const texts = shown.get(error) ?? new Set();
  if (texts.size >= MOST_SITES) return;
  const lines = linesOf(marker).filter(
    (line) => !line.includes('node:internal') && !(ownFile && line.includes(ownFile)),
  );
  const text = [`\n  from ${name}, built`, ...lines.slice(0, LINES_A_SITE)].join('\n');
  if (!lines.length || texts.has(text)) return;
  shown.set(error, texts.add(text));
  // Reflect.set, as the error may be frozen.
  Reflect.set(error, 'stack', error.stack + text);
}

/** Holds the sites of the latest steps that were entered directly above it, newest first. */
const TRACE = /*#__PURE__*/ define<Site[]>(Code.Guard, 'trace', 0, ({ a: sites }, ending, error) => {
  // Cast: a crash's value is an Error.
  if (ending === Code.Crashed) for (const site of sites) annotate(error as Error, site);
  return undefined;
});

function withSite<X, Y>(op: Op<X, Y>): Op<X, Y> {
  const site: Site = { name: op.name, marker: new Error() };
  return entered<X, Y>(op.name, op.arity, ({ a, b, source }, { stack }: Fiber) => {
    // A step in tail position takes over its caller's trace frame, so a loop stays flat in memory.
    // Cast: a TRACE frame holds sites.
    const earlier = stack.at(-1)?.op === TRACE ? (stack.pop()!.a as Site[]) : [];
    stack.push(new Node(TRACE, [site, ...earlier.slice(0, MOST_SITES - 1)]));
    return new Node(op, a, b, source);
  });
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
  const [here, caller] = linesOf(new Error()).map(fileOf);
  // In a bundle the user's lines are in the same file as these, and no line can be left out.
  ownFile = here === caller ? undefined : here;
  setTracer(on ? withSite : undefined);
}
