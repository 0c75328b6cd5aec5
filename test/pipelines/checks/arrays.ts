// Left alone, a pipeline gives what plain arrays give. A result has the `items` as text, how it `ends`, and how much of
// it `isSure`, as timing decides some things.
import { passes } from '../harness/items.js';
import { CONSUMERS, PARTS } from '../parts/index.js';
import { LONG_MS } from '../parts/options.js';

const [NOTHING, COUNT, MEMBERS, ORDER] = [0, 1, 2, 3];

const UNKNOWN = { items: [], ends: 'ends', sure: NOTHING };

const hasFailed = ({ ends }) => ends === 'rejects' || ends === 'crashes';
const atMost = (sure, result) => ({ ...result, sure: Math.min(sure, result.sure) });
const renamed = (name, result) => ({ ...result, items: result.items.map((text) => `${name}(${text})`) });
const thrown = (result) => (hasFailed(result) ? { ...result, ends: 'crashes' } : result);

/** A failure cancels the jobs that are running. */
const atOnce = (concurrency, result) => (concurrency > 1 && hasFailed(result) ? UNKNOWN : result);

const firstOf = (n, result) =>
  result.items.length < n
    ? result
    : atMost(result.sure === ORDER ? ORDER : COUNT, { ...result, items: result.items.slice(0, n), ends: 'ends' });

function joined(first, second) {
  if (first.ends !== 'ends') return first;
  return atMost(first.sure, { ...second, items: [...first.items, ...second.items] });
}

function flattened(outer, inners) {
  const start = { items: [], ends: 'ends', sure: outer.sure ? ORDER : NOTHING };
  const all = outer.items.map((_, index) => inners[index % inners.length]).reduce(joined, start);
  return joined(all, { items: [], ends: outer.ends, sure: ORDER });
}

function input({ op, name, options }, { isSeenAtOnce, isInStep }) {
  const { count = op === 'of' ? 1 : 0, ends = 'ends', changes = 'never', via } = options;
  const length = count + (changes.startsWith('grows') && count ? 1 : 0) - (changes === 'shrinks' && count > 1 ? 1 : 0);
  if (changes !== 'never' && !(changes === 'grows late' ? isInStep : isSeenAtOnce)) return UNKNOWN;
  // A Node stream that fails drops what it has in its buffer.
  if (op === 'nodeStream' && ends === 'fails') return UNKNOWN;
  const items = Array.from({ length }, (_, index) => name + (index + 1));
  return { items, ends: ends !== 'fails' ? ends : via === 'bare' ? 'crashes' : 'rejects', sure: ORDER };
}

const PACED = ['asyncGenerator', 'nodeStream', 'webStream', 'produce', 'generate'];

/** The least that the first read of an input waits. */
const firstWaitOf = ({ op, options }) => (PACED.includes(op) && options.style !== 'children' ? +options.pace || 0 : 0);

/** Whether no read of an input waits for more than a millisecond, unless the input idles. */
const isBrisk = ({ parts, options: { pace, cleanup, via } }) =>
  !parts.length && !(pace > 1) && !(cleanup > 0) && !(via > 0);

/** Each takes the results of the inputs, and the part's options, name and inputs. */
const RESULTS = {
  map: ([result], _, name) => renamed(name, result),
  filter: ([result], { salt }) =>
    result.sure < MEMBERS ? UNKNOWN : { ...result, items: result.items.filter((text) => passes(text, salt)) },
  chain: ([outer, ...inners]) => flattened(outer, inners),
  ap: ([functions, values], _, name) => renamed(name, flattened(functions, [values])),
  concat: ([first, second]) => joined(first, second),
  mapEach: ([result], { concurrency, ordered }, name) =>
    atMost(ordered || concurrency === 1 ? ORDER : MEMBERS, renamed(name, atOnce(concurrency, result))),
  completions: ([result], { concurrency }, name) =>
    hasFailed(result) ? UNKNOWN : atMost(concurrency === 1 ? ORDER : MEMBERS, renamed(name, result)),
  batches([result], { size, maxWait }) {
    if (maxWait !== undefined) return UNKNOWN;
    const length = Math[result.ends === 'idles' ? 'floor' : 'ceil'](result.items.length / size);
    const batch = (_, index) => `[${result.items.slice(index * size, (index + 1) * size).join(' ')}]`;
    return atMost(result.sure === ORDER ? ORDER : COUNT, { ...result, items: Array.from({ length }, batch) });
  },
  take: ([result], { n }) => firstOf(n, result),
  takeUntil: ([result], { at }) => (at === 'never' ? result : UNKNOWN),
  // Whether a rejection is still one when the package reads its own iterator is not promised.
  iterator: ([result]) => (result.ends === 'rejects' ? UNKNOWN : result),
  produceFrom: ([result]) => result,
  generateFrom: ([result]) => result,
  merge(results) {
    if (results.length === 1) return results[0];
    if (results.some(hasFailed)) return UNKNOWN;
    const ends = results.some((result) => result.ends === 'idles') ? 'idles' : 'ends';
    const sure = Math.min(MEMBERS, ...results.map((result) => result.sure));
    return { items: results.flatMap((result) => result.items), ends, sure };
  },
  takeWhile([result], { salt, inclusive }) {
    if (result.sure < ORDER) return UNKNOWN;
    const index = result.items.findIndex((text) => !passes(text, salt));
    return index < 0 ? result : firstOf(inclusive ? index + 1 : index, result);
  },
  idleTimeout([result], { ms }, _, [plan]) {
    if (ms < LONG_MS && firstWaitOf(plan) > ms) return { items: [], ends: 'rejects', sure: ORDER };
    if (ms < LONG_MS && !isBrisk(plan)) return UNKNOWN;
    return result.ends === 'idles' ? { ...result, ends: 'rejects' } : result;
  },
  resumeWith: ([first, second]) => (first.ends === 'rejects' ? joined({ ...first, ends: 'ends' }, second) : first),
  forEach: ([result], { concurrency }) => atOnce(concurrency, result),
  traverse: ([result], { concurrency }) => atOnce(concurrency, result),
  reduce: ([result]) => result,
  writeTo: ([result]) => atOnce(Infinity, result),
  forAwait: ([result], { breaksAfter }) => thrown(firstOf(breaksAfter, result)),
};

const contains = (plan, op) => plan.op === op || plan.parts.some((part) => contains(part, op));

const ONE_FOR_ONE = [
  'map',
  'mapEach',
  'concat',
  'take',
  'takeUntil',
  'idleTimeout',
  'generateFrom',
  ...Object.keys(CONSUMERS),
];

/**
 * Who gets each item before the next is read, and so can still change an array: some function if `isSeenAtOnce`, and
 * the consumer if `isInStep`.
 */
function resultOf(plan, { isSeenAtOnce = false, isInStep = true } = {}) {
  const { op, options, name, parts } = plan;
  if (!parts.length) return input(plan, { isSeenAtOnce, isInStep });
  // Which of two equal time limits is the first to run out is not promised.
  if (op === 'idleTimeout' && contains(parts[0], op)) return UNKNOWN;
  const inputs = parts.map((part, index) => {
    const { looks, takes, holds, merges, comesBackEarly } = PARTS[op].role(options, index);
    return resultOf(part, {
      isSeenAtOnce: !!looks || (!holds && !merges && (takes || isSeenAtOnce)),
      isInStep: isInStep && !comesBackEarly && ONE_FOR_ONE.includes(op),
    });
  });
  return RESULTS[op](inputs, options, name, parts);
}

const TAGS = { ends: 'Resolved', rejects: 'Rejected', crashes: 'Crashed', idles: undefined };

/** For when a run that was left alone has nothing more to do. Returns whether there was anything to compare. */
export function compareWithArrays(world, plan) {
  const failures = [...world.failures.values()];
  const { items, ends, sure } = resultOf(plan);
  if (sure === NOTHING || failures.some((failure) => !failure.isPlanned)) return false;
  // A part that reads ahead may meet a crash that the reader would not have reached.
  const isAhead = ({ site }) => site.path.some((above) => above.comesBackEarly || above.merges);
  if (world.ending?.tag === 'Crashed' && ends !== 'crashes' && failures.some(isAhead)) return false;

  const show = (texts) => (sure === COUNT ? `${texts.length} items` : `${sure === ORDER ? texts : texts.toSorted()}`);
  const [got, expected] = [show(world.received), show(items)];
  world.check(got === expected, 'the items are not those that arrays give', `${got} in place of ${expected}`);
  world.check(world.ending?.tag === TAGS[ends], 'the ending is not the one that arrays give', `which is: it ${ends}`);
  return true;
}
