import { isNode } from './node.js';

const MOST_VALUES = 30;
const MOST_CHARACTERS = 200;

// One budget for a whole print, since a foreign `@@show` may print a Future in turn.
let budget = 0;
let depth = 0;

/** A short view of any value. It never throws, and looks at a bounded number of the values inside. */
export function show(value: unknown): string {
  if (!depth++) budget = MOST_VALUES;
  let text: string = typeof value;
  try {
    text = budget && budget-- ? view(value) : '...';
  } catch {
    // A getter, proxy or `@@show` threw, so the value's type is all that is known.
  }
  depth--;
  return text.length > MOST_CHARACTERS ? text.slice(0, MOST_CHARACTERS) + '...' : text;
}

type Fields = Record<string, () => unknown>;

function view(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, MOST_CHARACTERS));
  if (!value || typeof value !== 'object' || isError(value)) return String(value);
  if (isNode(value)) {
    // Cast: see Arity.
    const parts = ([[], [value.a], value.a][value.op.arity] as unknown[]).concat(value.source ?? []);
    return parts.reduce<string>((text, part) => `${text} (${show(part)})`, value.op.label);
  }
  if (Array.isArray(value)) return `[${list(value, show)}]`;
  // Casts: any object can be asked for a property.
  if ((value as Fields)['@@show']) return String((value as Fields)['@@show']!());
  if (tagOf(value) !== 'Object') return 'a ' + tagOf(value);
  return `{${list(Object.keys(value), (key) => `${view(key)}: ${show((value as Fields)[key])}`)}}`;
}

function list<T>(items: T[], each: (item: T) => string): string {
  // One more than the budget allows, which prints as the ellipsis.
  return items
    .slice(0, budget + 1)
    .map(each)
    .join(', ');
}

export function tagOf(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}

/** Also true of an error from another realm, which fails `instanceof`. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || /^(Error|DOMException)$/.test(tagOf(value));
}
