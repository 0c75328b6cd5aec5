import { ASTUtils, AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import { calledName, isFuture, mayBeFuture, mayBePromise, resultsOf } from './recognize.js';
import { mending, typedRule, type Rule } from './rule.js';
import { enclosingFunction, runsFutures, writtenName } from './syntax.js';

/** The functions that take a predicate, in arrays, Sources, Sanctuary and Ramda. */
const TESTERS = /^(fantasy-land\/filter|filter|find|findIndex|findLast|findLastIndex|some|every|takeWhile|dropWhile)$/;

export const noFutureCondition: Rule<'condition' | 'predicate' | 'promise' | 'mend'> = typedRule(
  'Disallow a Future as a condition',
  {
    condition: 'A Future is always truthy, and this one does not run. Test its value, with yield* or chain.',
    predicate:
      'A Future is always truthy, and {{name}} does not run it. Get the answers first, with traverse or mapEach.',
    promise: 'A Promise is always truthy, and {{name}} does not wait for it. Get the answers first, with mapEach.',
    mend: 'Test its value, with yield*.',
  },
  (context, services) => {
    /** Whether it may be missing, whatever its type says: an item of an array, or an entry of a record. */
    function isLookedUp(node: TSESTree.Node): boolean {
      if (node.type === Kind.MemberExpression) {
        return node.computed || !services.getTypeAtLocation(node.object).getProperty(writtenName(node) ?? '');
      }
      if (node.type !== Kind.Identifier) return false;
      const [definition] = ASTUtils.findVariable(context.sourceCode.getScope(node), node)?.defs ?? [];
      if (definition?.node.type !== Kind.VariableDeclarator) return false;
      const { id, init } = definition.node;
      if (!init) return definition.node.parent.parent.type !== Kind.ForOfStatement;
      return id.type === Kind.ArrayPattern || (init.type === Kind.MemberExpression && isLookedUp(init));
    }

    function check(node: TSESTree.Expression | null): void {
      if (!node) return;
      // Its left side is checked wherever it stands.
      if (node.type === Kind.LogicalExpression) return check(node.right);
      if (node.type === Kind.ConditionalExpression) return [node.consequent, node.alternate].forEach(check);
      // That one is for no-await-future to report.
      if (node.type === Kind.AwaitExpression) return;
      if (!isFuture(services, services.getTypeAtLocation(node)) || isLookedUp(node)) return;
      const text = `(yield* ${context.sourceCode.getText(node)})`;
      const canYield = runsFutures(context, services, enclosingFunction(node));
      const suggest = mending(canYield && ((fixer) => fixer.replaceText(node, text)));
      context.report({ node, messageId: 'condition', suggest });
    }

    const checkTest = ({ test }: { test: TSESTree.Expression | null }): void => check(test);

    function checkPredicate(call: TSESTree.CallExpression, node: TSESTree.Node, name: string): void {
      const results = resultsOf(services.getTypeAtLocation(node));
      // A Future or nothing is a fair test of whether there is one.
      const givesFuture = results.some((type) => mayBeFuture(services, type) && type === type.getNonNullableType());
      if (givesFuture) return context.report({ node, messageId: 'predicate', data: { name } });
      if (calledName(services, call) && results.some((type) => mayBePromise(services, type))) {
        context.report({ node, messageId: 'promise', data: { name } });
      }
    }

    return {
      IfStatement: checkTest,
      WhileStatement: checkTest,
      DoWhileStatement: checkTest,
      ForStatement: checkTest,
      ConditionalExpression: checkTest,
      LogicalExpression({ operator, left }) {
        if (operator !== '??') check(left);
      },
      UnaryExpression({ operator, argument }) {
        if (operator === '!') check(argument);
      },
      CallExpression(call) {
        const [first] = call.arguments;
        if (!first || first.type === Kind.SpreadElement) return;
        const name = calledName(services, call) === 'takeWhile' ? 'takeWhile' : (writtenName(call.callee) ?? '');
        if (name === 'Boolean') check(first);
        // A repository's own `find` may well take a function that returns a Future.
        else if (TESTERS.test(name) && !isFuture(services, services.getTypeAtLocation(call)))
          checkPredicate(call, first, name);
      },
    };
  },
);
