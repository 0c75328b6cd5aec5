import { Kind } from './kind.js';
import { isNode, type Node } from './node.js';
import { fieldOf, hasMethod, tagOf } from './probe.js';

const MOST_VALUES = 30;
const MOST_CHARACTERS = 200;

// One budget for a whole print, since a foreign `@@show` may print a Future in turn.
let budget = 0;
let depth = 0;

/** A short view of any value. It never throws, and looks at a bounded number of the values inside. */
export function show(value: unknown): string {
  if (depth === 0) budget = MOST_VALUES;
  if (budget === 0) return '...';
  budget--;
  depth++;
  try {
    const text = view(value);
    return text.length > MOST_CHARACTERS ? text.slice(0, MOST_CHARACTERS) + '...' : text;
  } catch {
    // A getter, proxy or `@@show` threw, so the value's type is all that is known.
    return typeof value;
  } finally {
    depth--;
  }
}

function view(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, MOST_CHARACTERS));
  if (value === null || typeof value !== 'object' || isError(value)) return String(value);
  if (isNode(value)) return viewNode(value);
  if (Array.isArray(value)) return `[${list(value, show)}]`;
  if (hasMethod(value, '@@show')) return String(value['@@show']());
  const tag = tagOf(value);
  // "A URL" and "a Uint8Array" are right, so U is not among the vowels.
  if (tag !== 'Object') return `${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${tag}`;
  return `{${list(Object.keys(value), (key) => `${view(key)}: ${show(fieldOf(value, key))}`)}}`;
}

function viewNode({ op, argument, inner }: Node): string {
  if (op.kind === Kind.Foreign) return show(argument);
  const parts = inner ? [...op.printed(argument), inner] : op.printed(argument);
  return op.name + parts.map((part) => ` (${show(part)})`).join('');
}

function list<T>(items: T[], each: (item: T) => string): string {
  // One more than the budget allows, which prints as the ellipsis.
  return items
    .slice(0, budget + 1)
    .map(each)
    .join(', ');
}

/** Also true of an error from another realm, which fails `instanceof`. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || ['Error', 'DOMException'].includes(tagOf(value));
}
