// Finds the functions that may return a Future or nothing, such as a release, and the work that they leave undone.
import { ASTUtils, AST_NODE_TYPES as Kind, TSESLint, type TSESTree } from '@typescript-eslint/utils';
import type { Type } from 'typescript';
import { calledName, isOurSymbol, mayBeFuture, mayBePromise, membersOf, resultsOf } from './recognize.js';
import type { Context, Services } from './rule.js';
import { returnedBy, writtenName, type FunctionNode } from './syntax.js';

const OPERATORS = ['ensure', 'tap', 'tapRej'];
const OPTIONS = new Map([
  ['abortable', 'discard'],
  ['retry', 'onRetry'],
]);

export interface Undone {
  readonly node: TSESTree.Node;
  readonly messageId: 'uncalled' | 'generator';
}

/** A release is known by its parameter, as the function that takes it may have been kept under any name. */
function releaseIn(services: Services, call: TSESTree.CallExpression): TSESTree.Node[] {
  const signatures = services.getTypeAtLocation(call.callee).getCallSignatures();
  return call.arguments.filter((_, index) =>
    signatures.some(({ parameters }) => parameters[index]?.name === 'release' && isOurSymbol(parameters[index])),
  );
}

function sideEffectsIn(services: Services, call: TSESTree.CallExpression): TSESTree.Node[] {
  const name = calledName(services, call) ?? '';
  if (OPERATORS.includes(name)) return call.arguments;
  const option = OPTIONS.get(name);
  if (option === undefined) return releaseIn(services, call);
  return call.arguments
    .flatMap((argument) => (argument.type === Kind.ObjectExpression ? argument.properties : []))
    .flatMap((each) => (each.type === Kind.Property && writtenName(each.key) === option ? [each.value] : []));
}

/** The function's code, if it is in this file. */
function codeOf({ sourceCode }: Context, f: TSESTree.Node): FunctionNode | undefined {
  const variable = f.type === Kind.Identifier ? ASTUtils.findVariable(sourceCode.getScope(f), f) : undefined;
  const [definition] = variable?.defs.filter(({ type }) => type !== TSESLint.Scope.DefinitionType.Parameter) ?? [];
  const node = definition?.node.type === Kind.VariableDeclarator ? definition.node.init : (definition?.node ?? f);
  return ASTUtils.isFunction(node) ? node : undefined;
}

const isGenerator = (type: Type): boolean => /^(Async)?Generator$/.test(type.getSymbol()?.name ?? '');

/** One with members, such as an Express app, is an object that is returned in passing. */
const isPlainFunction = (type: Type): boolean => resultsOf(type).length > 0 && type.getProperties().length === 0;

/** What the call's side effects return where they should have done it. */
export function undoneIn(context: Context, services: Services, call: TSESTree.CallExpression): Undone[] {
  const startsWork = (type: Type): boolean =>
    isPlainFunction(type) &&
    resultsOf(type).some((each) => mayBeFuture(services, each) || mayBePromise(services, each));

  function isUncalled(node: TSESTree.Expression): boolean {
    if (node.type === Kind.AssignmentExpression) return false;
    // A call has done something, and may well give back a function, as `subscribe` does.
    return membersOf(services.getTypeAtLocation(node)).some(
      node.type === Kind.CallExpression ? startsWork : isPlainFunction,
    );
  }

  return sideEffectsIn(services, call).flatMap((f): Undone[] => {
    const results = resultsOf(services.getTypeAtLocation(f)).flatMap(membersOf);
    const code = codeOf(context, f);
    if (code?.generator || (!code && results.some(isGenerator))) return [{ node: f, messageId: 'generator' }];
    if (!code) return results.some(startsWork) ? [{ node: f, messageId: 'uncalled' }] : [];
    return returnedBy(context, code).flatMap((node): Undone[] => {
      if (isUncalled(node)) return [{ node, messageId: 'uncalled' }];
      const isMade = node.type === Kind.CallExpression && isGenerator(services.getTypeAtLocation(node));
      return isMade ? [{ node, messageId: 'generator' }] : [];
    });
  });
}
