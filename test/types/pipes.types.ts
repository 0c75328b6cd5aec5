// What docs/sanctuary-and-ramda.md says of other libraries' declarations.
import { pipe } from 'fp-ts/lib/function.js';
import * as R from 'ramda';
import * as remeda from 'remeda';
import * as F from '../../src/index.js';
import { id, is, isFutureOf, load, type NotFound, type Offline, type User } from './fixtures.js';

type Reason = Offline | NotFound | F.TimeoutError;
const getId = () => id;

// prettier-ignore
isFutureOf<Reason, string>()(pipe(id, F.chain((n) => load(n)), F.map((user) => user.name), F.timeout(5)));
// prettier-ignore
isFutureOf<Reason, string>()(remeda.pipe(id, F.chain((n) => load(n)), F.map((user) => user.name), F.timeout(5)));
// prettier-ignore
isFutureOf<Reason, string>()(R.pipe(getId, F.chain((n) => load(n)), F.map((user) => user.name), F.timeout(5))());

// Ramda's `chain` compiles, and loses the reason of the Future that it is given.
export const applied: F.Future<NotFound, User> = R.chain(load, id);
isFutureOf<NotFound, User>()(R.pipe(getId, R.chain(load))());
isFutureOf<NotFound, User>()(R.composeWith(R.chain)([load, getId])());
isFutureOf<NotFound, User>()(R.pipeWith(R.chain)([getId, load])());

// @ts-expect-error -- Ramda's `map` forgets that it was given a Future
F.promise(R.map((n: number) => n, id));
// @ts-expect-error -- and its `traverse` refuses one
R.traverse(F.resolve, load, [1]);

const nameOf = (user: User) => user.name;
const lengthOf = (name: string) => name.length;

// @ts-expect-error -- the compiler reads arguments from left to right, so `compose` takes only one operator
R.compose(F.map(lengthOf), F.map(nameOf), load);
isFutureOf<NotFound, string>()(R.compose(F.map(nameOf), load)(1));
isFutureOf<NotFound, number>()(R.pipe(load, F.map(nameOf), F.map(lengthOf))(1));
// Fluture's `map` passes the first of these by an overload. With one, this would stop compiling.
isFutureOf<NotFound, string>()(remeda.pipe(nameOf, F.map)(load(1)));

// The compiler settles the first call of `f(a)(b)` before it sees `b`, or the `pipe` around them.
const others = { Idle: () => 0, Pending: () => 0, Canceled: () => 0, Crashed: () => 0, Rejected: () => 0 };
const { state } = F.start(load(1));
F.cata({ ...others, Resolved: (user) => is<unknown>()(user) })(state);
is<number>()(remeda.pipe(state, F.cata({ ...others, Resolved: (user) => (is<User>()(user), user.id) })));
F.Source.of(1).pipe(F.reduce((sum, n) => (is<unknown>()(n), F.resolve(sum)))(0));
isFutureOf<never, number>()(F.Source.of(1).pipe(F.reduce((sum: number, n: number) => F.resolve(sum + n))(0)));
