import { attemptP, never, reject, resolve, type Future, type State } from '../../src/index.js';
import { useAction, useFuture } from '../../src/interop/react.js';
import { id, is, load, text, type NotFound, type Offline, type User } from './fixtures.js';

declare const flag: boolean;

is<State<NotFound, User>>()(useFuture(() => load(1), []));
is<State<NotFound | Offline, User>>()(useFuture(() => id.chain(load), [1, 'a'] as const));
is<State<NotFound | Offline, string | number>>()(useFuture(() => (flag ? id : text), [flag]));
is<State<NotFound, User>>()(useFuture(() => (flag ? load(1) : never), [flag]));
is<State<NotFound, User | null>>()(useFuture(() => (flag ? load(1) : resolve(null)), [flag]));
is<State<string, number>>()(useFuture(() => (flag ? reject('no') : resolve(1)), [flag]));
is<State<unknown, number>>()(useFuture(() => attemptP(() => Promise.resolve(1)), []));

export function useGeneric<E, A>(future: Future<E, A>): State<E, A> {
  return useFuture(() => future, [future]);
}

// @ts-expect-error: the dependencies are required.
useFuture(() => id);
// @ts-expect-error: it takes a function.
useFuture(id, []);
// @ts-expect-error: a Promise is not a Future.
useFuture(async () => 1, []);
// @ts-expect-error: `make` gets no argument.
useFuture(load, []);

const [loaded, runLoad] = useAction(load);
is<State<NotFound, User>>()(loaded);
is<(id: number) => void>()(runLoad);
// @ts-expect-error: `run` takes what `f` takes.
runLoad('1');

const [either, runEither] = useAction((isId: boolean, _note?: string) => (isId ? id : text));
is<State<NotFound | Offline, string | number>>()(either);
is<(isId: boolean, _note?: string) => void>()(runEither);

export const onClick: (event: MouseEvent) => void = useAction(() => id)[1];

// @ts-expect-error: it takes a function.
useAction(id);
// @ts-expect-error: a Promise is not a Future.
useAction(async () => 1);
