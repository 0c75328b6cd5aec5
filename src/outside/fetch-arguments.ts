// What `request` takes, and how it hands that to `fetch` with a signal of its own but no other change.
import { isAnyFuture } from '../core/node.js';
import { fieldOf, hasMethod, tagOf } from '../core/probe.js';
import { refuse } from '../core/refuse.js';

export type Input = string | URL | Request;

/** The members of the Fetch standard's RequestInit, and Node's `dispatcher`. `fetch` reads them even if inherited. */
const MEMBERS = [
  'body',
  'cache',
  'credentials',
  'dispatcher',
  'duplex',
  'headers',
  'integrity',
  'keepalive',
  'method',
  'mode',
  'priority',
  'redirect',
  'referrer',
  'referrerPolicy',
  'signal',
  'window',
];

function isRequest(value: unknown): value is Request {
  return tagOf(value) === 'Request';
}

/** `fetch` makes a string of anything. What has no text of its own, such as a record or a Promise, is a slip. */
function isAddress(value: unknown): boolean {
  if (typeof value !== 'object') return typeof value === 'string';
  if (Array.isArray(value) || isAnyFuture(value)) return false;
  const hasOwnText = hasMethod(value, 'toString') && fieldOf(value, 'toString') !== fieldOf({}, 'toString');
  return hasOwnText || hasMethod(value, Symbol.toPrimitive);
}

export function expectArguments(input: unknown, init: unknown): void {
  if (!isRequest(input) && !isAddress(input)) refuse('request', 'a string, URL or Request', input);
  const isInit = isRequest(init) || (tagOf(init) === 'Object' && !isAnyFuture(init));
  if (!isInit) refuse('request', 'an object of options', init);
  const signal = fieldOf(init, 'signal') ?? undefined;
  if (signal !== undefined && !hasMethod(signal, 'addEventListener')) refuse('request', 'an AbortSignal', signal);
}

/** Sending a Request uses up its body, so each run sends a copy. One that is used up already is for `fetch` to refuse. */
function copyToSend<T>(value: T): T | Request {
  if (!isRequest(value) || value.body === null || value.bodyUsed || value.body?.locked) return value;
  const copy = value.clone();
  // On Node 20, `clone` leaves out the Request's dispatcher, which may be a proxy that must not be passed by.
  for (const key of Object.getOwnPropertySymbols(value)) {
    if (!(key in copy)) Reflect.set(copy, key, fieldOf(value, key));
  }
  return copy;
}

function membersOf(init: RequestInit): RequestInit {
  const entries = MEMBERS.map((key) => [key, fieldOf(init, key)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The signal that `fetch` would follow. A `signal` of null switches off that of a Request. */
export function signalOf(input: Input, { signal }: RequestInit): AbortSignal | undefined {
  if (signal !== undefined) return signal ?? undefined;
  return isRequest(input) ? input.signal : undefined;
}

/** The default referrer is left out: beside jsdom's URL class, Node's `fetch` hangs on any referrer that it is given. */
function referrerOf({ referrer, referrerPolicy }: Request): RequestInit {
  return referrer === 'about:client' ? { referrerPolicy } : { referrer, referrerPolicy };
}

/** Calls `fetch` with `signal` in place of the caller's. */
export function send(input: Input, init: RequestInit, signal: AbortSignal): Promise<Response> {
  const members = membersOf(copyToSend(init));
  // Any member resets a Request's referrer settings, and the signal that is added here must not.
  const keepsReferrer = isRequest(input) && Object.keys(members).length === 0;
  const referrer = keepsReferrer && referrerOf(input);
  const sendsOwnBody = members.body === undefined || members.body === null;
  return fetch(sendsOwnBody ? copyToSend(input) : input, { ...init, ...members, ...referrer, signal });
}
