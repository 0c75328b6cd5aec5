import * as F from '../../src/index.js';
import { id, is, isFutureOf, load, text, type NotFound, type Offline, type User } from './fixtures.js';

const loadOnce = F.memoize(load, { key: (argument) => is<number>()(argument), ttl: 1, max: 1 });
is<F.Memoized<number, NotFound, User>>()(loadOnce);
isFutureOf<NotFound, User>()(loadOnce(1));
isFutureOf<NotFound, User[]>()(F.traverse(loadOnce)([1, 2]));
isFutureOf<Offline, number>()(F.memoize(() => id)());
isFutureOf<NotFound | Offline, number | string>()(F.memoize((flag: boolean) => (flag ? id : text))(true));
// @ts-expect-error -- the wrong kind of argument
loadOnce('1');
// @ts-expect-error -- the wrong kind of argument
loadOnce.delete('1');
// @ts-expect-error -- a second argument would not be part of the key
F.memoize((first: number, second: number) => load(first + second));
// @ts-expect-error -- a Promise is not a Future
F.memoize(async (n: number) => n);
// @ts-expect-error -- a misspelled option
F.memoize(load, { tll: 1 });

// One of each serves Futures of any type.
const newest = F.latest();
isFutureOf<Offline | F.CancelError, number>()(newest(id));
isFutureOf<NotFound | F.CancelError, string>()(text.pipe(F.delay(1), newest));

const polite = F.rateLimiter({ count: 1, per: 1 });
isFutureOf<Offline, number>()(polite(id));
isFutureOf<NotFound, string>()(text.pipe(polite));
// @ts-expect-error -- both options are needed
F.rateLimiter({ count: 1 });
