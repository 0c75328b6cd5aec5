// The ways in which a pool's jobs add up to an answer.
import { Kind, type Settlement } from '../core/kind.js';
import type { Node } from '../core/node.js';
import { isResolved, rejected, resolved, UNIT } from '../core/outcome.js';
import { NEVER } from '../runtime/wait.js';
import type { Jobs } from './pool.js';
import { reshape, type Keys } from './shape.js';

export type Job = Jobs['job'];

/** Keeps the results in input order for as long as the jobs end as `expected`. Any other ending is the answer. */
export class Gathering implements Jobs {
  private readonly results: unknown[] = [];

  constructor(
    readonly job: Job,
    private readonly expected: Settlement,
    private readonly keys?: Keys,
  ) {}

  collect(outcome: Node, position: number): Node | undefined {
    if (outcome.op.kind !== this.expected) return outcome;
    this.results[position] = outcome.argument;
    return undefined;
  }

  finish(): Node {
    const shaped = reshape(this.results, this.keys);
    return this.expected === Kind.Resolved ? resolved(shaped) : rejected(shaped);
  }
}

/** Keeps no results. The first rejection is the answer. */
export function draining(job: Job): Jobs {
  return { job, collect: (outcome) => (isResolved(outcome) ? undefined : outcome), finish: () => UNIT };
}

/** The first job to settle gives the answer. With no jobs there is none. */
export function firstToSettle(job: Job): Jobs {
  return { job, collect: (outcome) => outcome, finish: () => NEVER };
}
