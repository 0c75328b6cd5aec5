// Finds the functions whose result is taken as it is, as that of `map`'s is: nothing runs it, or waits for it.
import { AST_NODE_TYPES as Kind, type TSESTree } from '@typescript-eslint/utils';
import type { Type } from 'typescript';
import {
  calledName,
  expectedType,
  firstCallOf,
  firstParameterOf,
  isAnyOrUnknown,
  mayBeFuture,
  mayBeSource,
  membersOf,
} from './recognize.js';
import type { Services } from './rule.js';
import { writtenName } from './syntax.js';

/** Each operator, the one that runs its functions' Futures, and how many functions it takes. */
const OPERATORS = new Map([
  ['map', { chaining: 'chain', count: 1 }],
  ['fantasy-land/map', { chaining: 'chain', count: 1 }],
  ['mapRej', { chaining: 'chainRej', count: 1 }],
  ['rejectedMap', { chaining: 'chainRej', count: 1 }],
  ['bimap', { chaining: 'bichain', count: 2 }],
  ['coalesce', { chaining: 'bichain', count: 2 }],
  ['fold', { chaining: 'bichain', count: 2 }],
  ['cata', { chaining: 'bichain', count: 1 }],
]);

export interface Mapping {
  readonly name: string;
  readonly chaining: string;
  readonly functions: TSESTree.Node[];
  readonly isOverSource: boolean;
  /** Whether `chaining` can take the operator's place, with the same arguments. */
  readonly isReplaceable: boolean;
  /** The last call of a curried one: the new Future, or a step of a pipeline. */
  readonly whole: TSESTree.CallExpression;
}

function callsFrom(call: TSESTree.CallExpression): TSESTree.CallExpression[] {
  const { parent } = call;
  return parent.type === Kind.CallExpression && parent.callee === call ? [call, ...callsFrom(parent)] : [call];
}

function functionsIn(node: TSESTree.Node): TSESTree.Node[] {
  if (node.type !== Kind.ObjectExpression) return [node];
  return node.properties.flatMap((property) => (property.type === Kind.Property ? [property.value] : []));
}

/** What an operator is applied to, in `subject.map(f)`, `map(f)(subject)`, `map(f, subject)` and `pipe(map(f))`. */
function subjectOf(services: Services, calls: TSESTree.CallExpression[], count: number): Type | undefined {
  const [first, last] = [calls[0]!, calls.at(-1)!];
  if (first.callee.type === Kind.MemberExpression) {
    const receiver = services.getTypeAtLocation(first.callee.object);
    if (mayBeFuture(services, receiver) || mayBeSource(services, receiver)) return receiver;
  }
  const given = calls.flatMap((call) => call.arguments)[count];
  return given ? services.getTypeAtLocation(given) : firstParameterOf(services, expectedType(services, last));
}

/** Another library's operator, such as Sanctuary's `map`, counts where it is seen to be given a Future or a Source. */
export function mappingOf(services: Services, call: TSESTree.CallExpression): Mapping | undefined {
  if (firstCallOf(call) !== call) return undefined;
  const ours = calledName(services, call);
  const name = ours ?? writtenName(call.callee) ?? '';
  const operator = OPERATORS.get(name);
  if (!operator) return undefined;
  const { chaining, count } = operator;

  const calls = callsFrom(call);
  const subject = subjectOf(services, calls, count);
  const isOverSource = !!subject && mayBeSource(services, subject);
  const isOpen = !subject || isAnyOrUnknown(subject) || membersOf(subject).some((member) => isOpenType(member));
  if (!isOverSource && !(subject && mayBeFuture(services, subject)) && !(ours && isOpen)) return undefined;

  const functions = calls
    .flatMap((each) => each.arguments)
    .slice(0, count)
    .flatMap(functionsIn);
  const isReplaceable = !!ours && chaining !== 'bichain' && !isOverSource;
  return { name, chaining, functions, isOverSource, isReplaceable, whole: calls.at(-1)! };
}

/** Whether the type does not say which functor it is. */
function isOpenType(type: Type): boolean {
  return type.getProperties().every(({ name }) => name.startsWith('fantasy-land/'));
}
