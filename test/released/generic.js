// Runs Sanctuary's and Ramda's generic functions, with type checks on, and prints each one's result as JSON.
// Usage: node generic.js FOLDER|fluture
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as Fluture from 'fluture';
import * as R from 'ramda';
import sanctuary from 'sanctuary';

const [folder] = process.argv.slice(2);
const load = (entry, theirs) => import(folder === 'fluture' ? theirs : pathToFileURL(join(folder, 'dist', entry)));
const F = await load('index.js', 'fluture');
const { env } = await load('sanctuary.js', 'fluture-sanctuary-types');
const S = sanctuary.create({ checkTypes: true, env: sanctuary.env.concat(env) });

const { Future, Par, never, reject, resolve, seq } = F;
const later = F.after(1);
const [inc, ignore] = [S.add(1), () => {}];
const countDown = (n) => later(n > 0 ? S.Left(n - 1) : S.Right('done'));

const PROGRAMS = {
  'S.of': () => S.of(Future)(1),
  'S.map': () => S.map(inc)(later(1)),
  'S.flip': () => S.flip(later(inc))(1),
  'S.bimap': () => S.bimap(S.toUpper)(inc)(reject('no')),
  'S.mapLeft': () => S.mapLeft(S.toUpper)(reject('no')),
  'S.ap': () => S.ap(resolve(inc))(later(1)),
  'S.lift2': () => S.lift2(S.concat)(later('a'))(resolve('b')),
  'S.lift3': () => S.lift3((a) => (b) => (c) => a + b + c)(later('a'))(resolve('b'))(later('c')),
  'S.apFirst': () => S.apFirst(later(1))(later(2)),
  'S.apSecond': () => S.apSecond(reject('no'))(later(2)),
  'S.chain': () => S.chain(reject)(later(1)),
  'S.join': () => S.join(later(later(1))),
  'S.pipeK': () => S.pipeK([later, S.compose(resolve)(inc)])(resolve(1)),
  'S.chainRec': () => S.chainRec(Future)(countDown)(3),
  'S.alt': () => S.alt(later('second'))(reject('no')),
  'S.traverse': () => S.traverse(Future)(later)({ a: 1, b: 2 }),
  'S.sequence': () => S.sequence(Future)(S.Just(later(1))),
  'S.either': () => S.either(reject)(resolve)(S.Left('no')),
  'S.maybe': () => S.maybe(reject('none'))(later)(S.Just(1)),
  'S.show': () => resolve(S.show(S.Just(reject([1])))),
  'S.type of the type reps': () => resolve([Future, Par].map((rep) => S.type(rep).name)),
  'S.type of members': () => resolve([never, Par(never)].map((member) => S.type(member).name)),
  'S.map of Future as a function': () => S.sequence(Future)(S.map(Future)([(_, settle) => (settle(1), ignore)])),
  'S.traverse of Par': () => seq(S.traverse(Par)(S.compose(Par)(later))([1, 2])),
  'S.pipe through Par': () => S.pipe([later, Par, S.map(inc), seq])(1),
  'S.of Par': () => seq(S.of(Par)(1)),
  'S.alt of Par': () => seq(S.alt(Par(later(1)))(S.zero(Par))),
  'S.lift2 of Par': () => seq(S.lift2(S.add)(Par(never))(Par(reject('no')))),

  'R.of': () => R.of(Future, 1),
  'R.map': () => R.map(inc, later(1)),
  'R.chain': () => R.chain(reject, later(1)),
  'R.unnest': () => R.unnest(later(later(1))),
  'R.ap': () => R.ap(resolve(inc), later(1)),
  'R.lift': () => R.lift(R.subtract)(later(3), resolve(1)),
  'R.traverse': () => R.traverse(Future, later, [1, 2]),
  'R.sequence': () => R.sequence(resolve, [later(1), reject(2)]),
  'R.pipeWith': () => R.pipeWith(R.chain, [later, (n) => resolve(n + 1)])(1),
  'R.traverse of Par': () => seq(R.traverse(Par, R.pipe(later, Par), [1, 2])),
  'R.toString': () => resolve(R.toString([resolve(1)])),
  'R.type and R.is': () => resolve([R.type(never), R.type(Par), R.is(Future, never), R.is(Function, Future)]),
  'R.curry of a cancel function': () => resolve(typeof R.curry(F.fork(ignore)(ignore)(never))()),

  "a run inside Fluture's constructor": () => {
    const theirs = Fluture.Future((no, yes) => F.fork(no)(yes)(later(1)));
    return Future((no, yes) => Fluture.forkCatch(no)(no)(yes)(theirs));
  },
};

/** Type checks that are on refuse these. */
const ILL_TYPED = {
  'S.alt of two types': () => S.alt(resolve(1))(resolve('one')),
  'S.chain of a Par': () => S.chain(Par)(Par(never)),
};

function resultOf(program) {
  return new Promise((settle) => {
    const tell = (ending) => (value) => settle(`${ending} ${S.show(value)}`);
    F.forkCatch(tell('crashed'))(tell('rejected'))(tell('resolved'))(program());
  }).catch((error) => `threw ${error.message.split('\n')[0]}`);
}

const results = {};
for (const [name, program] of Object.entries({ ...PROGRAMS, ...ILL_TYPED })) results[name] = await resultOf(program);
console.log(JSON.stringify(results));
