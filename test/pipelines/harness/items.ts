// What flows through a pipeline. Each item that a part makes has a token, which stays with it through `map` and
// `batches`, until a function takes it or drops it.

export class Token {
  /** Whether its maker knows that it has handed it over. */
  isGiven = false;
  /** Whether it was added to its array or taken from it, so that a part which reads ahead may miss it. */
  isInDoubt = false;
  /** How its last `emit` ended, if the body can tell. */
  emitEnding;
  /** How often an `emit` of it has lost a race, after which the body emits it again. */
  withdrawals = 0;
  /** The parts whose functions have looked at it. */
  readonly lookers = [];
  /** Called when a function first sees it. */
  onSight;
  /** Called when the consumer takes it, or what was made of it. */
  onArrival;
  /** The lines of the trace at which its maker had it ready, and at which a function first saw it. */
  offeredAt;
  seenAt;
  /** The time of that sight. */
  seenMs;
  /** The part whose function took it, and the line of the trace at which it did. */
  taker;
  takenAt;
  /** The part whose test refused it. */
  dropper;
  /** Whether a job is running for it, or cleaning up. */
  isInUse = false;
  /** Whether its job has done its work. */
  isDone = false;
  /** Whether its job has resolved before any cancel. */
  isResolved = false;
  /** The tokens of what was made of it. */
  readonly made = [];

  constructor(
    readonly maker,
    readonly text,
  ) {}
}

export class Item {
  constructor(
    readonly text,
    readonly tokens,
  ) {}
}

/** An EventTarget gives events, and `completions` gives states. */
const unwrapped = (value) => value?.item ?? value?.value ?? value;

export const tokensOf = (value) => (Array.isArray(value) ? value.flatMap(tokensOf) : (unwrapped(value)?.tokens ?? []));

export const textOf = (value) =>
  Array.isArray(value) ? `[${value.map(textOf).join(' ')}]` : (unwrapped(value)?.text ?? `unknown ${value}`);

export function give(item) {
  item.tokens[0].isGiven = true;
  return item;
}

/** For an item that its maker has ready, whether or not anyone reads. */
export function offer(item) {
  const [token] = item.tokens;
  token.offeredAt = token.maker.world.trace.length;
  return item;
}

function see(site, value) {
  const tokens = tokensOf(value);
  site.world.check(tokens.length > 0, 'a function got what is no item', site.name);
  for (const token of tokens) {
    token.seenAt ??= site.world.trace.length;
    token.seenMs ??= site.world.clock.now;
    token.onSight = void token.onSight?.();
  }
  return tokens;
}

/** For a function that only looks at an item, as that of `map` does. */
export function look(site, value) {
  for (const { lookers, withdrawals, text } of see(site, value)) {
    site.world.check(lookers.filter((other) => other === site).length <= withdrawals, 'an item was repeated', text);
    lookers.push(site);
  }
}

export function drop(site, value) {
  for (const token of tokensOf(value)) token.dropper = site;
}

/** For a function that an item ends at, as that of `forEach` or `chain`. */
export function take(site, value) {
  const { world } = site;
  for (const token of see(site, value)) {
    world.check(!token.taker, 'an item was repeated', token.text);
    token.taker = site;
    if (!site.parent) token.onArrival?.();
    token.takenAt = world.trace.length;
    world.log(`${site.name}: takes ${token.text}`);
  }
}

export function mark(value, changes) {
  for (const token of tokensOf(value)) Object.assign(token, changes);
}

/** The test of `filter` and `takeWhile`. It passes about two texts in three. */
export const passes = (text, salt) => [...text].reduce((sum, letter) => sum + letter.charCodeAt(0), salt) % 3 > 0;
