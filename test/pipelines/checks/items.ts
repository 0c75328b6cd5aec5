// No item is lost that the guarantees promise, and none is out of order. harness/items.ts finds the repeated ones.
import { expectAcknowledged } from './generate.js';

const EMITTERS = ['produce', 'produceFrom', 'generate', 'generateFrom'];

/** The parts that an item passes on its way to the function that takes it, with the part that has that function. */
const wayOf = ({ path }) => path.slice(0, path.findIndex((above) => above.takes) + 1);

const hasArrived = (token) => !!(token.taker ?? token.dropper) || token.isInDoubt;

function checkOrder({ world, plan, options, tokens }) {
  if (plan.op === 'completions' || options.ordered === false) return;
  // A body may go on after an `emit` that was canceled.
  const due = tokens.filter(
    (token) => token.taker || (!token.dropper && (token.isGiven || !EMITTERS.includes(plan.op))),
  );
  for (const [index, token] of due.entries()) {
    if (!index || !token.taker) continue;
    const { taker, takenAt, text } = due[index - 1];
    world.check(taker, 'an item was skipped', text);
    world.check(!taker || takenAt < token.takenAt, 'an item was overtaken', text);
  }
}

/** However the run ends, an `emit` tells the truth, and a channel keeps what it does not hand over. */
function checkHandOver(site) {
  const { world, plan, tokens } = site;
  const isHeld = wayOf(site).some((above) => above.holds);
  for (const token of tokens) {
    const { isGiven, text } = token;
    if (plan.op.startsWith('generate')) expectAcknowledged(token);
    if (plan.op.startsWith('produce') && token.emitEnding === 'Canceled')
      world.check(!token.taker, 'an item was taken, though its emit was canceled', text);
    if (isHeld || !isGiven || hasArrived(token)) continue;
    world.check(!EMITTERS.includes(plan.op), 'an item was lost, though its emit resolved', text);
    world.check(plan.op !== 'channel' || token.lookers.length > 0, 'an item of a channel was lost', text);
  }
}

/** In a run that resolves, every item arrives, unless a part has cut it off. A stop cuts off only what was not given. */
function checkNoneLost(site) {
  let isStopped = false;
  let isInside = false;
  for (const { site: above, from, cuts, takes } of site.path) {
    if (cuts || from.isReplaced || (above.isStopped && isInside)) return;
    isStopped ||= above.isStopped;
    isInside ||= takes;
  }
  for (const token of site.tokens)
    if (isStopped) site.world.check(!token.isGiven || hasArrived(token), 'an item was lost at a stop', token.text);
    else site.world.check(hasArrived(token), 'an item was lost', token.text);
}

export function checkItems({ sites, ending }) {
  for (const site of sites) {
    checkOrder(site);
    checkHandOver(site);
    if (ending.tag === 'Resolved') checkNoneLost(site);
  }
}
