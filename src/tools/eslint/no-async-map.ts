import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { callInstead, wrapIn } from './imports.js';
import { mappingOf } from './mapping.js';
import { calledName, mayBePromise, resultsOf } from './recognize.js';
import { mending, typedRule, type Rule } from './rule.js';

export const noAsyncMap: Rule<'async' | 'source' | 'mend'> = typedRule(
  'Disallow giving map a function that returns a Promise',
  {
    async: '{{name}} does not wait for a Promise, and nothing handles its rejection. Write {{chaining}}(encaseP(f)).',
    source:
      "A Source's map does not wait for a Promise, and nothing handles its rejection. Write pipe(mapEach(encaseP(f))).",
    mend: 'Wait for it with chain and encaseP.',
  },
  (context, services) => {
    const givesPromise = (f: TSESTree.Node): boolean =>
      resultsOf(services.getTypeAtLocation(f)).some((result) => mayBePromise(services, result));

    function mend(call: TSESTree.CallExpression, f: TSESTree.Node): TSESLint.ReportFixFunction | undefined {
      const chain = callInstead(context, services, 'chain', call);
      const wrap = wrapIn(context, services, 'encaseP', f);
      return chain && wrap && ((fixer) => [...chain(fixer), ...wrap(fixer)]);
    }

    return {
      CallExpression(call) {
        const mapping = mappingOf(services, call);
        if (!mapping) {
          // The package's `map` takes any functor, and none of them waits.
          const [f] = call.arguments;
          if (!f || calledName(services, call) !== 'map' || !givesPromise(f)) return;
          return context.report({ node: f, messageId: 'async', data: { name: 'map', chaining: 'chain' } });
        }
        const { name, chaining, functions, isOverSource, isReplaceable } = mapping;
        for (const node of functions.filter(givesPromise)) {
          // With `chainRej`, the Promise's value would turn from the reason into a success.
          const suggest = mending(isReplaceable && chaining === 'chain' && mend(call, node));
          context.report({ node, messageId: isOverSource ? 'source' : 'async', data: { name, chaining }, suggest });
        }
      },
    };
  },
);
