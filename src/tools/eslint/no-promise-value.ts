import { AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import type { Type } from 'typescript';
import { callInstead } from './imports.js';
import {
  calledName,
  expectedType,
  firstParameterOf,
  mayBePromise,
  membersOf,
  ourName,
  resultsOf,
} from './recognize.js';
import { mending, typedRule, type Rule } from './rule.js';
import { returnedBy, runsFutures, type FunctionNode } from './syntax.js';

/** `ResolveFunction` is the type of a computation's `resolve`. */
const HOLDERS = ['resolve', 'of', 'ResolveFunction'];
const CALLERS = ['attempt', 'encase'];

export const noPromiseValue: Rule<'called' | 'held' | 'returned' | 'mend'> = typedRule(
  'Disallow making a Promise the value of a Future',
  {
    called: '{{name}} does not wait for a Promise, and nothing handles its rejection. Use {{name}}P.',
    held: 'The Promise becomes the value: nothing waits for it, or handles its rejection. Make it inside attemptP.',
    returned:
      'The Promise becomes the value: nothing waits for it, or handles its rejection. ' +
      'Write return yield* attemptP(() => …).',
    mend: 'Wait for it with {{name}}P.',
  },
  (context, services) => {
    const isPromise = (type: Type): boolean => mayBePromise(services, type);

    function check(name: string | undefined, given: Type, node: TSESTree.Node, call?: TSESTree.CallExpression): void {
      if (!name) return;
      if (HOLDERS.includes(name) && isPromise(given)) return context.report({ node, messageId: 'held' });
      if (!CALLERS.includes(name)) return;
      const results = resultsOf(given).flatMap(membersOf);
      if (!results.some(isPromise)) return;
      const fix = call && results.every(isPromise) && callInstead(context, services, `${name}P`, call);
      context.report({ node, messageId: 'called', data: { name }, suggest: mending(fix, { name }) });
    }

    /** As in `promises.map(resolve)`. */
    function checkPassed(node: TSESTree.Node): void {
      if (node.type !== Kind.Identifier && node.type !== Kind.MemberExpression) return;
      const name = ourName(services.getTypeAtLocation(node));
      const given = name && firstParameterOf(services, expectedType(services, node));
      if (given) check(name, given, node);
    }

    function nameOf(call: TSESTree.CallExpression): string | undefined {
      const isAfter = call.callee.type === Kind.CallExpression && calledName(services, call.callee) === 'after';
      return isAfter ? 'resolve' : calledName(services, call);
    }

    function checkGenerator(fn: FunctionNode): void {
      if (!runsFutures(context, services, fn)) return;
      for (const node of returnedBy(context, fn)) {
        if (node.type === Kind.YieldExpression || !isPromise(services.getTypeAtLocation(node))) continue;
        context.report({ node, messageId: 'returned' });
      }
    }

    return {
      FunctionDeclaration: checkGenerator,
      FunctionExpression: checkGenerator,
      CallExpression(call) {
        const [first] = call.arguments;
        if (!first || call.typeArguments) return;
        check(nameOf(call), services.getTypeAtLocation(first), first, call);
        call.arguments.forEach(checkPassed);
      },
    };
  },
);
