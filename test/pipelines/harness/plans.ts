// A plan is a pipeline as data: `{ op, name, options, parts }`, with the consumer at its root.
import fc from 'fast-check';
import { CONSUMERS, INPUTS, OPERATORS, PARTS } from '../parts/index.js';

/** A function that picks one of its values. */
export function picker(seed) {
  const [numbers] = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: 1 });
  return (values) => values[numbers.next().value % values.length];
}

/** The names in the table that the package `F` has the operators for. */
export const namesFor = (F, table) => Object.keys(table).filter((op) => !table[op].needs || table[op].needs in F);

const inputsOf = (op) => [PARTS[op].inputs].flat();

const simplestOf = (op) =>
  Object.fromEntries(Object.entries(PARTS[op].options).map(([name, values]) => [name, values[0]]));

/** A plan in which every option that is not given has its simplest value. */
export const part = (op, options = {}, ...parts) => ({ op, options: { ...simplestOf(op), ...options }, parts });

/** Gives each part a letter, in the order that items flow. */
export function named(plan) {
  let count = 0;
  function name(each) {
    const parts = each.parts.map(name);
    return { ...each, parts, name: count < 26 ? String.fromCharCode(97 + count++) : `p${count++}_` };
  }
  return name(plan);
}

/** These have the most states, or call a function in the middle of a read. So they come more often. */
const INTRICATE = ['chain', 'batches', 'mapEach', 'merge', 'takeUntil', 'take', 'map'];

export function randomPlan(F, pick) {
  const some = (count, values) => Array.from({ length: count }, () => pick(values));
  // Each plan draws on only a few parts, so that they meet each other often.
  const bodies = namesFor(F, INPUTS).filter((op) => INPUTS[op].needs);
  const inputs = [...some(2, namesFor(F, INPUTS)), pick([...bodies, 'array'])];
  const intricate = namesFor(F, OPERATORS).filter((op) => INTRICATE.includes(op));
  const operators = [...some(2, namesFor(F, OPERATORS)), ...some(2, intricate)];
  // In a calm plan, most options have their simplest value.
  const isChosen = pick([[true], [true, true, false], [true, false]]);

  function plan(op, size) {
    const choices = Object.entries(PARTS[op].options);
    const options = Object.fromEntries(
      choices.map(([name, values]) => [name, name === 'count' || pick(isChosen) ? pick(values) : values[0]]),
    );
    const [least, most = least] = inputsOf(op);
    const count = pick([least, most, Math.min(least + 1, most)]);
    const deep = pick([0, 0, count - 1]);
    const parts = Array.from({ length: count }, (_, index) => items(index === deep ? size : pick([0, 0, size && 1])));
    return { op, options, parts };
  }
  const items = (size) => (size ? plan(pick(operators), size - 1) : plan(pick(inputs), 0));

  // Forms that programs often have, and that chance would seldom make.
  const asItIs = (input) => input;
  const stopped = (input) => part('takeUntil', {}, input);
  const inLoop = (input) => part('chain', {}, part('array', { count: 3 }), part('take', { n: 1 }, input));
  const merged = () => plan('merge', 0);
  const form = pick([asItIs, asItIs, asItIs, stopped, stopped, stopped, stopped, inLoop, F.merge ? merged : asItIs]);

  const consumer = plan(pick(['forEach', 'forEach', ...Object.keys(CONSUMERS)]), pick([0, 1, 1, 2, 2, 2, 3, 3, 4]));
  return named({ ...consumer, parts: consumer.parts.map(form) });
}

/** The plans that are one step simpler. */
export function* simplerPlans(plan) {
  const { op, options, parts } = plan;
  if (op in CONSUMERS) {
    if (op !== 'forEach') yield part('forEach', { pace: options.pace }, ...parts);
  } else {
    yield* parts;
    if (op !== 'array') yield part('array', { count: options.count ?? 1 });
  }
  if (parts.length > inputsOf(op)[0])
    for (const index of parts.keys()) yield { ...plan, parts: parts.toSpliced(index, 1) };
  for (const [index, each] of parts.entries())
    for (const simpler of simplerPlans(each)) yield { ...plan, parts: parts.with(index, simpler) };
  for (const [name, values] of Object.entries(PARTS[op].options))
    for (const value of new Set(values.slice(0, values.indexOf(options[name]))))
      yield { ...plan, options: { ...options, [name]: value } };
}

/** A line for each part, in the order that items flow. It leaves out the options that have their simplest value. */
export function printPlan({ op, name, options, parts }) {
  const simplest = simplestOf(op);
  const given = Object.entries(options)
    .filter(([key, value]) => value !== simplest[key] || ['count', 'n', 'size'].includes(key))
    .map(([key, value]) => `${key}: ${typeof value === 'string' ? `'${value}'` : value}`);
  const args = [...parts.map((each) => each.name), ...(given.length ? [`{ ${given.join(', ')} }`] : [])];
  return [...parts.map(printPlan), `  const ${name} = ${op}(${args.join(', ')});`].join('\n');
}

export const partsOf = (plan) => [plan, ...plan.parts.flatMap(partsOf)];
