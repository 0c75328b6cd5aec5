import { AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import { expectedType, holdsFutures, isFuture, isVoid, mayBeFuture, mayBeSource, resultsOf } from './recognize.js';
import { mending, typedRule, type Rule } from './rule.js';
import { undoneIn } from './side-effects.js';
import { branchesOf, delegate, enclosingFunction, runsFutures } from './syntax.js';

/** These are called for what they change, and give back a Future or an array that was there before. */
const MUTATORS = /^(pop|shift|splice|sort|reverse|fill|copyWithin|assign|freeze|seal|definePropert(y|ies))$/;

type Message = 'dropped' | 'many' | 'source' | 'ignored' | 'uncalled' | 'generator' | 'mend';

export const noDroppedFuture: Rule<Message> = typedRule(
  'Disallow building a Future that nothing runs',
  {
    dropped: 'This Future never runs. Return it, yield* it, or run it with promise, fork or start.',
    many: 'These Futures never run. Join them with all or traverse, and run the result.',
    source: 'Nothing reads this Source. Drain it with forEach, reduce or writeTo, and run the result.',
    ignored: 'The caller ignores what this function returns, so its Future never runs. Run it with fork or start.',
    uncalled: 'Nothing calls the function that is returned here. Call it, and return its Future if it has one.',
    generator: 'Nothing runs this generator. Wrap the generator function in routine.',
    mend: 'Run it with yield*.',
  },
  (context, services) => {
    function isKept(node: TSESTree.Node): boolean {
      if (node.type === Kind.ChainExpression || node.type === Kind.TSNonNullExpression) return isKept(node.expression);
      if (node.type !== Kind.CallExpression) return node.type === Kind.AssignmentExpression;
      const method = services.getTypeAtLocation(node.callee).getNonNullableType().getSymbol();
      const file = method?.valueDeclaration?.getSourceFile();
      return !!method && !!file && MUTATORS.test(method.name) && services.program.isSourceFileDefaultLibrary(file);
    }

    function isIgnoredByCaller(fn: TSESTree.Expression): boolean {
      const expected = expectedType(services, fn);
      const results = expected ? resultsOf(expected) : [];
      return results.length > 0 && results.every(isVoid);
    }

    function check(node: TSESTree.Expression, messageId: 'dropped' | 'ignored', replaced?: TSESTree.Node): void {
      if (node.type === Kind.SequenceExpression) return node.expressions.forEach((part) => check(part, messageId));
      // In `future ?? build()`, the left side is only tested.
      if (node.type === Kind.LogicalExpression) return check(node.right, messageId);
      if (node.type === Kind.ConditionalExpression) return branchesOf(node).forEach((part) => check(part, messageId));
      if (isKept(node)) return;
      // That one is for no-await-future to report.
      if (node.type === Kind.AwaitExpression && mayBeFuture(services, services.getTypeAtLocation(node.argument)))
        return;

      const type = services.getTypeAtLocation(node);
      if (holdsFutures(services, type)) return context.report({ node, messageId: 'many' });
      if (mayBeSource(services, type)) return context.report({ node, messageId: 'source' });
      if (!mayBeFuture(services, type)) return;
      const canYield = isFuture(services, type) && runsFutures(context, services, enclosingFunction(node));
      context.report({ node, messageId, suggest: mending(canYield && delegate(context, node, replaced)) });
    }

    function checkCallback(node: TSESTree.CallExpressionArgument | TSESTree.JSXEmptyExpression): void {
      if (node.type !== Kind.Identifier && node.type !== Kind.MemberExpression && node.type !== Kind.CallExpression)
        return;
      const givesFuture = resultsOf(services.getTypeAtLocation(node)).some((result) => mayBeFuture(services, result));
      if (givesFuture && isIgnoredByCaller(node)) context.report({ node, messageId: 'ignored' });
    }

    return {
      ExpressionStatement: ({ expression }) => check(expression, 'dropped'),
      // `void` lets a Promise go on in the background, but a Future has not started.
      UnaryExpression(node) {
        if (node.operator !== 'void') return;
        check(node.argument, 'dropped', node);
      },
      ArrowFunctionExpression(node) {
        if (node.body.type !== Kind.BlockStatement && isIgnoredByCaller(node)) check(node.body, 'ignored');
      },
      ReturnStatement(node) {
        const fn = enclosingFunction(node);
        if (!node.argument || !fn || fn.type === Kind.FunctionDeclaration || fn.generator) return;
        if (isIgnoredByCaller(fn)) check(node.argument, 'ignored');
      },
      CallExpression(node) {
        node.arguments.forEach(checkCallback);
        for (const undone of undoneIn(context, services, node)) context.report(undone);
      },
      JSXExpressionContainer: ({ expression }) => checkCallback(expression),
    };
  },
);
