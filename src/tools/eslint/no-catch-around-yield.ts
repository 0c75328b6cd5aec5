import { AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import { futuresYieldedBy, isNever, mayBeFuture, membersOf, reasonOf } from './recognize.js';
import { typedRule, type Rule } from './rule.js';
import { enclosingFunction, runsFutures, yieldsIn } from './syntax.js';

export const noCatchAroundYield: Rule<'caught'> = typedRule(
  'Disallow a catch block around yield* of a Future that can reject',
  {
    caught:
      'This catch does not see a rejection of the Future on line {{line}}. ' +
      'Handle that with chainRej or rescue, and keep only code that throws in the try block.',
  },
  (context, services) => {
    function canReject({ argument }: TSESTree.YieldExpression): boolean {
      if (!argument) return false;
      const type = services.getTypeAtLocation(argument);
      const futures = [
        ...membersOf(type).filter((each) => mayBeFuture(services, each)),
        ...futuresYieldedBy(services, type),
      ];
      return futures.some((future) => {
        const reason = reasonOf(services, future);
        return !!reason && !isNever(reason);
      });
    }

    return {
      CatchClause(clause) {
        const fn = enclosingFunction(clause);
        if (!fn?.generator || fn.async || clause.parent.type !== Kind.TryStatement) return;
        const step = yieldsIn(context, clause.parent.block, fn).find(canReject);
        if (!step || !(step.delegate || runsFutures(context, services, fn))) return;
        const node = context.sourceCode.getFirstToken(clause) ?? clause;
        context.report({ node, messageId: 'caught', data: { line: step.loc.start.line } });
      },
    };
  },
);
