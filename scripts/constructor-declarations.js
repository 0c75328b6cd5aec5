import ts from 'typescript';

/**
 * The declarations of `require('lawful-future')`. TypeScript cannot say "this function, and all that a module exports":
 * the values come in by an intersection, but each type has to be named again.
 */
export function constructorDeclarations(apiFile) {
  const program = ts.createProgram([apiFile], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(apiFile)));
  const aliases = exported.flatMap((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    if (!(target.flags & ts.SymbolFlags.Type) || symbol.name === 'default') return [];
    const parameters = target.declarations.find((declaration) => declaration.typeParameters)?.typeParameters ?? [];
    const list = (text) => (parameters.length ? `<${parameters.map(text).join(', ')}>` : '');
    const declared = list((parameter) => parameter.getText().replace(/^(in |out )+/, ''));
    return [`  type ${symbol.name}${declared} = api.${symbol.name}${list((parameter) => parameter.name.text)};`];
  });
  return [
    "import type * as api from './api.cjs';",
    'declare const Future: api.FutureTypeRep & typeof api;',
    'type Future<E, A> = api.Future<E, A>;',
    'declare namespace Future {',
    ...aliases,
    '}',
    'export = Future;',
    '',
  ].join('\n');
}
