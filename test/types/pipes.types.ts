// What docs/sanctuary-and-ramda.md says of other libraries' declarations.
import { pipe } from 'fp-ts/lib/function.js';
import * as R from 'ramda';
import * as remeda from 'remeda';
import * as F from '../../src/index.js';
import { id, isFutureOf, load, type NotFound, type Offline, type User } from './fixtures.js';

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
