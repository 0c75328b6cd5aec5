// Functional code holds a Future inside another on purpose. These find the signs of that.
import { ASTUtils, AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import type { Type } from 'typescript';
import {
  calledName,
  expectedType,
  firstCallOf,
  firstParameterOf,
  mayBeFuture,
  membersOf,
  resultsOf,
} from './recognize.js';
import type { Context, Services } from './rule.js';
import { enclosingFunction, mentionsOf, readsOf, writtenName, type FunctionNode } from './syntax.js';

/** What other libraries call the function that flattens. Their types often say nothing. */
const FLATTENERS = /^(join|unnest|flat|flatten)$/;
const IDENTITIES = /^(I|id|identity)$/;

/** These leave the value as it is. */
const PASSING = /^(mapRej|rejectedMap|chainRej|orElse|catch|finally)$/;

/** What these give holds the values of their argument, though its type does not show that. */
const CARRYING = /^(promise|resumeWith)$/;

/** These take whatever items they are piped, so only their function can show that it wants Futures. */
const OVER_ITEMS = /^(forEach|traverse|mapEach)$/;

export interface Nesting {
  /** Whether the Future or Promise that this expression gives is meant to have a Future as its value. */
  readonly isMeant: (outer: TSESTree.Node) => boolean;
  /** Whether the Promise of this async function is. */
  readonly isMeantBy: (fn: FunctionNode) => boolean;
}

export function nestingIn(context: Context, services: Services): Nesting {
  const checker = services.program.getTypeChecker();
  const isFutureType = (type: Type | undefined): boolean => !!type && mayBeFuture(services, type);

  function isNested(type: Type | undefined): boolean {
    return (type ? membersOf(type) : []).some((member) => {
      const open = member.getProperty('then') ?? member.getProperty('map');
      const callback = open && firstParameterOf(services, checker.getTypeOfSymbol(open));
      return isFutureType(firstParameterOf(services, callback));
    });
  }

  function isUsedAsFuture(inner: TSESTree.Node): boolean {
    const { parent } = inner;
    if (parent?.type === Kind.MemberExpression || parent?.type === Kind.YieldExpression) return true;
    if (parent?.type === Kind.VariableDeclarator)
      return parent.init === inner && readsOf(context, parent.id).some(isUsedAsFuture);
    return !isOnlyCarried(inner) && isFutureType(expectedType(services, inner));
  }

  /** As in `resolve({ inner })`, where a Future is expected only because one is given. */
  function isOnlyCarried({ parent }: TSESTree.Node): boolean {
    if (parent?.type === Kind.Property || parent?.type === Kind.ObjectExpression) return isOnlyCarried(parent);
    if (parent?.type !== Kind.CallExpression || parent.arguments.length > 1) return false;
    const parameter = firstParameterOf(services, services.getTypeAtLocation(parent.callee));
    return !!parameter && !parameter.getConstraint() && parameter.isTypeParameter();
  }

  function takesFuture(f: TSESTree.Node): boolean {
    if (ASTUtils.isFunction(f)) {
      const reads = readsOf(context, f.params[0]);
      return reads.some((read) => read === f.body || isUsedAsFuture(read));
    }
    const type = services.getTypeAtLocation(f);
    const parameter = firstParameterOf(services, type);
    const isIdentity = !!parameter?.isTypeParameter() && resultsOf(type).includes(parameter);
    return isIdentity || isFutureType(parameter) || IDENTITIES.test(writtenName(f) ?? '');
  }

  /** Whether a function of the outer Future, such as `join` or `chain(identity)`, gets at the inner one. */
  function opens(step: TSESTree.Node): boolean {
    if (step.type === Kind.CallExpression && step.arguments.some(takesFuture)) return true;
    if (step.type === Kind.CallExpression && OVER_ITEMS.test(calledName(services, step) ?? '')) return false;
    if (ASTUtils.isFunction(step)) return readsOf(context, step.params[0]).some(isMeant);
    return (
      FLATTENERS.test(writtenName(step) ?? '') || isNested(firstParameterOf(services, services.getTypeAtLocation(step)))
    );
  }

  function isOpenedByMethod(method: TSESTree.MemberExpression): boolean {
    const call = method.parent;
    if (call.type !== Kind.CallExpression) return false;
    const name = writtenName(method) ?? '';
    if (name === 'pipe') return call.arguments.some(opens) || isMeant(call);
    return PASSING.test(name) ? isMeant(call) : call.arguments.some(takesFuture);
  }

  function isOpenedByCall(call: TSESTree.CallExpression, outer: TSESTree.Node): boolean {
    const others = call.arguments.filter((argument) => argument !== outer);
    if (opens(call.callee) || others.some(opens)) return true;
    // Ramda's `chain(identity, outer)`.
    if (writtenName(firstCallOf(call).callee) === 'chain' && others.some(takesFuture)) return true;
    const isStillHeld = CARRYING.test(calledName(services, call) ?? '') || isNested(services.getTypeAtLocation(call));
    return isStillHeld && isMeant(call);
  }

  function isMergedAndMeant({ parent }: TSESTree.ArrayExpression): boolean {
    return parent.type === Kind.CallExpression && calledName(services, parent) === 'merge' && isMeant(parent);
  }

  function isDeclaredBy(fn: FunctionNode | undefined): boolean {
    return !!fn?.returnType && resultsOf(services.getTypeAtLocation(fn)).some(isNested);
  }

  // A variable may be defined in terms of itself.
  const following = new Set<TSESTree.Node>();

  function isMeant(outer: TSESTree.Node): boolean {
    if (following.has(outer)) return false;
    following.add(outer);
    const answer = isMeantByParent(outer);
    following.delete(outer);
    return answer;
  }

  function isMeantByParent(outer: TSESTree.Node): boolean {
    const { parent } = outer;
    switch (parent?.type) {
      case Kind.MemberExpression:
        return isOpenedByMethod(parent);
      case Kind.CallExpression:
        return parent.callee === outer ? isMeant(parent) : isOpenedByCall(parent, outer);
      case Kind.ArrayExpression:
        return parent.elements.some((step) => !!step && step !== outer && opens(step)) || isMergedAndMeant(parent);
      case Kind.AwaitExpression:
      case Kind.YieldExpression:
        return isUsedAsFuture(parent);
      case Kind.VariableDeclarator:
        return (
          (!!parent.id.typeAnnotation && isDeclaredAs(services.getTypeAtLocation(parent.id))) ||
          readsOf(context, parent.id).some(isMeant)
        );
      case Kind.ReturnStatement:
      case Kind.ArrowFunctionExpression: {
        const fn = enclosingFunction(outer);
        return !!fn && isMeantBy(fn);
      }
      case Kind.TSAsExpression:
      case Kind.TSSatisfiesExpression:
        return isNested(expectedType(services, outer)) || isMeant(parent);
      case Kind.ChainExpression:
      case Kind.ConditionalExpression:
        return isMeant(parent);
      default:
        return false;
    }
  }

  const isDeclaredAs = (type: Type): boolean => [type, ...resultsOf(type)].some(isNested);
  const isMeantBy = (fn: FunctionNode): boolean => isDeclaredBy(fn) || mentionsOf(context, fn).some(isMeant);

  return { isMeant, isMeantBy };
}
