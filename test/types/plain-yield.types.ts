// The hint that a plain `yield` carries changes no inferred type.
import * as F from '../../src/index.js';
import { id, isFutureOf, load, text, type NotFound, type Offline, type User } from './fixtures.js';

export function annotated<T>(future: F.Future<Offline, T>): F.Future<Offline, T> {
  return F.go(function* () {
    const value: T = yield future;
    return value;
  });
}
isFutureOf<Offline, number>()(
  F.go(function* () {
    return (yield id) as number;
  }),
);
isFutureOf<NotFound, number>()(
  F.go(function* () {
    const value = yield text;
    return typeof value === 'string' ? value.length : 0;
  }),
);

const pair = F.routine(function* <T>(value: T) {
  return { value, user: yield* load(1) };
});
isFutureOf<NotFound, { value: string; user: User }>()(pair(String(1)));

isFutureOf<Offline | NotFound, User>()(
  F.scoped(function* (scope) {
    return yield* load(yield* scope.acquire(id, () => {}));
  }),
);
isFutureOf<Offline | NotFound, User>()(F.scoped((scope) => scope.acquire(id, () => {}).chain(load)));
isFutureOf<Offline | NotFound, number | string>()(F.scoped((scope) => (scope ? id : text)));
