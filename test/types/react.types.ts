import { attemptP, never, Pending, reject, resolve, type Future, type State } from '../../src/index.js';
import { useAction, useFuture, type KeptState } from '../../src/interop/react.js';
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

const kept = useFuture(() => load(1), [], { keep: true });
is<KeptState<NotFound, User>>()(kept);
if (kept.tag === 'Pending') is<User | undefined>()(kept.previous);
if (Pending.is(kept)) is<User | undefined>()(kept.previous);
export const keptIsAState: State<NotFound, User> = kept;
is<KeptState<NotFound | Offline, string | number>>()(useFuture(() => (flag ? id : text), [flag], { keep: flag }));
is<KeptState<NotFound, User>>()(useFuture<NotFound, User>(() => never, [], { keep: true }));

export function useGenericKept<E, A>(future: Future<E, A>): KeptState<E, A> {
  return useFuture(() => future, [future], { keep: true });
}

const plain = useFuture(() => load(1), []);
// @ts-expect-error: there is no `previous` without `keep`.
if (plain.tag === 'Pending') void plain.previous;
// @ts-expect-error: a misspelled option.
useFuture(() => id, [], { kept: true });

const [loaded, runLoad] = useAction(load);
is<State<NotFound, User>>()(loaded);
is<(id: number) => void>()(runLoad);
// @ts-expect-error: `run` takes what `f` takes.
runLoad('1');

const [either, runEither] = useAction((isId: boolean, _note?: string) => (isId ? id : text));
is<State<NotFound | Offline, string | number>>()(either);
is<(isId: boolean, _note?: string) => void>()(runEither);

is<[State<NotFound, User>, (id: number) => void]>()(useAction(load, [flag]));
is<State<NotFound | Offline, string | number>>()(useAction(() => (flag ? id : text), [flag] as const)[0]);
is<State<NotFound, User>>()(useAction<[number], NotFound, User>(load, [])[0]);
// @ts-expect-error: the dependencies are a list.
useAction(load, flag);
export const mapped = [load, load].map(useAction);

// A default alone gives no type, as the manual explains. An annotation does, and so does a function declared apart.
is<(text: string, limit?: unknown) => void>()(useAction((text: string, limit = 10) => resolve([text, limit]))[1]);
is<(text: string, limit?: number) => void>()(
  useAction((text: string, limit: number = 10) => resolve([text, limit]))[1],
);
const find = (text: string, limit = 10) => resolve([text, limit]);
is<(text: string, limit?: number) => void>()(useAction(find)[1]);
is<[State<never, unknown>, (event: unknown) => void]>()(useAction((event) => resolve(event)));

export const onClick: (event: MouseEvent) => void = useAction(() => id)[1];

// @ts-expect-error: it takes a function.
useAction(id);
// @ts-expect-error: a Promise is not a Future.
useAction(async () => 1);
