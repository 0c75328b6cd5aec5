import { build, derived, operator } from '../core/build.js';
import { TimeoutError } from '../core/errors.js';
import { Kind } from '../core/kind.js';
import { define, oneArgument, type Node, type Op } from '../core/node.js';
import { canceled, CANCELED, rejected, resolved } from '../core/outcome.js';
import { expectCurried, expectDuration } from '../core/refuse.js';
import type { Future, Operator } from '../core/types.js';
import { setTimer, timer } from '../outside/timers.js';
import type { Agenda } from '../runtime/agenda.js';
import type { Fiber } from '../runtime/fiber.js';
import { Race, runChildren } from '../runtime/group.js';
import { NEVER, waiting } from '../runtime/wait.js';

function firstDuration(name: string, ms: number, rest: []): number {
  expectCurried(name, rest);
  return expectDuration(name, ms);
}

const SLEEP = /*#__PURE__*/ derived<number>('sleep', (duration) => timer(duration, resolved));

/**
 * Resolves after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(sleep(5).map(() => 'awake')); // => 'awake'
 */
export function sleep(ms: number): Future<never, void> {
  return build(SLEEP, expectDuration('sleep', ms));
}

interface Delayed {
  readonly duration: number;
  readonly outcome: Node;
}

function delayedOp(name: string): Op<Delayed> {
  return define({
    kind: Kind.Enter,
    name,
    printed: ({ duration, outcome }) => [duration, outcome.argument],
    enter: ({ argument: { duration, outcome } }) => timer(duration, () => outcome),
    known: ({ outcome }) => outcome,
  });
}

const AFTER = /*#__PURE__*/ delayedOp('after');
const REJECT_AFTER = /*#__PURE__*/ delayedOp('rejectAfter');

function settlingLater(op: Op<Delayed>, settle: typeof rejected, ms: number, rest: []): (value: unknown) => Node {
  const duration = firstDuration(op.name, ms, rest);
  return (value) => (duration === Infinity ? NEVER : build(op, { duration, outcome: settle(value) }));
}

/**
 * Resolves with `value` after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(after(5)('tea')); // => 'tea'
 */
export function after(ms: number, ...rest: []): <A>(value: A) => Future<never, A> {
  return settlingLater(AFTER, resolved, ms, rest);
}

/**
 * Rejects with `reason` after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(swap(rejectAfter(5)('too late'))); // => 'too late'
 */
export function rejectAfter(ms: number, ...rest: []): <E>(reason: E) => Future<E, never> {
  return settlingLater(REJECT_AFTER, rejected, ms, rest);
}

const DELAY = /*#__PURE__*/ derived<number>('delay', (duration, inner) => timer(duration, () => inner));

/**
 * Waits `ms` milliseconds, then runs the Future. A cancel during the wait means that it never starts.
 *
 * @example
 * await promise(resolve('tea').pipe(delay(10))); // => 'tea'
 */
export function delay(ms: number, ...rest: []): Operator {
  return operator(DELAY, firstDuration('delay', ms, rest));
}

function clock(duration: number): Node {
  // No user code runs after this timer, so its context need not be restored.
  return duration === Infinity ? NEVER : waiting((wait) => setTimer(wait, duration), 'inCallersContext');
}

const CLOCK_KEY = 1;

/** A race against the clock. If the clock wins, the TimeoutError is the answer, and the cause of the work's cancel. */
class Deadline extends Race {
  constructor(
    private readonly duration: number,
    work: Node,
  ) {
    super([work, clock(duration)]);
  }

  override collect(outcome: Node, key: number): Node {
    return key === CLOCK_KEY ? rejected(new TimeoutError(`Timed out after ${this.duration} ms.`)) : outcome;
  }

  cancellationFor(answer: Node, key: number): Node {
    return key === CLOCK_KEY ? canceled(answer.argument) : CANCELED;
  }
}

const TIMEOUT = /*#__PURE__*/ define<number>({
  kind: Kind.Enter,
  name: 'timeout',
  printed: oneArgument,
  enter: ({ argument: duration, inner }, fiber: Fiber, agenda: Agenda) =>
    runChildren(new Deadline(duration, inner), fiber, agenda),
});

/**
 * Cancels the Future if it has not settled `ms` milliseconds after its first wait. Once it has cleaned up, rejects with
 * `TimeoutError`.
 *
 * @example
 * await promise(never.pipe(timeout(5), mapRej((error) => error.name), swap)); // => 'TimeoutError'
 */
export function timeout(ms: number, ...rest: []): Operator<TimeoutError> {
  return operator(TIMEOUT, firstDuration('timeout', ms, rest));
}
