import { AST_NODE_TYPES as Kind, type TSESLint } from '@typescript-eslint/utils';
import { referTo } from './imports.js';
import { holdsFutures, isFuture, mayBeFuture } from './recognize.js';
import { typedRule, type Rule } from './rule.js';

export const noAwaitFuture: Rule<'awaited' | 'joined' | 'mend'> = typedRule(
  'Disallow waiting for a Future as if it were a Promise',
  {
    awaited: 'await does not run a Future. Write await promise(future).',
    joined: '{{name}} does not run Futures. Join them with all, allSettled, any or raceAll, and run the result.',
    mend: 'Run it with promise.',
  },
  (context, services) => ({
    AwaitExpression(node) {
      const type = services.getTypeAtLocation(node.argument);
      if (!mayBeFuture(services, type)) return;
      const promise = isFuture(services, type) && referTo(context, services, 'promise', node);
      if (!promise) return context.report({ node, messageId: 'awaited' });
      const fix: TSESLint.ReportFixFunction = (fixer) => [
        ...promise.imports(fixer),
        fixer.replaceText(node, `await ${promise.text}(${context.sourceCode.getText(node.argument)})`),
      ];
      context.report({ node, messageId: 'awaited', suggest: [{ messageId: 'mend', fix }] });
    },
    CallExpression({ callee, arguments: [items] }) {
      if (!items || callee.type !== Kind.MemberExpression) return;
      const name = context.sourceCode.getText(callee);
      if (
        /^Promise\.(all|allSettled|any|race)$/.test(name) &&
        holdsFutures(services, services.getTypeAtLocation(items))
      ) {
        context.report({ node: items, messageId: 'joined', data: { name } });
      }
    },
  }),
);
