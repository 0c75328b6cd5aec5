// The package is recognized by its types, so the names that it is installed and imported under do not matter.
import { AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import ts, { type Declaration, type Symbol, type Type } from 'typescript';
import type { Services } from './rule.js';

const BRAND = 'lawful-future/Future@';
const SOURCE_BRAND = 'lawful-future/Source@';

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

export function firstParameterOf(services: Services, fn: Type | undefined): Type | undefined {
  const checker = services.program.getTypeChecker();
  const [parameter] = fn?.getNonNullableType().getCallSignatures()[0]?.parameters ?? [];
  if (!parameter) return undefined;
  const type = checker.getTypeOfSymbol(parameter);
  const { valueDeclaration: declaration } = parameter;
  if (!declaration || !ts.isParameter(declaration) || !declaration.dotDotDotToken) return type;
  const first = type.getProperty('0');
  return first ? checker.getTypeOfSymbol(first) : (type.getNumberIndexType() ?? type);
}

/** The type that the place of an expression asks for. */
export function expectedType(services: Services, node: TSESTree.Node): Type | undefined {
  const expression = services.esTreeNodeToTSNodeMap.get(node);
  return ts.isExpression(expression) ? services.program.getTypeChecker().getContextualType(expression) : undefined;
}

export const isAny = (type: Type): boolean => !!(type.flags & ts.TypeFlags.Any);
export const isAnyOrUnknown = (type: Type): boolean => isAny(type) || !!(type.flags & ts.TypeFlags.Unknown);
export const isNever = (type: Type): boolean => !!(type.flags & ts.TypeFlags.Never);
export const isVoid = (type: Type): boolean => !!(type.flags & ts.TypeFlags.Void);

function hasBrand(services: Services, type: Type, prefix: string): boolean {
  const property = type.getProperty('@@type');
  const brand = property && services.program.getTypeChecker().getTypeOfSymbol(property);
  return !!brand?.isStringLiteral() && brand.value.startsWith(prefix);
}

export function mayBeFuture(services: Services, type: Type): boolean {
  // The constructor has the brand too, but no `fork`.
  return membersOf(type).some((member) => hasBrand(services, member, BRAND) && !!member.getProperty('fork'));
}

export function isFuture(services: Services, type: Type): boolean {
  return membersOf(type).every((member) => mayBeFuture(services, member));
}

export function mayBeSource(services: Services, type: Type): boolean {
  // The value `Source` has the brand too, and `from`.
  return membersOf(type).some((member) => hasBrand(services, member, SOURCE_BRAND) && !member.getProperty('from'));
}

export function mayBePromise(services: Services, type: Type): boolean {
  return membersOf(type).some((member) => {
    const then = member.getProperty('then');
    return !!then && resultsOf(services.program.getTypeChecker().getTypeOfSymbol(then)).length > 0;
  });
}

/** Whether the type is that of an array or a tuple with Futures in it. */
export function holdsFutures(services: Services, type: Type): boolean {
  return membersOf(type).some((member) => {
    const item = member.getNumberIndexType();
    return !!item && mayBeFuture(services, item);
  });
}

/** The reason of a Future is what `fork` hands its first handler. */
export function reasonOf(services: Services, future: Type): Type | undefined {
  const fork = future.getProperty('fork');
  const onRejected = fork && firstParameterOf(services, services.program.getTypeChecker().getTypeOfSymbol(fork));
  return firstParameterOf(services, onRejected);
}

/** The Futures that a generator object of this type yields. */
export function futuresYieldedBy(services: Services, generator: Type): Type[] {
  const checker = services.program.getTypeChecker();
  const typeIn = (type: Type, name: string): Type[] => {
    const property = type.getProperty(name);
    return property ? membersOf(checker.getTypeOfSymbol(property)) : [];
  };
  return membersOf(generator)
    .flatMap((member) => typeIn(member, 'next'))
    .flatMap(resultsOf)
    .flatMap((step) => membersOf(checker.getAwaitedType(step) ?? step))
    .filter((step) => step.getSymbol()?.name === 'IteratorYieldResult')
    .flatMap((step) => typeIn(step, 'value'))
    .filter((item) => mayBeFuture(services, item));
}

/** The main entry's declarations are one file, and only that file spells out the brand. */
function isOurs(declaration: Declaration): boolean {
  const file = declaration.getSourceFile();
  return file.isDeclarationFile && file.text.includes(BRAND);
}

export function isOurSymbol(symbol: Symbol | undefined): symbol is Symbol {
  return !!symbol?.declarations?.some(isOurs);
}

/** The package's own name for a function or method of this type, if it is the package's. */
export function ourName(type: Type): string | undefined {
  const symbol = membersOf(type)
    .map((member) => member.getSymbol())
    .find(isOurSymbol);
  // The type of a constant or a property, such as `resolve` or a scope's `acquire`, has no name of its own.
  const holder = symbol?.name === '__type' ? symbol.declarations?.[0]?.parent : undefined;
  const isNamed =
    holder && (ts.isVariableDeclaration(holder) || ts.isPropertySignature(holder) || ts.isTypeAliasDeclaration(holder));
  return isNamed ? holder.name.getText() : symbol?.name;
}

/** The package's own name for the function or method that is called, if it is the package's. */
export function calledName(services: Services, call: TSESTree.CallExpression): string | undefined {
  return ourName(services.getTypeAtLocation(call.callee));
}

/** The first call of a curried one: `bimap(f)` in `bimap(f)(g)`. */
export function firstCallOf(call: TSESTree.CallExpression): TSESTree.CallExpression {
  return call.callee.type === Kind.CallExpression ? firstCallOf(call.callee) : call;
}
