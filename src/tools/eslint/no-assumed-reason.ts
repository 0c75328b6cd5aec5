import { ASTUtils, AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import type { Type } from 'typescript';
import { calledName, resultsOf } from './recognize.js';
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
    const checker = services.program.getTypeChecker();
    const isAny = (type: Type): boolean => type === checker.getAnyType();

    function firstParameterOf(fn: Type | undefined): Type | undefined {
      return fn?.getNonNullableType().getCallSignatures()[0]?.getTypeParameterAtPosition(0);
    }

    /** The reason of a Future, or of the Future that a function returns, is what `fork` hands its first handler. */
    function reasonOf(type: Type): Type | undefined {
      const fork = (resultsOf(type)[0] ?? type).getProperty('fork');
      return fork && firstParameterOf(firstParameterOf(checker.getTypeOfSymbol(fork)));
    }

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
        const error = firstParameterOf(services.getContextualType(identifier));
        return !error || isAny(error);
      });
    }

    return {
      CallExpression(node) {
        const name = node.typeArguments ? undefined : calledName(services, node);
        if (!name || !(name === 'node' ? leavesErrorUnchecked(node.arguments[0]) : CATCHERS.includes(name))) return;
        const reason = reasonOf(services.getTypeAtLocation(node));
        if (!reason || isAny(reason) || reason === checker.getUnknownType()) return;
        context.report({
          node: node.callee,
          messageId: 'assumed',
          data: { name, reason: checker.typeToString(reason) },
        });
      },
    };
  },
);
