import type { TSESTree } from '@typescript-eslint/utils';
import type { Type } from 'typescript';
import { callInstead } from './imports.js';
import { mappingOf } from './mapping.js';
import { nestingIn } from './nesting.js';
import { calledName, isFuture, mayBeFuture, resultsOf } from './recognize.js';
import { mending, typedRule, type Rule } from './rule.js';

export const noNestedFuture: Rule<'nested' | 'source' | 'attempted' | 'mend'> = typedRule(
  'Disallow giving map a function that returns a Future',
  {
    nested: '{{name}} does not run the Future that this function returns. Use {{chaining}}.',
    source: "A Source's map does not run the Future that this function returns. Write pipe(mapEach(f)).",
    attempted: '{{name}} does not run the Future that this function returns. Use lazy, or the function itself.',
    mend: 'Run it with {{chaining}}.',
  },
  (context, services) => {
    const { isMeant } = nestingIn(context, services);
    const resultsOfNode = (f: TSESTree.Node): Type[] => resultsOf(services.getTypeAtLocation(f));
    const givesFuture = (f: TSESTree.Node): boolean => resultsOfNode(f).some((type) => mayBeFuture(services, type));

    function checkAttempt(call: TSESTree.CallExpression): void {
      const [f] = call.arguments;
      const name = calledName(services, call);
      if (!f || (name !== 'attempt' && name !== 'encase') || !givesFuture(f) || isMeant(call)) return;
      context.report({ node: f, messageId: 'attempted', data: { name } });
    }

    return {
      CallExpression(call) {
        if (call.typeArguments) return;
        const mapping = mappingOf(services, call);
        if (!mapping) return checkAttempt(call);
        const { name, chaining, functions, isOverSource, isReplaceable, whole } = mapping;
        const data = { name, chaining };
        for (const node of functions.filter(givesFuture)) {
          if (isMeant(whole)) return;
          const isSafe = isReplaceable && resultsOfNode(node).every((type) => isFuture(services, type));
          const suggest = mending(isSafe && callInstead(context, services, chaining, call), data);
          context.report({ node, messageId: isOverSource ? 'source' : 'nested', data, suggest });
        }
      },
    };
  },
);
