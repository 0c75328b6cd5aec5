// Follows names to their code. It reads the compiler's syntax tree, as ESLint's holds only the file being linted.
import ts from 'typescript';
import type { Services } from './rule.js';

/** The function that a name declares, or the expression that it is first set to. */
export function definitionOf(services: Services, name: ts.Node): ts.Node | undefined {
  if (!ts.isIdentifier(name) && !ts.isPropertyAccessExpression(name)) return undefined;
  const checker = services.program.getTypeChecker();
  const symbol = checker.getSymbolAtLocation(name);
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const declaration = target?.valueDeclaration;
  if (!declaration || ts.isFunctionLike(declaration)) return declaration;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  const isSet =
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyAssignment(declaration) ||
    ts.isPropertyDeclaration(declaration);
  return isSet ? declaration.initializer : undefined;
}

/** The nodes of one kind in a piece of code, without those in the functions inside it. */
export function ownNodes<Found extends ts.Node>(code: ts.Node, isWanted: (node: ts.Node) => node is Found): Found[] {
  const found: Found[] = [];
  const visit = (node: ts.Node): void => {
    if (isWanted(node)) found.push(node);
    if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  };
  ts.forEachChild(code, visit);
  return found;
}
