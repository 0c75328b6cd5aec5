import ts from 'typescript';
import { definitionOf, ownNodes } from './declarations.js';
import { calledName, mayBeFuture, ourName } from './recognize.js';
import { typedRule, type Rule } from './rule.js';

const ACQUIRERS = ['bracket', 'hook', 'acquire'];

/** A cancel does not stop their work, and what it gives later is dropped. */
const UNSTOPPABLE = ['attemptP', 'encaseP', 'node', 'abortable'];

/** These may give up on the Future that they are applied to. */
const CUTTERS = ['timeout', 'race', 'concat', 'raceAll', 'any'];

/** The value is that of their argument, and not of the Future that they are applied to. */
const REPLACERS = ['chain', 'and', 'go', 'routine', 'lazy'];

/** The value may be that of their argument too. */
const ALTERNATIVES = ['race', 'concat', 'raceAll', 'any', 'alt', 'chainRej', 'orElse', 'uncancelable'];

/** An operator of the package with its own arguments, such as `timeout(5)`. */
interface Step {
  readonly name: string;
  readonly given: readonly ts.Node[];
}

type Leaks = { cutter: string; maker: string }[];

export const noLeakyAcquire: Rule<'leaky'> = typedRule(
  'Disallow a timeout or a race around a Promise that acquires a resource',
  {
    leaky:
      'If {{cutter}} gives up on {{maker}}, the resource arrives later and nothing releases it. ' +
      'Acquire it with abortable, and release a late one in its discard option.',
  },
  (context, services) => {
    const checker = services.program.getTypeChecker();

    function stepOf(node: ts.Node): Step | undefined {
      if (!ts.isCallExpression(node)) {
        const definition = definitionOf(services, node);
        return definition && ts.isCallExpression(definition) ? stepOf(definition) : undefined;
      }
      const name = ourName(checker.getTypeAtLocation(node.expression));
      return name === undefined || name === '__type' ? undefined : { name, given: node.arguments };
    }

    function discards({ name, given: [, options] }: Step): boolean {
      return name === 'abortable' && !!options && !!checker.getTypeAtLocation(options).getProperty('discard');
    }

    /** Follows the resource back to where it is made. `cutter` is the nearest operator that may give up on it. */
    function leaksOf(start: ts.Node): Leaks {
      const seen = new Set<ts.Node>();

      /** `steps` are applied to `subject`, the last one outermost. */
      function through(steps: (Step | undefined)[], subject: ts.Node | undefined, outer?: string): Leaks {
        if (steps.length === 0) return follow(subject, outer);
        const step = steps.at(-1);
        if (!step) return through(steps.slice(0, -1), subject, outer);
        const { name, given } = step;
        if (UNSTOPPABLE.includes(name)) return outer && !discards(step) ? [{ cutter: outer, maker: name }] : [];
        const cutter = CUTTERS.includes(name) ? name : outer;
        if (REPLACERS.includes(name)) return follow(given[0], cutter);
        const others = ALTERNATIVES.includes(name) ? follow(given[0], cutter) : [];
        return [...others, ...through(steps.slice(0, -1), subject, cutter)];
      }

      function followCall(call: ts.CallExpression, cutter?: string): Leaks {
        const { expression: callee, arguments: given } = call;
        if (
          ts.isPropertyAccessExpression(callee) &&
          mayBeFuture(services, checker.getTypeAtLocation(callee.expression))
        ) {
          const steps = callee.name.text === 'pipe' ? given.map(stepOf) : [stepOf(call)];
          return through(steps, callee.expression, cutter);
        }
        const curried = stepOf(callee);
        if (curried) return through([curried], given[0], cutter);
        const step = stepOf(call);
        return step ? through([step], undefined, cutter) : follow(callee, cutter);
      }

      function follow(node: ts.Node | undefined, cutter?: string): Leaks {
        if (!node || seen.has(node)) return [];
        seen.add(node);
        if (ts.isCallExpression(node)) return followCall(node, cutter);
        return partsOf(node).flatMap((part) => follow(part, cutter));
      }

      return follow(start);
    }

    /** What the node's value, or its result if it is a function, may come from. */
    function partsOf(node: ts.Node): readonly (ts.Node | undefined)[] {
      if (ts.isParenthesizedExpression(node) || ts.isYieldExpression(node) || ts.isAsExpression(node))
        return [node.expression];
      if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
      if (ts.isArrayLiteralExpression(node)) return node.elements;
      if (ts.isArrowFunction(node) && !ts.isBlock(node.body)) return [node.body];
      if (ts.isFunctionLike(node)) return ownNodes(node, ts.isReturnStatement).map(({ expression }) => expression);
      return [definitionOf(services, node)];
    }

    return {
      CallExpression(call) {
        const [first] = call.arguments;
        if (!first || !ACQUIRERS.includes(calledName(services, call) ?? '')) return;
        const [leak] = leaksOf(services.esTreeNodeToTSNodeMap.get(first));
        if (leak) context.report({ node: first, messageId: 'leaky', data: leak });
      },
    };
  },
);
