import { calledName, futuresYieldedBy, resultsOf } from './recognize.js';
import { typedRule, type Rule } from './rule.js';

export const noFuturesInSource: Rule<'items' | 'resumed'> = typedRule(
  'Disallow giving source or resumeWith a generator that yields Futures',
  {
    items:
      'source does not run the Futures that this generator yields: they become its items. ' +
      'Use generate, and hand over each item with yield* emit(item).',
    resumed:
      'resumeWith does not run the Futures that this generator yields: they become its items. ' +
      'Wrap the generator function in routine, and return the new items.',
  },
  (context, services) => ({
    CallExpression(call) {
      const [open] = call.arguments;
      if (!open || call.typeArguments) return;
      const name = calledName(services, call);
      if (name !== 'source' && name !== 'resumeWith') return;
      const generators = resultsOf(services.getTypeAtLocation(open)).filter((type) =>
        /Generator$/.test(type.getSymbol()?.name ?? ''),
      );
      if (generators.some((generator) => futuresYieldedBy(services, generator).length > 0)) {
        context.report({ node: open, messageId: name === 'source' ? 'items' : 'resumed' });
      }
    },
  }),
);
