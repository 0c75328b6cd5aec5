/**
 * The declarations of `require('lawful-future')`: the ES module's, inside a namespace that merges with the constructor.
 * Only a function and a class can merge with a namespace that holds values, so they restate `FutureTypeRep`.
 */
export function constructorDeclarations(moduleDeclarations) {
  const parameters = '(computation: Future.Computation<E, A>, cleanup?: Future.Cancel)';
  const statics = ['of', 'rejected', 'empty', 'fantasy-land/of', 'fantasy-land/chainRec'];
  const [directive, ...lines] = moduleDeclarations.split('\n');
  return [
    directive,
    `declare function Future<E = unknown, A = unknown>${parameters}: Future.Future<E, A>;`,
    'declare class Future<E = unknown, A = unknown> {',
    `  constructor${parameters};`,
    ...statics.map((name) => `  static readonly '${name}': Future.FutureTypeRep['${name}'];`),
    '}',
    'interface Future<E, A> extends Future.Future<E, A> {}',
    'declare namespace Future {',
    ...lines.map((line) => line.replace(/^declare /, '')),
    '}',
    'export = Future;',
    '',
  ].join('\n');
}
