import { AST_NODE_TYPES as Kind } from '@typescript-eslint/utils';
import { isFuture, mayBeFuture } from './recognize.js';
import { typedRule, type Rule } from './rule.js';
import { branchesOf, delegate, enclosingFunction, runsFutures } from './syntax.js';

export const noReturnedFuture: Rule<'returned' | 'mend'> = typedRule(
  'Disallow returning a Future from a generator without yield*',
  {
    returned:
      'This Future becomes the value, and does not run. Write return yield* future, ' +
      'or return yield* resolve(future) if it is meant as the value.',
    mend: 'Run it with yield*.',
  },
  (context, services) => ({
    ReturnStatement(statement) {
      const fn = enclosingFunction(statement);
      if (!statement.argument || !fn?.generator) return;
      for (const node of branchesOf(statement.argument)) {
        const type = services.getTypeAtLocation(node);
        if (node.type === Kind.YieldExpression || !mayBeFuture(services, type)) continue;
        if (!runsFutures(context, services, fn)) return;
        const suggest = isFuture(services, type) ? [{ messageId: 'mend' as const, fix: delegate(context, node) }] : [];
        context.report({ node, messageId: 'returned', suggest });
      }
    },
  }),
);
