// A scenario is a few runs, each with a program, and the things that they share. A program is `{ op, options, parts }`.
import fc from 'fast-check';
import { EFFECT } from './effects.js';
import { OPERATORS } from './operators.js';
import { RESOURCES } from './resources.js';
import { SCOPES } from './scopes.js';
import { SHARED } from './shared.js';

const WAYS = ['observe', 'fork', 'forkWithSignal', 'start', 'start', 'startWithSignal', 'promise'];
const NAMES = Object.keys(OPERATORS);
const FAVOURED = [
  ...Object.keys({ ...RESOURCES, ...SCOPES, ...SHARED }),
  'race',
  'both',
  'chain',
  'chainCrash',
  'within',
  'region',
  'graceful',
];
const MASKING = ['acquire', 'scopedGenerator', 'region', 'graceful'];
/** What is of use only inside another operator, with that operator. */
const INSIDE = { cancelable: 'region', stopping: 'graceful' };

const partsOf = (op) => [OPERATORS[op].parts].flat();

const simplest = (values) => (values === EFFECT ? undefined : values[0]);

/** A program in which every option that is not given has its simplest value. */
export function plainProgram(op, options = {}, ...parts) {
  const defaults = Object.entries(OPERATORS[op].options).map(([name, values]) => [name, simplest(values)]);
  return { op, options: { ...Object.fromEntries(defaults), ...options }, parts };
}

function generate(random, featured) {
  const pick = (values) => values[random.nextInt(0, values.length - 1)];
  const some = (count, make) => Array.from({ length: count }, make);

  // Each scenario draws on only a few operators and effects, so that they meet each other often.
  const favoured = some(pick([1, 2, 3]), () => pick(FAVOURED));
  const ops = [
    ...some(pick([1, 2, 4, 6]), () => pick(NAMES)),
    ...favoured,
    featured,
    'Future',
    'Future',
    pick(['resolve', 'reject']),
    pick(['ensure', 'hook', 'all']),
  ];
  if (['put', 'offer', 'take'].some((op) => ops.includes(op))) ops.push('put', 'put', 'offer', 'take');
  for (const [inner, outer] of Object.entries(INSIDE))
    if (ops.includes(inner) || ops.includes(outer)) ops.push(inner, inner, outer);
  if (ops.includes('memoize')) ops.push('memoize', 'memoize', 'and');
  const hasScope = ops.some((op) => op in SCOPES);
  if (hasScope) ops.push('acquire', 'acquire', 'spawn', 'spawn', pick(['and', 'both']));
  const leaves = ops.filter((op) => OPERATORS[op].parts === 0);
  const branches = ops.filter((op) => !leaves.includes(op));
  const effects = some(3, () => pick([...EFFECT, 'throws', 'throws', 'settlesOldest']));
  const calm = pick([2, 4, 10]);

  // The featured operator takes the first place that fits it, which is one that a run is likely to reach.
  let isPlaced = false;
  function choose(candidates) {
    if (isPlaced || !candidates.includes(featured)) return pick(candidates);
    isPlaced = true;
    return featured;
  }

  function program(size, op = choose(size > 1 ? branches : leaves)) {
    const options = {};
    for (const [name, values] of Object.entries(OPERATORS[op].options)) {
      if (values !== EFFECT) options[name] = pick(values);
      else if (!random.nextInt(0, calm)) options[name] = pick(effects);
    }
    const [least, most = least] = partsOf(op);
    const count = Math.max(random.nextInt(least, most), random.nextInt(least, most));
    const share = Math.ceil((1.5 * (size - 1)) / count);
    return { op, options, parts: some(count, () => program(random.nextInt(1, Math.min(share, size - 1)))) };
  }

  const runs = pick([1, 1, 2, 2, 3]);
  const size = pick([6, 6, 12]);
  return {
    slots: pick([1, 1, 2]),
    capacity: pick([1, 1, 2]),
    period: pick([0, 1, 2, 5]),
    ttl: pick([Infinity, 0, 1, 2]),
    ends: pick(['canceled', 'freed']),
    runs: some(runs, (_, index) => ({
      via: pick(WAYS),
      at: pick([0, 0, 0, 1, 2]),
      program:
        hasScope && !index
          ? program(size, pick(['scoped', 'scopedGenerator']))
          : program(random.nextInt(runs > 1 ? 1 : 3, size / runs + 2)),
    })),
    caches: some(ops.includes('cache') || ops.includes('memoize') ? pick([1, 2]) : 0, () =>
      program(random.nextInt(1, 4)),
    ),
  };
}

function* smallerLists(list, least, smaller) {
  if (list.length > least) for (const index of list.keys()) yield list.toSpliced(index, 1);
  for (const [index, item] of list.entries()) for (const next of smaller(item)) yield list.with(index, next);
}

function* smallerPrograms(program) {
  const { op, options, parts } = program;
  if (op !== 'resolve') yield plainProgram('resolve');
  yield* parts;
  for (const next of smallerLists(parts, partsOf(op)[0], smallerPrograms)) yield { ...program, parts: next };
  for (const [name, values] of Object.entries(OPERATORS[op].options)) {
    const value = simplest(values);
    if (options[name] !== value) yield { ...program, options: { ...options, [name]: value } };
  }
}

function* smallerRuns(run) {
  for (const program of smallerPrograms(run.program)) yield { ...run, program };
  if (run.at) yield { ...run, at: 0 };
}

function* smallerScenarios(scenario) {
  for (const runs of smallerLists(scenario.runs, 1, smallerRuns)) yield { ...scenario, runs };
  for (const caches of smallerLists(scenario.caches, 0, smallerPrograms)) yield { ...scenario, caches };
}

/** Its own Arbitrary, because fast-check's recursive ones do not shrink a program to one of its parts. */
class Scenarios extends fc.Arbitrary {
  constructor(private readonly featured) {
    super();
  }
  generate(random) {
    return new fc.Value(generate(random, this.featured), undefined);
  }
  canShrinkWithoutContext() {
    return false;
  }
  shrink(scenario) {
    return new fc.Stream(smallerScenarios(scenario)).map((next) => new fc.Value(next, undefined));
  }
}

/** Successive numbers feature each operator in turn. */
export const scenarios = (turn) => new Scenarios(NAMES.at(turn % NAMES.length));

/** Whether a wait that may have no end lies under something that a cancel cannot stop. Otherwise every run must end. */
export function mayHang({ runs, caches }) {
  const isEndless = ({ op, parts }) =>
    ['never', 'limiter', 'latest', 'result', 'cache', 'memoize', 'stopping'].includes(op) ||
    (['raceAll', 'select'].includes(op) && !parts.length);
  const hangs = (program, isMasked) =>
    (isMasked && isEndless(program)) ||
    program.parts.some((part) => hangs(part, isMasked || program.op in RESOURCES || MASKING.includes(program.op)));
  return [...runs.map((run) => run.program), ...caches].some((program) => hangs(program, false));
}

function printProgram({ op, options, parts }, indent) {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const line = [indent + op, ...given.map(([name, value]) => `${name}=${value}`)].join(' ');
  return [line, ...parts.map((part) => printProgram(part, `${indent}  `))].join('\n');
}

export function printScenario({ slots, capacity, period, ttl, ends, caches, runs }) {
  return [
    `limiter(${slots}), channel(${capacity}), rateLimiter(${slots} per ${period}), memoize(max ${capacity}, ttl ${ttl})`,
    `What still waits at the end is ${ends}`,
    ...caches.map((source, index) => `cache ${index}:\n${printProgram(source, '  ')}`),
    ...runs.map(
      ({ via, at, program }, index) => `run ${index}, by ${via} at ${at} ms:\n${printProgram(program, '  ')}`,
    ),
  ].join('\n');
}
