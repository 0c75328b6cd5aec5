import { AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import { definitionOf, ownNodes } from './declarations.js';
import { wrapIn } from './imports.js';
import { calledName, futuresYieldedBy, mayBeFuture, ourName } from './recognize.js';
import { mending, typedRule, type Rule } from './rule.js';
import { enclosingFunction, runsFutures } from './syntax.js';

/** Their Futures never wait. */
const INSTANT = ['resolve', 'reject', 'attempt'];

/** The `finally` block that the node is in, within its own function. */
function finallyAround(node: TSESTree.Node): TSESTree.BlockStatement | undefined {
  const { parent } = node;
  if (!parent || parent === enclosingFunction(node)) return undefined;
  return parent.type === Kind.TryStatement && parent.finalizer === node ? node : finallyAround(parent);
}

export const noWaitInFinally: Rule<'wait' | 'helper' | 'mend'> = typedRule(
  'Disallow waiting for a Future in a finally block',
  {
    wait: 'A cancel that comes during this wait cuts the finally block short. Clean up with ensure, bracket or scoped.',
    helper:
      'This helper yields in a finally block, so after a rejection or a cancel the caller goes on as if it had ' +
      'returned. Make the helper a routine.',
    mend: 'Run the helper as a routine.',
  },
  (context, services) => {
    const checker = services.program.getTypeChecker();

    function isUncancelable(future: TSESTree.Node): boolean {
      if (future.type !== Kind.CallExpression) return false;
      const last = calledName(services, future) === 'pipe' ? future.arguments.at(-1) : future.callee;
      return !!last && ourName(services.getTypeAtLocation(last)) === 'uncancelable';
    }

    /** Nothing is left for a cancel to skip after an `uncancelable` that ends the block. */
    function isSafe(step: TSESTree.YieldExpression, future: TSESTree.Node, block: TSESTree.BlockStatement): boolean {
      if (future.type === Kind.CallExpression && INSTANT.includes(calledName(services, future) ?? '')) return true;
      const last = block.body.at(-1);
      const rest = last && context.sourceCode.getTokens(last).filter(({ range }) => range[0] >= step.range[1]);
      return isUncancelable(future) && !!rest?.every(({ value }) => value === ';' || value === '}');
    }

    /** Whether the generator that this makes yields in a `finally` block, or delegates to one that does. */
    function yieldsInFinally(generator: ts.Node | undefined, seen: Set<ts.Node>): boolean {
      if (!generator || seen.has(generator)) return false;
      seen.add(generator);
      if (!ts.isCallExpression(generator)) return yieldsInFinally(definitionOf(services, generator), seen);
      const helper = checker.getResolvedSignature(generator)?.declaration;
      if (!helper || !('asteriskToken' in helper) || !helper.asteriskToken) return false;
      const blocks = ownNodes(helper, ts.isTryStatement).flatMap(({ finallyBlock }) => finallyBlock ?? []);
      return (
        blocks.some((block) => ownNodes(block, ts.isYieldExpression).length > 0) ||
        ownNodes(helper, ts.isYieldExpression).some(
          (step) => !!step.asteriskToken && yieldsInFinally(step.expression, seen),
        )
      );
    }

    return {
      YieldExpression(node) {
        const { argument, delegate } = node;
        if (!argument) return;
        const type = services.getTypeAtLocation(argument);
        const isHelper = delegate && futuresYieldedBy(services, type).length > 0;
        if (!isHelper && !mayBeFuture(services, type)) return;
        const isRun = (delegate && !isHelper) || runsFutures(context, services, enclosingFunction(node));
        if (!isRun) return;

        const block = finallyAround(node);
        if (block && !isSafe(node, argument, block)) return context.report({ node, messageId: 'wait' });
        if (!isHelper || !yieldsInFinally(services.esTreeNodeToTSNodeMap.get(argument), new Set())) return;
        // A method would lose its `this`.
        const isPlainCall = argument.type === Kind.CallExpression && argument.callee.type === Kind.Identifier;
        const fix = isPlainCall && wrapIn(context, services, 'routine', argument.callee);
        context.report({ node, messageId: 'helper', suggest: mending(fix) });
      },
    };
  },
);
