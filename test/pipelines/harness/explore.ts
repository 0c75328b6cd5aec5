// Makes random pipelines, and runs each alone and with something done to it at each step.
import { inVirtualTime } from '../../model/harness/clock.js';
import { hearing } from '../../model/harness/host.js';
import { checked } from '../../support/checking-reader.js';
import { named, partsOf, picker, printPlan, randomPlan, simplerPlans } from './plans.js';
import { play } from './play.js';
import { World } from './world.js';

const MICROTASKS = [1, 2, 3, 4, 5, 6, 8];

/** One plan in so many gets every injection. The others get a few, so that many more plans are seen. */
const THOROUGH_EVERY = 101;
const FEW = 2;

export const BARE = (items) => items;

/** Pipelines also run bare, as a checking reader keeps one `chain` from being flattened into another. */
const JOINTS = [BARE, checked];

let current;

/** All that a run has made is collected at its end, and not in the middle of some later run. */
class RegistryOfRun {
  constructor(readonly onCollected) {}

  register(_, held) {
    current.collections.push(() => this.onCollected(held));
  }
}

async function run({ F, joint }, plan, injection?) {
  const world = (current = new World(F, joint, injection));
  await play(world, plan);
  return world;
}

/** Runs `action` in virtual time, where what no one catches goes to the run that is under way. */
async function inSandbox(action) {
  const onRejection = (reason) => current.check(false, 'a rejection was unhandled', `${reason}`);
  const onError = (error) => current.uncaught.push(error);
  const { FinalizationRegistry } = globalThis;
  globalThis.FinalizationRegistry = RegistryOfRun;
  try {
    return await inVirtualTime(() =>
      hearing('unhandledRejection', onRejection, () => hearing('uncaughtException', onError, action)),
    );
  } finally {
    globalThis.FinalizationRegistry = FinalizationRegistry;
  }
}

/** All that can be done to a run that went like `alone`. `delays()` gives the numbers of microtasks to try. */
function injectionsFor(plan, alone, delays) {
  const parts = partsOf(plan);
  const kinds = ['cancel'];
  if (parts.some(({ op }) => op === 'takeUntil')) kinds.push('stop');
  if (parts.some(({ options }) => options.style === 'raced')) kinds.push('withdrawal');
  return alone.steps
    .slice(0, alone.stepsAlone)
    .flatMap((failures = [], step) => [
      ...failures.map((kind) => ({ kind, step, microtasks: 0 })),
      ...kinds.flatMap((kind) => [0, ...delays()].map((microtasks) => ({ kind, step, microtasks }))),
      ...(kinds.includes('stop') ? [{ kind: 'failed stop', step, microtasks: 0 }] : []),
    ]);
}

/** A stop has the most ways to go wrong. A withdrawal matters only in the few steps that have the item in hand. */
function fewOf(injections, alone, pick) {
  const stops = injections.filter(({ kind }) => kind === 'stop');
  const pools = stops.length ? [stops, injections] : [injections];
  const withdrawals = injections.filter(
    ({ kind, step, microtasks }) => kind === 'withdrawal' && !microtasks && alone.stepsWithRival.has(step),
  );
  return new Set([...Array.from({ length: FEW }, () => pick(pick(pools))), ...withdrawals]);
}

/** The first run of the plan that has a fault for which `isSought` holds, with any injection of these kinds. */
async function search(subject, plan, isSought, kinds?) {
  const alone = await run(subject, plan);
  if (alone.faults.some(isSought)) return alone;
  for (const injection of injectionsFor(plan, alone, () => MICROTASKS)) {
    if (kinds && !kinds.includes(injection.kind)) continue;
    const world = await run(subject, plan, injection);
    if (world.faults.some(isSought)) return world;
  }
  return undefined;
}

/** The kinds of fault in the first run of a plan that has any. */
export async function faultsOf(F, plan) {
  const world = await inSandbox(() => search({ F, joint: BARE }, named(plan), () => true));
  return world?.faults.map((fault) => fault.kind) ?? [];
}

async function shrink(subject, plan, world, kind) {
  for (const simpler of simplerPlans(plan)) {
    const next = named(simpler);
    const failed = await search(subject, next, (fault) => fault.kind === kind, [world.injection?.kind]);
    if (failed) return shrink(subject, next, failed, kind);
  }
  return { plan, world };
}

function describe(injection) {
  if (!injection) return 'Left alone';
  const { kind, microtasks } = injection;
  return `With a ${kind} ${microtasks ? `${microtasks} microtasks after` : 'inside'} a step`;
}

async function report(subject, seed, found, kind) {
  const { plan, world } = await shrink(subject, found.plan, found.world, kind);
  return [
    `Fault: ${kind}. To see it again: npm run check soak -- 1 ${seed} pipelines`,
    printPlan(plan),
    `${describe(world.injection)}${subject.joint === BARE ? '' : ', and a checking reader at each joint'}:`,
    ...world.trace.filter((line) => line !== '-- before the microtasks').map((line) => `  ${line}`),
  ].join('\n');
}

async function fail({ report }) {
  throw new Error(await report());
}

/**
 * Does at least `runs` runs on the package `F`, and returns what they covered. The pipelines take turns at the
 * `joints`. The first fault is shrunk and thrown, unless `onFault` is given.
 */
export async function explore({ F, runs, seed, joints = JOINTS, onFault = fail }) {
  const counts = { programs: 0, runs: 0, checked: 0, compared: 0, endings: {}, met: {} };
  const count = (table, name) => (table[name] = (table[name] ?? 0) + 1);

  async function runOnce(subject, turn, plan, injection?) {
    const world = await run(subject, plan, injection);
    counts.runs++;
    if (subject.joint !== BARE) counts.checked++;
    if (world.isCompared) counts.compared++;
    count(counts.endings, world.ending?.tag);
    if (injection) count(counts.met, injection.kind);
    const kind = world.faults[0]?.kind;
    if (kind) await onFault({ kind, plan, world, report: () => report(subject, turn, { plan, world }, kind) });
    return world;
  }

  async function runPipeline(turn) {
    const pick = picker(turn);
    const plan = randomPlan(F, pick);
    counts.programs++;
    for (const { op } of partsOf(plan)) count(counts.met, op);
    const subject = { F, joint: joints[turn % joints.length] };
    const alone = await runOnce(subject, turn, plan);
    const all = injectionsFor(plan, alone, () => [pick(MICROTASKS)]);
    for (const injection of turn % THOROUGH_EVERY ? fewOf(all, alone, pick) : all)
      await runOnce(subject, turn, plan, injection);
  }

  await inSandbox(async () => {
    for (let turn = seed; counts.runs < runs; turn++) await runPipeline(turn);
  });
  return counts;
}
