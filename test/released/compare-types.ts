// Turns an entry's released declarations into a module that compiles only if today's entry can stand in for them.
import ts from 'typescript';
import { parse } from '../docs/instrument.js';

/** Only the package makes values of these types, so they may gain members. Users write the others by hand. */
const MAY_GROW = [
  'Future',
  'Par',
  'FutureTypeRep',
  'ConcurrentFutureTypeRep',
  'Channel',
  'Deferred',
  'Execution',
  'Limiter',
  'Memoized',
  'Scope',
  'Source',
];

/** The compiler does not match these signatures even with a copy of themselves, so they are applied instead. */
const APPLIED = {
  retry: '<E, A>(o: RetryOptions<E>, m: Future<E, A>): Future<E, A> => retry<E>(o)<E, A>(m)',
  poll: '<E, A>(o: PollOptions<A>, m: Future<E, A>): Future<E, A> => poll<A>(o)<E, A>(m)',
  ensure: '<E, A>(f: (s: FinalState<E, A>) => void, m: Future<E, A>): Future<E, A> => ensure<E, A, void>(f)<E, A>(m)',
  tap: '<E, A>(f: (a: A) => Future<1, 2>, m: Future<E, A>): Future<E | 1, A> => tap<A, Future<1, 2>>(f)<E, A>(m)',
  tapRej: '<E, A>(f: (e: E) => Future<1, 2>, m: Future<E, A>): Future<E | 1, A> => tapRej<E, Future<1, 2>>(f)<E, A>(m)',
  // Its result is a conditional type that has gained a branch, for a kind of target that the releases refused.
  once: '<A>(e: Emitter, t: EventTarget): [Future<unknown, A>, Future<never, A & Event>] => [once<A>("a")(e), once<A>("a")(t)]',
  // Its result is a conditional type whose branch for a Par now takes one of any version.
  map: `<E, A, B>(f: (a: A) => B, m: Future<E, A>, p: Par<E, A>, o: Functor<A>): [Future<E, B>, Par<E, B>, Functor<B>] =>
    [map<A, B>(f)(m), map<A, B>(f)(p), map<A, B>(f)(o)]`,
};

/** The same, for signatures that took that form in 0.3.0. */
const APPLIED_LATER = {
  ...Object.fromEntries(
    ['bracket', 'hook'].map((name) => [
      name,
      `<E, R>(m: Future<E, R>, f: (r: R) => void, g: (r: R) => Future<1, 2>): WithResource<E, R>[] =>
        [${name}<E, R>(m)<void>(f), ${name}<E, R>(m)(g)]`,
    ]),
  ),
  memoize: `<X>(f: (x: X, n: number) => Future<1, 2>, key: (x: X, n: number) => string): Memoized<X, 1, 2, [n: number]> =>
    memoize<Future<1, 2>, X, [n: number], typeof key>(f, { key, ttl: (value) => value, max: 1 })`,
  rescue: `(m: Future<'a' | 'b', 1>, h: { a: () => Future<'c', 2> }): Future<'b' | 'c', 1 | 2> =>
    rescue<typeof h, 'a' | 'b'>(h)<'a' | 'b', 1>(m)`,
};

const nameOf = (statement) => (statement.declarationList?.declarations[0] ?? statement).name;
const isType = (statement) => ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);

/** An applied signature is also applied as it was released, which shows that the use is one that used to compile. */
function valueCheck(name, version) {
  const use = APPLIED[name] ?? (['0.1.0', '0.2.0'].includes(version) ? undefined : APPLIED_LATER[name]);
  if (!use) return `(${name}) satisfies typeof Released_${name};`;
  return `void (${use});\nvoid (${use.replaceAll(`${name}<`, `Released_${name}<`)});`;
}

function typeChecks({ name: { text: name }, typeParameters = [] }) {
  const list = (parts) => (parts.length ? `<${parts.join(', ')}>` : '');
  const declared = list(typeParameters.map((each) => each.getText().replace(/^(in |out )+/, '')));
  // A parameter with a default must keep it.
  const required = typeParameters.filter((each) => !each.default);
  return [...new Set([typeParameters.length, required.length])].flatMap((count) => {
    const given = list(typeParameters.slice(0, count).map((each) => each.name.text));
    const fits = (from, to) => `void function ${declared}(value: ${from}${given}): ${to}${given} { return value; };`;
    const [today, released] = [name, `Released_${name}`];
    // Options and replacement operators are only ever given to the package, so they may come to take more.
    if (/(Options|Operators)$/.test(name)) return [fits(released, today)];
    return MAY_GROW.includes(name) ? [fits(today, released)] : [fits(today, released), fits(released, today)];
  });
}

/**
 * Each exported declaration is renamed, but what it refers to is not: in `Released_map`, `Future` is today's. So a
 * method that `Future` gains is no break, and each released name is compared once.
 */
export function comparison(declarations, entry, version) {
  const { statements } = parse(declarations);
  const exported = statements.filter(ts.isExportDeclaration).flatMap(({ exportClause }) => [...exportClause.elements]);
  const names = exported.map(({ name }) => name.text).filter((name) => name !== 'default');
  const lines = [`import { ${names.join(', ')} } from '${entry}';`];
  const checks = new Set();
  for (const statement of statements.filter((each) => !ts.isExportDeclaration(each))) {
    const text = statement.getText().replace("'./index.js'", "'lawful-future'");
    const name = nameOf(statement);
    if (!names.includes(name?.text)) {
      // With its comments, as one may be a `@ts-ignore`.
      lines.push(statement.getSourceFile().text.slice(statement.pos, statement.getStart()) + text);
      continue;
    }
    const at = name.getStart() - statement.getStart();
    lines.push(`${text.slice(0, at)}Released_${text.slice(at)}`);
    if (isType(statement)) for (const check of typeChecks(statement)) checks.add(check);
    else checks.add(valueCheck(name.text, version));
  }
  return [...lines, ...checks].join('\n');
}
