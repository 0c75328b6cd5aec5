import { ASTUtils, AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import { calledName, firstCallOf, membersOf } from './recognize.js';
import { typedRule, type Rule } from './rule.js';
import {
  branchesOf,
  enclosingFunction,
  returnedBy,
  runsFutures,
  takersOf,
  writtenName,
  type FunctionNode,
} from './syntax.js';

const WRAPPERS = ['attemptP', 'encaseP', 'abortable'];
const REPEATERS = ['retry', 'poll'];

/** The expressions that a Promise waits for: `a` and `b` in `Promise.all([a, b]).then(f)`. */
function originsOf(node: TSESTree.Node): TSESTree.Node[] {
  if (node.type === Kind.AwaitExpression) return branchesOf(node.argument).flatMap(originsOf);
  if (node.type === Kind.ArrayExpression) return node.elements.flatMap((item) => (item ? originsOf(item) : []));
  if (node.type !== Kind.CallExpression || node.callee.type !== Kind.MemberExpression) return [node];
  const { object } = node.callee;
  if (writtenName(object) === 'Promise') return node.arguments.flatMap(originsOf);
  return /^(then|catch|finally)$/.test(writtenName(node.callee) ?? '') ? originsOf(object) : [];
}

const rootOf = (node: TSESTree.Node): TSESTree.Node =>
  node.type === Kind.MemberExpression ? rootOf(node.object) : node;

const isWithin = (inner: TSESTree.Node, outer: TSESTree.Node): boolean =>
  outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];

export const noEagerPromise: Rule<'eager'> = typedRule(
  'Disallow giving attemptP a Promise that was made earlier',
  {
    eager:
      'This Promise was made earlier, so its work starts without a run, and a retry does not repeat it. ' +
      'Make it inside the function that {{name}} is given.',
  },
  (context, services) => {
    /** Other thenables, such as query builders, start their work at each `then`. */
    function holdsPromise(node: TSESTree.Node): boolean {
      const type = services.getTypeAtLocation(node);
      return membersOf(type.getNumberIndexType() ?? type).some((member) => member.getSymbol()?.name === 'Promise');
    }

    /** A getter may make a new Promise, and a library's property, such as `writer.closed`, stands for an event. */
    function isStored(member: TSESTree.MemberExpression): boolean {
      const declaration = services.getSymbolAtLocation(member.property)?.valueDeclaration;
      if (member.computed || !declaration) return true;
      return !ts.isGetAccessor(declaration) && !declaration.getSourceFile().isDeclarationFile;
    }

    function isRepeated(node: TSESTree.Node, step: FunctionNode): boolean {
      const { parent } = node;
      if (!parent || parent === step) return false;
      const calls = parent.type === Kind.CallExpression ? [parent, ...parent.arguments] : [];
      const repeats = (call: TSESTree.Node): boolean =>
        call.type === Kind.CallExpression && REPEATERS.includes(calledName(services, firstCallOf(call)) ?? '');
      return calls.some(repeats) || isRepeated(parent, step);
    }

    function isMadeEarlier(node: TSESTree.Node, f: FunctionNode): boolean {
      if (node.type === Kind.MemberExpression && !isStored(node)) return false;
      const root = rootOf(node);
      if (root.type !== Kind.Identifier) return root.type === Kind.ThisExpression;
      const variable = ASTUtils.findVariable(context.sourceCode.getScope(root), root);
      const [declared] = variable?.identifiers ?? [];
      if (!variable || !declared) return true;
      const writes = variable.references.filter((reference) => reference.isWrite()).map(({ identifier }) => identifier);
      if ([declared, ...writes].some((each) => isWithin(each, f))) return false;
      // What a step of the run has made is new in each run.
      const step = enclosingFunction(declared);
      const isStep = !!step && (runsFutures(context, services, step) || takersOf(context, services, step).length > 0);
      return !isStep || isRepeated(f, step);
    }

    function checkFunction(f: FunctionNode): void {
      const name = takersOf(context, services, f).find((taker) => WRAPPERS.includes(taker));
      if (!name) return;
      for (const node of returnedBy(context, f).flatMap(originsOf)) {
        if (holdsPromise(node) && isMadeEarlier(node, f)) context.report({ node, messageId: 'eager', data: { name } });
      }
    }

    return {
      FunctionDeclaration: checkFunction,
      FunctionExpression: checkFunction,
      ArrowFunctionExpression: checkFunction,
    };
  },
);
