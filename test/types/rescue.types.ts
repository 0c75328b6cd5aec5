import { pipe } from 'remeda';
import * as F from '../../src/index.js';
import { id, is, isFutureOf, load, type NotFound, type Offline, type User } from './fixtures.js';

declare class Denied extends Error {
  readonly _tag: 'Denied';
  readonly role: string;
}
type Reason = NotFound | Offline | Denied | 'busy';
declare const user: F.Future<Reason, User>;

// In a pipe, each handler gets its own reason.
isFutureOf<Offline | Denied | 'busy', User | null>()(
  user.pipe(F.rescue({ NotFound: (error) => (is<NotFound>()(error), F.resolve(null)) })),
);
isFutureOf<NotFound, User | string | number>()(
  user.pipe(
    F.rescue({
      Denied: (error) => F.resolve(error.role),
      busy: (reason) => (is<'busy'>()(reason), F.resolve(0)),
      Offline: () => load(1),
    }),
  ),
);
isFutureOf<Offline, string>()(
  id.pipe(
    F.timeout(5),
    F.rescue({ TimeoutError: (error) => F.resolve(error.message.length) }),
    F.map((n) => n.toFixed()),
  ),
);
isFutureOf<never, number | string>()(pipe(id, F.rescue({ Offline: (error) => F.resolve(error.message) })));
isFutureOf<NotFound, number | User>()(
  id.pipe(F.rescue({ Offline: (error) => (error.cause ? load(1) : F.resolve(0)) })),
);

// Point-free, one set of handlers serves every Future that has those reasons.
const orZero = F.rescue({ Offline: () => F.resolve(0) });
isFutureOf<never, number>()(orZero(id));
isFutureOf<NotFound | Denied | 'busy', User | number>()(user.pipe(orZero));
isFutureOf<never, number>()([id].map(orZero)[0]!);
const orRole = F.rescue({ Denied: (error: Denied) => F.resolve(error.role) });
isFutureOf<NotFound | Offline | 'busy', User | string>()(orRole(user));
F.rescue({ Offline: (error) => F.resolve(is<unknown>()(error)) })(id);

// One type with several names is handled a name at a time.
declare const call: F.Future<{ name: 'Slow' | 'Down'; host: string }, number>;
const halfway = call.pipe(F.rescue({ Slow: (error) => (is<'Slow'>()(error.name), F.resolve(error.host)) }));
isFutureOf<never, number | string>()(halfway.pipe(F.rescue({ Down: () => F.resolve(0) })));

// A reason with no literal name passes, and so does one whose handler may be missing.
declare const mixed: F.Future<Error | 404 | 'busy', number>;
isFutureOf<Error | 404, number>()(mixed.pipe(F.rescue({ busy: () => F.resolve(0) })));
declare const perhaps: { Offline?: () => F.Future<never, number> };
isFutureOf<Offline, number>()(id.pipe(F.rescue(perhaps)));

// @ts-expect-error -- a key that the reasons lack
id.pipe(F.rescue({ NotFound: () => F.resolve(0) }));
// @ts-expect-error -- also beside one that they have
id.pipe(F.rescue({ Offline: () => F.resolve(0), Ofline: () => F.resolve(0) }));
// @ts-expect-error -- and point-free
orZero(load(1));
// @ts-expect-error -- and point-free in a pipe
load(1).pipe(orZero);
// @ts-expect-error -- an unknown reason has no names
F.attempt(() => 1).pipe(orZero);
// @ts-expect-error -- the handler declares another reason
F.rescue({ Offline: (error: Denied) => F.resolve(error.role) })(id);
// @ts-expect-error -- a handler returns a Future
id.pipe(F.rescue({ Offline: () => 0 }));
