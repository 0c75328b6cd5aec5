// The package is recognized by its types, so the names that it is installed and imported under do not matter.
import type { TSESTree } from '@typescript-eslint/utils';
import type { Declaration, Symbol, Type } from 'typescript';
import type { Services } from './rule.js';

const BRAND = 'lawful-future/Future@';

/** The members of a union, or the type alone. A type parameter stands for its constraint. */
export function membersOf(type: Type): Type[] {
  const known = type.getConstraint() ?? type;
  return known.isUnion() ? known.types : [known];
}

/** What calling a value of this type may give. */
export function resultsOf(type: Type): Type[] {
  return membersOf(type)
    .flatMap((member) => member.getCallSignatures())
    .map((signature) => signature.getReturnType());
}

export function mayBeFuture(services: Services, type: Type): boolean {
  return membersOf(type).some((member) => {
    const property = member.getProperty('@@type');
    const brand = property && services.program.getTypeChecker().getTypeOfSymbol(property);
    // The constructor has the brand too, but no `fork`.
    return !!brand?.isStringLiteral() && brand.value.startsWith(BRAND) && !!member.getProperty('fork');
  });
}

export function isFuture(services: Services, type: Type): boolean {
  return membersOf(type).every((member) => mayBeFuture(services, member));
}

/** Whether the type is that of an array or a tuple with Futures in it. */
export function holdsFutures(services: Services, type: Type): boolean {
  return membersOf(type).some((member) => {
    const item = member.getNumberIndexType();
    return !!item && mayBeFuture(services, item);
  });
}

/** The main entry's declarations are one file, and only that file spells out the brand. */
function isOurs(declaration: Declaration): boolean {
  const file = declaration.getSourceFile();
  return file.isDeclarationFile && file.text.includes(BRAND);
}

export function isOurSymbol(symbol: Symbol | undefined): symbol is Symbol {
  return !!symbol?.declarations?.some(isOurs);
}

/** The package's own name for the function or method that is called, if it is the package's. */
export function calledName(services: Services, call: TSESTree.CallExpression): string | undefined {
  return membersOf(services.getTypeAtLocation(call.callee))
    .map((member) => member.getSymbol())
    .find(isOurSymbol)?.name;
}
