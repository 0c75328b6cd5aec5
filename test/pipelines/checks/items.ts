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

/** With one job at a time, a failure of the items cancels no job. */
function checkJobsFinish({ sites, failures, isCanceled }) {
  const [consumer] = sites;
  const { op, options } = consumer.plan;
  if (isCanceled || op === 'writeTo' || options.concurrency > 1) return;
  if ([...failures.values()].some(({ site }) => site === consumer)) return;
  for (const { taker, isDone, text } of sites.flatMap((site) => site.tokens))
    if (taker === consumer) consumer.world.check(isDone, 'a job was canceled by a failure of the items', text);
}

const HAND_ON_AT_ONCE = ['map', 'filter', 'merge', 'takeUntil', 'idleTimeout', 'forEach', 'traverse', 'reduce'];

/** For a moment of rest: items are given as they come. */
export function expectNoneKeptWaiting(world) {
  if (world.disturbedAt < Infinity || world.isReaderBusy || world.ending) return;
  // An `idleTimeout` may have run out, and that failure waits for the cleanup.
  if (world.sites.some(({ options }) => options.ms <= world.clock.now)) return;
  for (const { path, tokens } of world.sites) {
    if (!path.every(({ site }) => HAND_ON_AT_ONCE.includes(site.plan.op))) continue;
    for (const token of tokens)
      world.check(!token.offeredAt || token.withdrawals || hasArrived(token), 'an item was kept waiting', token.text);
  }
}

export function checkItems(world) {
  const { sites, ending } = world;
  checkJobsFinish(world);
  for (const site of sites) {
    checkOrder(site);
    checkHandOver(site);
    if (ending.tag === 'Resolved') checkNoneLost(site);
  }
}
