// Lawful types, as their authors would write them. Each takes a mistake: methods to put in place of its own.
import * as FL from 'fantasy-land';
import fc from 'fast-check';
import Z from 'sanctuary-type-classes';
import { futureArbitrary, futureEquivalence, futureSubject } from '../../laws/index.js';
import { resolve } from '../../src/index.js';

/** Gives the type's methods their Fantasy Land names too. Members are the same if `see` shows the same of them. */
function subjectOf(Type, mistake, arbitrary, see) {
  for (const [name, method] of Object.entries(mistake?.(Type) ?? {})) {
    (name in Type ? Type : Type.prototype)[name] = method;
  }
  for (const holder of [Type, Type.prototype]) {
    for (const name of Object.keys(FL)) if (Object.hasOwn(holder, name)) holder[FL[name]] = holder[name];
  }
  const print = (value) => (typeof value === 'function' ? '<function>' : fc.stringify(value));
  return {
    typeRep: Type,
    arbitrary,
    equals: (a, b) => Z.equals(see(a), see(b)),
    show: (member) => `${Type.name}(${see(member).map(print).join(', ')})`,
  };
}

const few = (values) => fc.array(values, { maxLength: 3 });
const logs = few(fc.constantFrom('a', 'b', 'c'));
const small = fc.nat(3);
const POINTS = [0, 1, 2, 3];

export const next = (value) => ({ done: false, value });
export const done = (value) => ({ done: true, value });

/** Functions of a number from 0 to 3, or of anything else. */
const tables = (results) =>
  fc.tuple(results, results, results).map((table) => (x) => table[fc.hash(fc.stringify(x)) % table.length]);

export function lists(mistake?) {
  class List {
    constructor(public items) {}
    static of = (x) => new List([x]);
    static empty = () => new List([]);
    static zero = () => new List([]);
    equals(other) {
      return Z.equals(this.items, other.items);
    }
    lte(other) {
      return Z.lte(this.items, other.items);
    }
    concat(other) {
      return new List([...this.items, ...other.items]);
    }
    alt(other) {
      return new List([...this.items, ...other.items]);
    }
    filter(keep) {
      return new List(this.items.filter((x) => keep(x)));
    }
    map(f) {
      return new List(this.items.map((x) => f(x)));
    }
    ap(functions) {
      return functions.chain((f) => this.map(f));
    }
    chain(f) {
      return new List(this.items.flatMap((x) => f(x).items));
    }
    reduce(f, initial) {
      return this.items.reduce((result, x) => f(result, x), initial);
    }
    traverse(F, f) {
      return Z.map((items) => new List(items), Z.traverse(F, f, this.items));
    }
    extend(f) {
      return new List(this.items.map((_, i) => f(new List(this.items.slice(i)))));
    }
  }
  const arbitrary = (values) => few(values).map((items) => new List(items));
  return subjectOf(List, mistake, arbitrary, (list) => list.items);
}

export function writers(mistake?) {
  class Writer {
    constructor(
      public log,
      public value,
    ) {}
    static of = (x) => new Writer([], x);
    static chainRec(f, initial) {
      const log = [];
      let step = next(initial);
      while (!step.done) {
        const written = f(next, done, step.value);
        log.push(...written.log);
        step = written.value;
      }
      return new Writer(log, step.value);
    }
    map(f) {
      return new Writer(this.log, f(this.value));
    }
    ap(u) {
      return new Writer([...u.log, ...this.log], u.value(this.value));
    }
    chain(f) {
      const { log, value } = f(this.value);
      return new Writer([...this.log, ...log], value);
    }
  }
  const arbitrary = (values) => fc.tuple(logs, values).map(([log, value]) => new Writer(log, value));
  return subjectOf(Writer, mistake, arbitrary, ({ log, value }) => [log, value]);
}

export function envs(mistake?) {
  class Env {
    constructor(
      public context,
      public value,
    ) {}
    map(f) {
      return new Env(this.context, f(this.value));
    }
    bimap(f, g) {
      return new Env(f(this.context), g(this.value));
    }
    ap(u) {
      return new Env(u.context + this.context, u.value(this.value));
    }
    extend(f) {
      return new Env(this.context, f(this));
    }
    extract() {
      return this.value;
    }
  }
  const arbitrary = (values) => fc.tuple(fc.integer(), values).map(([context, value]) => new Env(context, value));
  return subjectOf(Env, mistake, arbitrary, ({ context, value }) => [context, value]);
}

export function vectors(mistake?) {
  class Vector {
    constructor(
      public x,
      public y,
    ) {}
    static empty = () => new Vector(0, 0);
    concat(other) {
      return new Vector(this.x + other.x, this.y + other.y);
    }
    invert() {
      return new Vector(0 - this.x, 0 - this.y);
    }
  }
  const arbitrary = () => fc.tuple(fc.integer(), fc.integer()).map(([x, y]) => new Vector(x, y));
  return subjectOf(Vector, mistake, arbitrary, ({ x, y }) => [x, y]);
}

/** Functions, each kept as a list of steps. */
export function pipelines(mistake?) {
  class Pipeline {
    constructor(public steps) {}
    static id = () => new Pipeline([]);
    run(input) {
      return this.steps.reduce((x, step) => step(x), input);
    }
    compose(other) {
      return new Pipeline([...this.steps, ...other.steps]);
    }
    map(f) {
      return new Pipeline([...this.steps, f]);
    }
    contramap(f) {
      return new Pipeline([f, ...this.steps]);
    }
    promap(f, g) {
      return new Pipeline([f, ...this.steps, g]);
    }
  }
  const arbitrary = (values) => tables(values).map((f) => new Pipeline([f]));
  return subjectOf(Pipeline, mistake, arbitrary, (pipeline) => POINTS.map((x) => pipeline.run(x)));
}

/** It remembers its value, so looking at a member changes its fields. */
export function lazies(mistake?) {
  class Lazy {
    constructor(public thunk) {}
    static of = (x) => new Lazy(() => x);
    extract() {
      if (this.thunk) Object.assign(this, { value: this.thunk(), thunk: undefined });
      return this.value;
    }
    map(f) {
      return new Lazy(() => f(this.extract()));
    }
    ap(u) {
      return new Lazy(() => u.extract()(this.extract()));
    }
    chain(f) {
      return new Lazy(() => f(this.extract()).extract());
    }
    extend(f) {
      return new Lazy(() => f(this));
    }
  }
  const arbitrary = (values) => values.map(Lazy.of);
  return subjectOf(Lazy, mistake, arbitrary, (lazy) => [lazy.extract()]);
}

export function readers(mistake?) {
  class Reader {
    constructor(public run) {}
    static of = (x) => new Reader(() => x);
    map(f) {
      return new Reader((env) => f(this.run(env)));
    }
    ap(u) {
      return new Reader((env) => u.run(env)(this.run(env)));
    }
    chain(f) {
      return new Reader((env) => f(this.run(env)).run(env));
    }
  }
  const arbitrary = (values) => fc.func(values).map((run) => new Reader(run));
  return subjectOf(Reader, mistake, arbitrary, (reader) => POINTS.map((env) => reader.run(env)));
}

export function states(mistake?) {
  class State {
    constructor(public run) {}
    static of = (x) => new State((state) => [x, state]);
    map(f) {
      return this.chain((x) => State.of(f(x)));
    }
    ap(u) {
      return u.chain((f) => this.map(f));
    }
    chain(f) {
      return new State((state) => {
        const [x, after] = this.run(state);
        return f(x).run(after);
      });
    }
  }
  const arbitrary = (values) => fc.func(fc.tuple(values, small)).map((run) => new State(run));
  return subjectOf(State, mistake, arbitrary, (member) => POINTS.flatMap((state) => member.run(state)));
}

export function stores(mistake?) {
  class Store {
    constructor(
      public peek,
      public position,
    ) {}
    map(f) {
      return new Store((position) => f(this.peek(position)), this.position);
    }
    extend(f) {
      return new Store((position) => f(new Store(this.peek, position)), this.position);
    }
    extract() {
      return this.peek(this.position);
    }
  }
  const arbitrary = (values) => fc.tuple(tables(values), small).map(([peek, position]) => new Store(peek, position));
  return subjectOf(Store, mistake, arbitrary, ({ peek, position }) => [position, ...POINTS.map((at) => peek(at))]);
}

const sameFuture = futureEquivalence();

/** A monad whose `run` takes a number, and gives a Future. `map` and `ap` come from `of` and `chain`. */
function overFuture(Type, mistake, runs) {
  Object.assign(Type.prototype, {
    map(f) {
      return this.chain((x) => Type.of(f(x)));
    },
    ap(u) {
      return u.chain((f) => this.map(f));
    },
  });
  return {
    ...subjectOf(Type, mistake, (values) => runs(values).map((run) => new Type(run)), undefined),
    equals: async (a, b) => (await sameFuture(a.run(0), b.run(0))) && sameFuture(a.run(1), b.run(1)),
    show: async ({ run }) => `${Type.name}(${await futureSubject.show(run(0))}; ${await futureSubject.show(run(1))})`,
  };
}

export function statesOverFuture(mistake?) {
  class StateT {
    constructor(public run) {}
    static of = (x) => new StateT((state) => resolve([x, state]));
    chain(f) {
      return new StateT((state) => this.run(state).chain(([x, after]) => f(x).run(after)));
    }
  }
  return overFuture(StateT, mistake, (values) => tables(futureArbitrary(fc.tuple(values, small))));
}

export function readersOverFuture(mistake?) {
  class ReaderT {
    constructor(public run) {}
    static of = (x) => new ReaderT(() => resolve(x));
    chain(f) {
      return new ReaderT((env) => this.run(env).chain((x) => f(x).run(env)));
    }
  }
  return overFuture(ReaderT, mistake, (values) => tables(futureArbitrary(values)));
}

/** Its Future gives a list of one value, or of none. */
export function maybesOverFuture(mistake?) {
  class MaybeT {
    constructor(public run) {}
    static of = (x) => new MaybeT(() => resolve([x]));
    static zero = () => new MaybeT(() => resolve([]));
    chain(f) {
      return new MaybeT(() => this.run().chain((held) => (held.length ? f(held[0]).run() : resolve([]))));
    }
    alt(other) {
      return new MaybeT(() => this.run().chain((held) => (held.length ? resolve(held) : other.run())));
    }
  }
  const futures = (values) => futureArbitrary(fc.array(values, { maxLength: 1 }));
  return overFuture(MaybeT, mistake, (values) => futures(values).map((future) => () => future));
}
