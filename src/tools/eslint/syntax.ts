import { ASTUtils, AST_NODE_TYPES as Kind, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import { calledName, isFuture } from './recognize.js';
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

/** Whether the generator is given to `go`, `routine` or `scoped`, or yields Futures as their helpers do. */
export function runsFutures(context: Context, services: Services, fn: FunctionNode | undefined): boolean {
  if (!fn?.generator || fn.async) return false;
  const declaration = fn.parent.type === Kind.VariableDeclarator ? fn.parent : fn;
  const mentions = context.sourceCode
    .getDeclaredVariables(declaration)
    .filter(({ defs }) => defs.some(({ type }) => String(type) !== 'Parameter'))
    .flatMap(({ references }) => references.map(({ identifier }) => identifier));
  const isGiven = [fn, ...mentions].some(
    ({ parent }) =>
      parent.type === Kind.CallExpression && ['go', 'routine', 'scoped'].includes(calledName(services, parent) ?? ''),
  );
  return isGiven || delegatesToFuture(context, services, fn);
}

function delegatesToFuture({ sourceCode }: Context, services: Services, fn: FunctionNode): boolean {
  return sourceCode
    .getTokens(fn, { filter: ({ value }) => value === 'yield' })
    .map(({ range }) => sourceCode.getNodeByRangeIndex(range[0]))
    .some(
      (node) =>
        node?.type === Kind.YieldExpression &&
        node.delegate &&
        enclosingFunction(node) === fn &&
        !!node.argument &&
        isFuture(services, services.getTypeAtLocation(node.argument)),
    );
}

/** Writes `yield* future` in the place of `replaced`. */
export function delegate(context: Context, future: TSESTree.Node, replaced = future): TSESLint.ReportFixFunction {
  const text = `yield* ${context.sourceCode.getText(future)}`;
  const isOperand = replaced.parent?.type === Kind.LogicalExpression;
  return (fixer) => fixer.replaceText(replaced, isOperand ? `(${text})` : text);
}
