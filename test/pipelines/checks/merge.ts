// What `merge` promises beyond the rest. That each input stays in order, that it takes from a channel or an `emit` only
// as it hands on, and that a stop loses nothing are in items.ts. That it ends when all have ended is in arrays.ts.

const inputsOf = (merge) => merge.world.sites.filter((site) => site.parent === merge);

const isBody = ({ plan }) => plan.op === 'produce' || plan.op === 'generate';

const isAlwaysReady = ({ plan, options }) =>
  plan.op === 'of' || options.changes === 'never' || (plan.op === 'generator' && options.via === 'bare');

/** Whether a function sees each item in the moment that the merge hands it on. */
const isWatched = (merge) => merge.path[0].looks;

/** Whether the consumer reads the merge itself, and runs one job at a time. */
const isReadInTurn = ({ path }) => path.length === 1 && !path[0].comesBackEarly && !path[0].runsBeside;

const firstRestAfter = (world, line) => world.rests.find((rest) => rest > line) ?? Infinity;

/** Whether its start calls a function of ours at once. */
const showsItsStart = (site) =>
  isBody(site) ||
  ['emitter', 'eventTarget', 'asyncGenerator'].includes(site.plan.op) ||
  (site.options.via ?? 'bare') !== 'bare';

function checkStart(merge, inputs) {
  const { world } = merge;
  const starts = inputs.filter(showsItsStart).map((input) => input.startedAt ?? Infinity);
  const isInOrder = starts.every((start, index) => !index || starts[index - 1] <= start);
  world.check(isInOrder, 'merge started its inputs out of order', merge.name);

  const firstSight = Math.min(...inputs.flatMap((input) => input.tokens.map((token) => token.seenAt ?? Infinity)));
  if (firstSight === Infinity || world.disturbedAt < firstSight) return;
  const areStarted = starts.every((start) => start <= firstSight);
  world.check(areStarted, 'merge gave an item before it had started every input', merge.name);
}

/** While an item is ready, no other input gives two. */
function checkTurns(merge, inputs) {
  const { world } = merge;
  const sights = inputs.flatMap((input) => input.tokens.map((token) => token.seenAt));
  for (const input of inputs)
    for (const [index, { offeredAt = Infinity, seenAt, withdrawals, text }] of input.tokens.entries()) {
      const readyAt = isAlwaysReady(input) ? 0 : firstRestAfter(world, offeredAt);
      const lastAt = index ? (input.tokens[index - 1].seenAt ?? Infinity) : 0;
      // A chunk in the buffer of a Node stream is microtasks away from the read that asks for it.
      const askedAt = Math.min(...sights.filter((sight) => sight > lastAt));
      const from = Math.max(readyAt, input.plan.op === 'nodeStream' ? firstRestAfter(world, askedAt) : lastAt);
      const until = Math.min(seenAt ?? Infinity, world.disturbedAt);
      const goesTwice = (other) =>
        other.tokens.filter((token) => from < token.seenAt && token.seenAt < until).length > 1;
      const others = inputs.filter((other) => other !== input && !other.plan.parts.length);
      world.check(withdrawals || !others.some(goesTwice), 'merge let a ready input miss its turn', text);
    }
}

function checkFailure(merge, inputs) {
  const { world } = merge;
  const [failure] = world.failures.values();
  const failed = failure && inputs.find((input) => failure.site === input);
  if (!failed || world.isCanceled || [...world.failures.values()].some(({ site }) => site === merge.parent)) return;

  // A worker's region puts its cancel off, and an `open` that has not answered has nothing to close yet.
  // A body that reads other items shows its cancel only when it has closed those.
  const isPrompt = ({ options, plan }) =>
    !plan.parts.length && options.style !== 'worker' && [undefined, 'bare', 'source'].includes(options.via);
  const hasFailed = (input) => [...world.failures.values()].some(({ site }) => site === input);
  const left = inputs.filter((input) => !hasFailed(input) && input.left && isPrompt(input)).map((input) => input.left);
  world.check(new Set(left.map(({ ms }) => ms)).size <= 1, 'merge closed its inputs one after another', merge.name);
  world.check(!left.some(({ isReaderBusy }) => isReaderBusy), 'merge closed an input before the reader came back');

  // The merge was surely waiting for an input that never gave an item.
  if (!isBody(failed) || failed.tokens.some((token) => token.seenAt)) return;
  const knownAt = firstRestAfter(world, failed.closedAt ?? Infinity);
  const isLate = inputs.some((input) => input.tokens.some((token) => token.seenAt > knownAt));
  world.check(!isLate, 'merge went on after the failure of an input', merge.name);
}

const mergesOf = (world) => world.sites.filter((site) => site.plan.op === 'merge');

export function checkMerges(world) {
  for (const merge of mergesOf(world)) {
    const inputs = inputsOf(merge);
    checkStart(merge, inputs);
    if (isWatched(merge))
      checkTurns(
        merge,
        inputs.filter((input) => !input.plan.parts.length),
      );
    if (isReadInTurn(merge)) checkFailure(merge, inputs);
  }
}

/** For a moment of rest. An emitter's events wait in the buffer of `on`, and not in the merge. */
export function expectMergesHoldOne(world) {
  for (const merge of mergesOf(world).filter(isWatched))
    for (const { plan, tokens, name } of inputsOf(merge)) {
      if (!['generator', 'asyncGenerator', 'webStream', 'nodeStream'].includes(plan.op)) continue;
      const held = tokens.filter((token) => token.isGiven && !token.seenAt);
      world.check(held.length <= 1, 'merge held two items of one input', name);
    }
}
