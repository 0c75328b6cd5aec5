import type { Future } from 'lawful-future';

export declare class NotFound extends Error {
  readonly name: 'NotFound';
}
export declare class Offline extends Error {
  readonly name: 'Offline';
}
export interface User {
  id: number;
  name: string;
}

export declare const id: Future<Offline, number>;
export declare const text: Future<NotFound, string>;
export declare function load(id: number): Future<NotFound, User>;

/** Compiles only if the Future has exactly these two types. `any` matches nothing else. */
export declare function isFutureOf<E, A>(): <F>(future: F, ...exactly: Same<F, Future<E, A>>) => void;

/** Compiles only if the value has exactly this type. */
export declare function is<T>(): <X>(value: X, ...exactly: Same<X, T>) => void;

type Same<X, Y> = (<T>() => T extends X ? 1 : 2) extends <T>() => T extends Y ? 1 : 2 ? [] : [expected: Y, got: X];
