import { AST_NODE_TYPES as Kind, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import { referTo } from './imports.js';
import { calledName, isFuture, membersOf, resultsOf } from './recognize.js';
import { typedRule, type Rule } from './rule.js';

export const noAsyncMap: Rule<'async' | 'mend'> = typedRule(
  'Disallow giving map a function that returns a Promise',
  {
    async: 'map does not wait for a Promise, and nothing handles its rejection. Write chain(encaseP(f)).',
    mend: 'Wait for it with chain and encaseP.',
  },
  (context, services) => {
    function mend({ callee }: TSESTree.CallExpression, f: TSESTree.Node): TSESLint.ReportFixFunction | undefined {
      const encaseP = referTo(context, services, 'encaseP', f);
      if (!encaseP) return undefined;
      const wrap = (fixer: TSESLint.RuleFixer): TSESLint.RuleFix[] => [
        ...encaseP.imports(fixer),
        fixer.replaceText(f, `${encaseP.text}(${context.sourceCode.getText(f)})`),
      ];
      if (callee.type === Kind.MemberExpression && !callee.computed) {
        const receiver = services.getTypeAtLocation(callee.object).getNonNullableType();
        if (isFuture(services, receiver))
          return (fixer) => [...wrap(fixer), fixer.replaceText(callee.property, 'chain')];
      }
      const chain = referTo(context, services, 'chain', f);
      return chain && ((fixer) => [...chain.imports(fixer), ...wrap(fixer), fixer.replaceText(callee, chain.text)]);
    }

    return {
      CallExpression(call) {
        const [f] = call.arguments;
        if (!f || calledName(services, call) !== 'map') return;
        const results = resultsOf(services.getTypeAtLocation(f)).flatMap(membersOf);
        if (!results.some((result) => result.getProperty('then'))) return;
        const fix = mend(call, f);
        context.report({ node: f, messageId: 'async', suggest: fix ? [{ messageId: 'mend', fix }] : [] });
      },
    };
  },
);
