import { ASTUtils, AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import { calledName, expectedType, firstParameterOf, isAny, isAnyOrUnknown, reasonOf, resultsOf } from './recognize.js';
import { typedRule, type Rule } from './rule.js';

/** They reject with whatever is thrown, so nothing in their arguments says what the reason is. */
const CATCHERS = ['attempt', 'attemptP', 'encase', 'encaseP', 'abortable', 'request'];

export const noAssumedReason: Rule<'assumed'> = typedRule(
  'Disallow a reason type that is only assumed from the context',
  {
    assumed:
      '{{name}} can reject with anything, and the type {{reason}} is only assumed from the context. ' +
      'Convert the reason with mapRej, handle it with chainRej, or vouch for it with type arguments.',
  },
  (context, services) => {
    /** The compiler checks the error that `node`'s callback is given, unless that error's type is `any`. */
    function leavesErrorUnchecked(f: TSESTree.Node | undefined): boolean {
      if (!ASTUtils.isFunction(f)) return false;
      const [done] = f.params;
      if (done?.type !== Kind.Identifier || done.typeAnnotation) return false;
      const variable = context.sourceCode.getDeclaredVariables(f).find(({ identifiers }) => identifiers.includes(done));
      return !!variable?.references.some(({ identifier }) => {
        const { parent } = identifier;
        if (parent.type === Kind.CallExpression && parent.callee === identifier) {
          return !!parent.arguments[0] && isAny(services.getTypeAtLocation(parent.arguments[0]));
        }
        if (parent.type !== Kind.CallExpression || identifier.type !== Kind.Identifier) return false;
        const error = firstParameterOf(services, expectedType(services, identifier));
        return !error || isAny(error);
      });
    }

    function convertsReason(name: string, { arguments: [, toReason] }: TSESTree.CallExpression): boolean {
      if (!toReason || (name !== 'attempt' && name !== 'attemptP')) return false;
      return resultsOf(services.getTypeAtLocation(toReason)).length > 0;
    }

    return {
      CallExpression(node) {
        const name = node.typeArguments ? undefined : calledName(services, node);
        if (!name || !(name === 'node' ? leavesErrorUnchecked(node.arguments[0]) : CATCHERS.includes(name))) return;
        if (convertsReason(name, node)) return;
        const type = services.getTypeAtLocation(node);
        const reason = reasonOf(services, resultsOf(type)[0] ?? type);
        if (!reason || isAnyOrUnknown(reason)) return;
        context.report({
          node: node.callee,
          messageId: 'assumed',
          data: { name, reason: services.program.getTypeChecker().typeToString(reason) },
        });
      },
    };
  },
);
