import { inspect } from 'node:util';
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

// A key whose further parameters are its own, beside a function that needs only one argument.
export const options: Parameters<typeof F.memoize>[1] = { key: inspect };
declare function search(text: string, limits?: { max: number }): typeof id;
isFutureOf<Offline, number>()(F.memoize(search, { key: inspect })('tea'));
isFutureOf<Offline, number[]>()(F.all(['tea'].map(F.memoize(search, { key: JSON.stringify }))));
isFutureOf<Offline, number>()(F.memoize((...names: string[]) => id.map(() => names.length), { key: inspect })('tea'));
// @ts-expect-error -- the key takes another kind of argument
F.memoize(load, { key: parseInt });
// @ts-expect-error -- the key needs another kind of second argument
F.memoize(search, { key: (text: string, page: number) => text + page });
declare const forTexts: F.MemoizeOptions<string>;
// @ts-expect-error -- these options are for another kind of argument
F.memoize(load, forTexts);

// What Upgrading says to write for a stand-in. `offer` and `size` cannot be optional, as programs use them unchecked.
const orders = F.channel<string>(1);
export const standIn: F.Channel<string> = { ...F.channel<string>(1), put: () => F.resolve(undefined) };
export const room: number = orders.offer('tea') ? orders.size : 0;
export const unlimited: <E, A>(future: F.Future<E, A>) => F.Future<E, A> = Math.random() ? polite : (future) => future;
