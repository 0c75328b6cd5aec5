// The gallery's types, each with one mistake that JavaScript invites, under the algebra whose laws must find it.
import Z from 'sanctuary-type-classes';
import { resolve } from '../../src/index.js';
import { done, envs, lazies, lists, maybesOverFuture, next, pipelines, readers } from './gallery.js';
import { readersOverFuture, states, statesOverFuture, stores, vectors, writers } from './gallery.js';

/** Types with a method that changes a member which it is given. */
// prettier-ignore
export const CHANGING = [
  ['setoid', 'equals sorts both lists in place', lists(() => ({
    equals(other) { return Z.equals(this.items.sort(), other.items.sort()); },
  }))],
  ['semigroup', 'concat pushes onto its receiver', lists(() => ({
    concat(other) { this.items.push(...other.items); return this; },
  }))],
  ['semigroup', "concat pushes onto its argument's array", lists((List) => ({
    concat(other) { other.items.unshift(...this.items); return new List(other.items); },
  }))],
  ['group', 'invert negates its receiver', vectors(() => ({
    invert() { return Object.assign(this, { x: 0 - this.x, y: 0 - this.y }); },
  }))],
  ['semigroupoid', 'compose pushes onto its receiver', pipelines(() => ({
    compose(other) { this.steps.push(...other.steps); return this; },
  }))],
  ['filterable', 'filter keeps its result in its receiver', lists(() => ({
    filter(keep) { this.items = this.items.filter((x) => keep(x)); return this; },
  }))],
  ['functor', 'map writes into the array that it shares', lists((List) => ({
    map(f) { this.items.forEach((x, i) => (this.items[i] = f(x))); return new List(this.items); },
  }))],
  ['functor', 'a lazy map replaces the thunk of its receiver', lazies(() => ({
    map(f) { const x = this.extract(); this.thunk = () => f(x); return this; },
  }))],
  ['functor', 'map replaces the function of a ReaderT', readersOverFuture(() => ({
    map(f) { const { run } = this; this.run = (env) => run(env).map(f); return this; },
  }))],
  ['contravariant', 'contramap is a builder', pipelines(() => ({
    contramap(f) { this.steps.unshift(f); return this; },
  }))],
  ['bifunctor', 'bimap assigns to its receiver', envs(() => ({
    bimap(f, g) { return Object.assign(this, { context: f(this.context), value: g(this.value) }); },
  }))],
  ['apply', 'ap appends to the log of the function', writers((Writer) => ({
    ap(u) { u.log.push(...this.log); return new Writer(u.log, u.value(this.value)); },
  }))],
  ['chain', 'chain prepends to the log of what f returns', writers(() => ({
    chain(f) { const result = f(this.value); result.log.unshift(...this.log); return result; },
  }))],
  ['alt', 'alt pushes onto its receiver', lists(() => ({
    alt(other) { this.items.push(...other.items); return this; },
  }))],
  ['foldable', 'reduce uses up the list', lists(() => ({
    reduce(f, initial) { return this.items.splice(0).reduce((result, x) => f(result, x), initial); },
  }))],
  ['traversable', 'traverse reverses the list in place, to build from its end', lists((List) => ({
    traverse(F, f) {
      const prepend = (rest, x) => Z.lift2((y) => (ys) => [y, ...ys], f(x), rest);
      return Z.map((items) => new List(items), this.items.reverse().reduce(prepend, Z.of(F, [])));
    },
  }))],
  ['extend', 'extend assigns to its receiver', envs(() => ({
    extend(f) { this.value = f(this); return this; },
  }))],
];

/** Types for which the two sides of a law differ. */
// prettier-ignore
export const DIFFERING = [
  ['setoid', 'equals forgets the lengths', lists(() => ({
    equals(other) { return this.items.every((x, i) => x === other.items[i]); },
  }))],
  ['ord', 'lte wants every item to be less', lists(() => ({
    lte(other) { return this.items.every((x, i) => x <= other.items[i]); },
  }))],
  ['semigroupoid', "compose keeps only the other's first step", pipelines((Pipeline) => ({
    compose(other) { return new Pipeline([...this.steps, other.steps[0]]); },
  }))],
  ['category', 'id has a default', pipelines((Pipeline) => ({
    id: () => new Pipeline([(x = 0) => x]),
  }))],
  ['semigroup', 'concat takes the mean', vectors((Vector) => ({
    concat(other) { return new Vector((this.x + other.x) / 2, (this.y + other.y) / 2); },
  }))],
  ['monoid', 'the maximum starts from 0', vectors((Vector) => ({
    concat(other) { return new Vector(Math.max(this.x, other.x), Math.max(this.y, other.y)); },
  }))],
  ['group', 'invert swaps its fields', vectors((Vector) => ({
    invert() { return new Vector(0 - this.y, 0 - this.x); },
  }))],
  ['filterable', 'filter marks what it drops with undefined', lists((List) => ({
    filter(keep) { return new List(this.items.map((x) => (keep(x) ? x : undefined)).filter((x) => x !== undefined)); },
  }))],
  ['functor', 'map drops the log', writers((Writer) => ({
    map(f) { return Writer.of(f(this.value)); },
  }))],
  ['functor', 'map flattens arrays', lists((List) => ({
    map(f) { return new List(this.items.flatMap((x) => f(x))); },
  }))],
  ['contravariant', 'contramap puts its function just before the last step', pipelines((Pipeline) => ({
    contramap(f) { return new Pipeline([...this.steps.slice(0, -1), f, ...this.steps.slice(-1)]); },
  }))],
  ['bifunctor', 'bimap swaps its sides', envs((Env) => ({
    bimap(f, g) { return new Env(g(this.value), f(this.context)); },
  }))],
  ['profunctor', 'promap swaps its functions', pipelines((Pipeline) => ({
    promap(f, g) { return new Pipeline([g, ...this.steps, f]); },
  }))],
  ['apply', 'ap subtracts', envs((Env) => ({
    ap(u) { return new Env(u.context - this.context, u.value(this.value)); },
  }))],
  ['applicative', 'ap drops the log of the function', writers((Writer) => ({
    ap(u) { return new Writer(this.log, u.value(this.value)); },
  }))],
  ['applicative', 'ap drops the state of the function', states((State) => ({
    ap(u) { return new State((state) => this.map(u.run(state)[0]).run(state)); },
  }))],
  ['derivation', 'ap logs in the other order than chain', writers((Writer) => ({
    ap(u) { return new Writer([...this.log, ...u.log], u.value(this.value)); },
  }))],
  ['chain', 'chain joins the log so far into one entry', writers((Writer) => ({
    chain(f) { const { log, value } = f(this.value); return new Writer([this.log.join(), ...log], value); },
  }))],
  ['chainRec', 'chainRec keeps only the last log', writers((Writer) => ({
    chainRec(f, initial) {
      let written = Writer.of(next(initial));
      while (!written.value.done) written = f(next, done, written.value.value);
      return written.map(({ value }) => value);
    },
  }))],
  ['monad', 'chain goes on with the old state', states((State) => ({
    chain(f) { return new State((state) => f(this.run(state)[0]).run(state)); },
  }))],
  ['monad', 'chain hands on the value as the environment', readers((Reader) => ({
    chain(f) { return new Reader((env) => { const x = this.run(env); return f(x).run(x); }); },
  }))],
  ['monad', 'the chain of a StateT goes on with the old state', statesOverFuture((StateT) => ({
    chain(f) { return new StateT((state) => this.run(state).chain(([x]) => f(x).run(state))); },
  }))],
  ['monad', 'a MaybeT takes a falsy value for none', maybesOverFuture((MaybeT) => ({
    chain(f) { return new MaybeT(() => this.run().chain(([x]) => (x ? f(x).run() : resolve([])))); },
  }))],
  ['alt', 'alt drops duplicates', lists((List) => ({
    alt(other) { return new List([...new Set([...this.items, ...other.items])]); },
  }))],
  ['plus', 'alt runs its receiver twice', maybesOverFuture((MaybeT) => ({
    alt(other) { return new MaybeT(() => this.run().chain((held) => (held.length ? this : other).run())); },
  }))],
  ['alternative', 'ap has its loops swapped', lists(() => ({
    ap(functions) { return this.chain((x) => functions.map((f) => f(x))); },
  }))],
  ['foldable', 'reduce takes a falsy start for none', lists(() => ({
    reduce(f, initial) {
      const step = (result, x) => f(result, x);
      return initial || !this.items.length ? this.items.reduce(step, initial) : this.items.reduce(step);
    },
  }))],
  ['traversable', 'traverse builds its list backwards', lists((List) => ({
    traverse(F, f) {
      const prepend = (rest, x) => Z.lift2((ys) => (y) => [y, ...ys], rest, f(x));
      return Z.map((items) => new List(items), this.items.reduce(prepend, Z.of(F, [])));
    },
  }))],
  ['traversable', 'traverse pushes onto one array, however often its effect runs', lists((List) => ({
    traverse(F, f) {
      const push = (rest, x) => Z.lift2((ys) => (y) => (ys.push(y), ys), rest, f(x));
      return Z.map((items) => new List(items), this.items.reduce(push, Z.of(F, [])));
    },
  }))],
  ['extend', 'extend hands f the list without the item', lists((List) => ({
    extend(f) { return new List(this.items.map((_, i) => f(new List(this.items.filter((_, j) => j !== i))))); },
  }))],
  ['extend', 'extend counts its calls in the context', envs((Env) => ({
    extend(f) { return new Env(this.context + 1, f(this)); },
  }))],
  ['comonad', 'extend hands f the context 0', envs((Env) => ({
    extend(f) { return new Env(this.context, f(new Env(0, this.value))); },
  }))],
  ['comonad', 'extend hands f the same position everywhere', stores((Store) => ({
    extend(f) { return new Store(() => f(this), this.position); },
  }))],
  ['comonad', 'extend hands f a Store that has only one value', stores((Store) => ({
    extend(f) { return new Store((at) => f(new Store(() => this.peek(at), at)), this.position); },
  }))],
];
