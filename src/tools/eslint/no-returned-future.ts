import { ASTUtils, AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import { wrapIn } from './imports.js';
import { nestingIn } from './nesting.js';
import { calledName, isFuture, mayBeFuture, mayBePromise, mayBeSource, resultsOf } from './recognize.js';
import { mending, typedRule, type Rule } from './rule.js';
import { delegate, returnedBy, runsFutures, takersOf, writtenName, type FunctionNode } from './syntax.js';

export const noReturnedFuture: Rule<'returned' | 'async' | 'then' | 'reader' | 'source' | 'mend'> = typedRule(
  'Disallow returning a Future to what does not run it',
  {
    returned:
      'This Future becomes the value, and does not run. Write return yield* future, ' +
      'or return yield* resolve(future) if it is meant as the value.',
    async: 'An async function does not run the Future that it returns. Return promise(future), or write a routine.',
    then: '{{name}} does not run the Future that its function returns. Return promise(future).',
    reader: 'request does not run the Future that its reader returns. To reject, throw. To go on, chain the request.',
    source: 'A body that returns a Source does not read it. Write yield* forEach(emit)(items).',
    mend: 'Run it with {{runner}}.',
  },
  (context, services) => {
    const { isMeant, isMeantBy } = nestingIn(context, services);
    const isSurelyFuture = (node: TSESTree.Node): boolean => isFuture(services, services.getTypeAtLocation(node));

    function futuresReturnedBy(fn: FunctionNode): TSESTree.Expression[] {
      return returnedBy(context, fn).filter((node) => mayBeFuture(services, services.getTypeAtLocation(node)));
    }

    /** The Futures that a callback returns or, if it is written elsewhere, the callback itself. */
    function culpritsIn(f: TSESTree.Node): TSESTree.Node[] {
      if (ASTUtils.isFunction(f)) return f.async || f.generator ? [] : futuresReturnedBy(f);
      return resultsOf(services.getTypeAtLocation(f)).some((result) => mayBeFuture(services, result)) ? [f] : [];
    }

    function suggestPromise(node: TSESTree.Node): ReturnType<typeof mending> {
      return mending(isSurelyFuture(node) && wrapIn(context, services, 'promise', node), { runner: 'promise' });
    }

    function checkGenerator(fn: FunctionNode): void {
      for (const node of futuresReturnedBy(fn).filter(({ type }) => type !== Kind.YieldExpression)) {
        if (!runsFutures(context, services, fn)) return;
        const suggest = mending(isSurelyFuture(node) && delegate(context, node), { runner: 'yield*' });
        context.report({ node, messageId: 'returned', suggest });
      }
    }

    function checkEmitting(fn: FunctionNode): void {
      for (const node of returnedBy(context, fn)) {
        if (!mayBeSource(services, services.getTypeAtLocation(node))) continue;
        const isEmitting = takersOf(context, services, fn).some((name) => name === 'generate' || name === 'produce');
        if (isEmitting) context.report({ node, messageId: 'source' });
      }
    }

    function checkAsync(fn: FunctionNode): void {
      // `return await future` is for no-await-future to report.
      const futures = futuresReturnedBy(fn).filter(({ type }) => type !== Kind.AwaitExpression);
      if (futures.length === 0 || isMeantBy(fn)) return;
      const takers = takersOf(context, services, fn);
      for (const node of futures) {
        if (takers.includes('request')) context.report({ node, messageId: 'reader' });
        // Inside another Future, `promise` would start a run that no cancel reaches.
        else context.report({ node, messageId: 'async', suggest: takers.length === 0 ? suggestPromise(node) : [] });
      }
    }

    function checkFunction(fn: FunctionNode): void {
      if (!fn.generator) return fn.async ? checkAsync(fn) : undefined;
      checkGenerator(fn);
      checkEmitting(fn);
    }

    function promiseMethodOf({ callee }: TSESTree.CallExpression): string | undefined {
      const name = writtenName(callee) ?? '';
      if (callee.type !== Kind.MemberExpression || !['then', 'catch', 'finally'].includes(name)) return undefined;
      return mayBePromise(services, services.getTypeAtLocation(callee.object)) ? name : undefined;
    }

    return {
      FunctionDeclaration: checkFunction,
      FunctionExpression: checkFunction,
      ArrowFunctionExpression: checkFunction,
      CallExpression(call) {
        const name = promiseMethodOf(call);
        if (call.typeArguments || (!name && calledName(services, call) !== 'request')) return;
        for (const node of call.arguments.flatMap(culpritsIn)) {
          if (isMeant(call)) return;
          if (name) context.report({ node, messageId: 'then', data: { name }, suggest: suggestPromise(node) });
          else context.report({ node, messageId: 'reader' });
        }
      },
    };
  },
);
