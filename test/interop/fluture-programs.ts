// Random programs over Fluture's operators, as data, and their run on either package under Jest's fake timers.
import fc from 'fast-check';

const pair = (a) => (b) => [a, b];

// An operator gets its tools, then its operands: Futures, in the order that they start.

const WAITING = {
  after: ({ F, wait, label }) => F.after(wait)(label),
  rejectAfter: ({ F, wait, label }) => F.rejectAfter(wait)(label),
  never: ({ F }) => F.never,
  Future: ({ F, wait, label, note, fails }) =>
    F.Future((reject, resolve) => {
      note('start');
      const timer = setTimeout(() => (fails ? reject : resolve)(note('settle', label)), wait);
      return () => clearTimeout(note('cancel', timer, false));
    }),
  node: ({ F, wait, label, note, fails }) =>
    F.node((done) => setTimeout(done, note('start', wait), fails ? label : null, label)),
  encaseP: ({ F, promised, label }) => F.encaseP(promised)(label),
  attemptP: ({ F, promised, label }) => F.attemptP(() => promised(label)),
};

const INSTANT = {
  resolve: ({ F, label }) => F.resolve(label),
  reject: ({ F, label }) => F.reject(label),
  attempt: ({ F, risky, label }) => F.attempt(() => risky(label)),
  encase: ({ F, risky, label }) => F.encase(risky)(label),
  instant: ({ F, label, note, fails }) =>
    F.Future((reject, resolve) => {
      (fails ? reject : resolve)(note('settle', label));
      return () => note('cancel');
    }),
};

const SEQUENTIAL = {
  map: ({ F, step }, a) => F.map(step)(a),
  mapRej: ({ F, step }, a) => F.mapRej(step)(a),
  bimap: ({ F, step }, a) => F.bimap(step)((x) => [step(x)])(a),
  coalesce: ({ F, step }, a) => F.coalesce(step)((x) => [step(x)])(a),
  swap: ({ F }, a) => a.pipe(F.swap),
  crash: ({ F, label }, a) =>
    F.map(() => {
      throw new Error(`bug ${label}`);
    })(a),
  chain: ({ F, then }, a, b) => F.chain(then(b))(a),
  chainRej: ({ F, then }, a, b) => F.chainRej(then(b))(a),
  bichain: ({ F, then }, a, b, c) => F.bichain(then(b))(then(c))(a),
  and: ({ F }, a, b) => F.and(b)(a),
  alt: ({ F }, a, b) => F.alt(b)(a),
  lastly: ({ F }, a, b) => F.lastly(b)(a),
  ap: ({ F }, a, b) => F.ap(b)(F.map(pair)(a)),
  go: ({ F, step }, a, b) =>
    F.go(function* () {
      return [step(yield a), step(yield b)];
    }),
  hook: ({ F, then, release }, a, b) => F.hook(a)(release)(then(b)),
  cache: ({ F }, a) => F.cache(a),
  cacheTwice: ({ F }, a) => {
    const cached = F.cache(a);
    return F.lastly(cached)(cached);
  },
  chainRec: ({ F, then }, a, b) =>
    F.Future['fantasy-land/chainRec']((next, done, x) => (x ? F.map(done)(then(b)(x)) : F.map(next)(a)), 0),
};

const CONCURRENT = {
  race: ({ F, seal }, a, b) => F.race(b)(seal(a)),
  both: ({ F, seal }, a, b) => F.both(b)(seal(a)),
  pap: ({ F, seal }, a, b) => F.pap(b)(F.map(pair)(seal(a))),
  parAp: ({ F, seal }, a, b) => F.seq(F.ap(F.Par(b))(F.map(pair)(F.Par(seal(a))))),
  parAlt: ({ F, seal }, a, b) => F.seq(F.alt(F.Par(b))(F.Par(seal(a)))),
  parallel: ({ F, fails }, a, b, c) => F.parallel(fails ? 2 : Infinity)([a, b, c]),
  cacheShared: ({ F }, a) => F.parallel(2)(Array(2).fill(F.cache(a))),
  inTurn: ({ F }, a, b) => F.parallel(1)([a, b]),
};

export const KINDS = { WAITING, INSTANT, SEQUENTIAL, CONCURRENT };
const OPERATORS = { ...WAITING, ...INSTANT, ...SEQUENTIAL, ...CONCURRENT };

/** Programs up to `depth` levels deep, of the given kinds of operator. */
export function programs(kinds, waits, depth = 4) {
  const names = kinds.flatMap((kind) => Object.keys(kind));
  const operands = (name) => OPERATORS[name].length - 1;
  const nodes = (name, below) =>
    fc.record(
      {
        name: fc.constant(name),
        wait: waits,
        fails: fc.constantFrom(false, false, false, true),
        of: fc.tuple(...Array(operands(name)).fill(below)),
      },
      { noNullPrototype: true },
    );
  // The only leaves that show a cancel are the most common.
  const leaves = fc.oneof(
    ...[...names.filter((name) => !operands(name)), ...Array(6).fill('Future')].map((name) => nodes(name)),
  );
  let all = leaves;
  for (let level = 0; level < depth; level++) {
    const branches = fc.oneof(...names.filter(operands).map((name) => nodes(name, all)));
    all = fc.oneof({ arbitrary: leaves, weight: 1 }, { arbitrary: branches, weight: 3 });
  }
  return all;
}

function toolsFor(F, { wait, fails }, label, record, { sealed, slowRelease }) {
  const note = (action, x, shown = true) => (record(`${action} ${label}`, shown ? x : undefined), x);
  const step = (x) => [label, note('step', x)];
  const risky = (x) => {
    if (fails) throw note('throw', x);
    return note('return', x);
  };
  return {
    ...{ F, wait, fails, label, note, step, risky },
    promised: (x) => new Promise((resolve, reject) => setTimeout(fails ? reject : resolve, wait, note('start', x))),
    then: (future) => (x) => (step(x), F.map(pair(x))(future)),
    release: (x) => F.map(() => note('released', x))((slowRelease ? F.after(wait) : F.resolve)(note('release', x))),
    // Fluture runs a `go` as one unit, so it cannot start an outer rival before the operators inside.
    seal: (future) =>
      sealed
        ? F.go(function* () {
            return yield future;
          })
        : future,
  };
}

/** Runs a program to its end, and gives its effects and its ending as `[time, what, value]`, in order. */
export async function run(F, program, { cancelAt = null, ...options }) {
  const events = [];
  const began = Date.now();
  const record = (what, value?) => void events.push([Date.now() - began, what, value]);
  let labels = 0;
  const build = (node) => OPERATORS[node.name](toolsFor(F, node, ++labels, record, options), ...node.of.map(build));
  const future = build(program);
  record('fork');
  const ending = (what) => (value) => record(what, value);
  const cancel = F.forkCatch((error) => record('crashed', error.message))(ending('rejected'))(ending('resolved'))(
    future,
  );
  record('returned');
  if (cancelAt !== null) setTimeout(cancel, cancelAt);
  await jest.runAllTimersAsync();
  record('no timer left');
  return events;
}
