import { ASTUtils, AST_NODE_TYPES as Kind, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import { calledName, firstCallOf, isFuture } from './recognize.js';
import type { Context, Services } from './rule.js';

export type FunctionNode =
  TSESTree.FunctionDeclaration | TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression;

export function enclosingFunction({ parent }: TSESTree.Node): FunctionNode | undefined {
  if (!parent) return undefined;
  return ASTUtils.isFunction(parent) ? parent : enclosingFunction(parent);
}

/** The parts of an expression whose value may become the value of the whole. */
export function branchesOf(node: TSESTree.Expression): TSESTree.Expression[] {
  switch (node.type) {
    case Kind.ConditionalExpression:
      return [node.consequent, node.alternate].flatMap(branchesOf);
    case Kind.LogicalExpression:
      return (node.operator === '&&' ? [node.right] : [node.left, node.right]).flatMap(branchesOf);
    default:
      return [node];
  }
}

/** The expressions whose value a function may return. */
export function returnedBy(context: Context, fn: FunctionNode): TSESTree.Expression[] {
  if (fn.body.type !== Kind.BlockStatement) return branchesOf(fn.body);
  return startingWith(context, 'return', fn.body, fn).flatMap((node) =>
    node.type === Kind.ReturnStatement && node.argument ? branchesOf(node.argument) : [],
  );
}

/** The `yield`s in a part of a generator, without those of generators inside it. */
export function yieldsIn(context: Context, part: TSESTree.Node, fn: FunctionNode): TSESTree.YieldExpression[] {
  return startingWith(context, 'yield', part, fn).filter((node) => node.type === Kind.YieldExpression);
}

function startingWith({ sourceCode }: Context, word: string, part: TSESTree.Node, fn: FunctionNode): TSESTree.Node[] {
  return sourceCode
    .getTokens(part, { filter: ({ value }) => value === word })
    .flatMap(({ range }) => sourceCode.getNodeByRangeIndex(range[0]) ?? [])
    .filter((node) => enclosingFunction(node) === fn);
}

/** The last name in `map`, `S.map` or `future['fantasy-land/map']`, as it is written. */
export function writtenName(node: TSESTree.Node): string | undefined {
  if (node.type === Kind.Identifier) return node.name;
  return node.type === Kind.MemberExpression ? (ASTUtils.getPropertyName(node) ?? undefined) : undefined;
}

/** Where the variable that this identifier declares is read. */
export function readsOf({ sourceCode }: Context, id: TSESTree.Node | null | undefined): TSESTree.Node[] {
  if (id?.type !== Kind.Identifier) return [];
  const variable = sourceCode.getDeclaredVariables(id.parent).find(({ identifiers }) => identifiers.includes(id));
  return (variable?.references ?? []).filter((reference) => reference.isRead()).map(({ identifier }) => identifier);
}

/** The function itself, and each mention of its name. */
export function mentionsOf(context: Context, fn: FunctionNode): TSESTree.Node[] {
  return [fn, ...readsOf(context, fn.parent.type === Kind.VariableDeclarator ? fn.parent.id : fn.id)];
}

/** The package's names for the functions that this one is given to. */
export function takersOf(context: Context, services: Services, fn: FunctionNode): string[] {
  return mentionsOf(context, fn).flatMap((mention) => {
    const { parent } = mention;
    if (parent?.type !== Kind.CallExpression || parent.callee === mention) return [];
    return calledName(services, firstCallOf(parent)) ?? [];
  });
}

const RUNNERS = ['go', 'routine', 'scoped', 'generate', 'produce', 'uncancelable', 'graceful'];

/** Whether the generator is given to `go` or the like, or yields Futures as their helpers do. */
export function runsFutures(context: Context, services: Services, fn: FunctionNode | undefined): boolean {
  if (!fn?.generator || fn.async) return false;
  return (
    takersOf(context, services, fn).some((name) => RUNNERS.includes(name)) ||
    yieldsIn(context, fn, fn).some(
      ({ delegate, argument }) => delegate && !!argument && isFuture(services, services.getTypeAtLocation(argument)),
    )
  );
}

/** Writes `yield* future` in the place of `replaced`. */
export function delegate(context: Context, future: TSESTree.Node, replaced = future): TSESLint.ReportFixFunction {
  const text = `yield* ${context.sourceCode.getText(future)}`;
  const isOperand = replaced.parent?.type === Kind.LogicalExpression;
  return (fixer) => fixer.replaceText(replaced, isOperand ? `(${text})` : text);
}
