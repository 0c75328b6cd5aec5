// A run whose every wait is reported, for the cancel tester. An ordinary run uses none of this.
import { joined } from '../core/crash.js';
import { Kind } from '../core/kind.js';
import type { Node } from '../core/node.js';
import { CANCELED, noop } from '../core/outcome.js';
import { drive, type Agenda, type Task } from '../runtime/agenda.js';
import { Fiber, interrupt, type Owner } from '../runtime/fiber.js';
import { cancelFiber } from '../runtime/launch.js';
import { placesIn } from '../runtime/trace.js';
import { Wait } from '../runtime/wait.js';

/** One wait of a watched run. */
export interface SeenWait {
  /** Waits are counted from 1, in the order that they began. */
  readonly number: number;
  /** What debug mode knows of the steps around it, innermost first. */
  readonly places: readonly string[];
}

export interface Watcher {
  /** Called as each wait begins. `freeze` leaves the fiber waiting for good: it stops a loop that no cancel can. */
  onWait(wait: SeenWait): 'proceed' | 'cancel' | 'freeze';
  /** Called when the run has ended, after its cleanup. */
  onEnd(outcome: Node): void;
}

const MOST_PLACES = 5;

/** Runs `action` when the agenda has nothing else left to do. */
function scheduleLast(agenda: Agenda, action: Task['run']): void {
  // An agenda shows its tasks only to one that is put on top of them.
  let last: Task = { nextTask: undefined, context: undefined, run: noop };
  agenda.schedule(last);
  while (last.nextTask !== undefined) last = last.nextTask;
  last.nextTask = { nextTask: undefined, context: undefined, run: action };
}

class WatchedFiber extends Fiber {
  constructor(
    private readonly watched: WatchedRun,
    private readonly parentsPlaces: readonly string[],
    node: Node,
    owner: Owner,
    key?: number,
  ) {
    super(node, owner, key);
  }

  places(): string[] {
    const places: string[] = [];
    for (let frame = this.frames; frame !== undefined && places.length < MOST_PLACES; frame = frame.outer) {
      const latest = placesIn(frame)?.find((place) => place !== '');
      if (latest !== undefined) places.push(latest);
    }
    return [...places, ...this.parentsPlaces].slice(0, MOST_PLACES);
  }

  override child(node: Node, owner: Owner, key?: number): Fiber {
    return new WatchedFiber(this.watched, this.places(), node, owner, key);
  }

  override run(agenda: Agenda): void {
    const { watched } = this;
    const outer = watched.outermostAgenda;
    watched.outermostAgenda ??= agenda;
    watched.waiting.delete(this);
    super.run(agenda);
    watched.outermostAgenda = outer;
  }

  override suspend(wait: Wait, agenda: Agenda): Node | undefined {
    if (wait.isOver || this.interrupted) return super.suspend(wait, agenda);
    const goesOn = this.watched.noteWait(this, agenda);
    return super.suspend(goesOn ? wait : new Wait('inOwnContext'), agenda);
  }

  override abandon(wait: Wait): Node {
    if (wait.mayArriveLate) this.watched.expectLate(wait);
    return super.abandon(wait);
  }
}

export class WatchedRun {
  /** How many waits have begun. */
  waits = 0;
  /** The waits that are going on, oldest first. */
  readonly waiting = new Map<Fiber, SeenWait>();
  /** The waits that were going on when the watcher's cancel came. */
  waitingAtCancel: readonly SeenWait[] = [];
  /** Each wait that was given up while its work went on, and whether that work has come back since. */
  readonly late = new Map<Wait, boolean>();
  /** While a fiber takes steps, the agenda that was entered first: user code may wake another fiber on a second one. */
  outermostAgenda: Agenda | undefined = undefined;
  private readonly root: Fiber;

  constructor(
    node: Node,
    private readonly watcher: Watcher,
  ) {
    this.root = new WatchedFiber(this, [], node, { ended: (_fiber, outcome) => watcher.onEnd(joined(outcome)) });
  }

  start(): void {
    drive(this.root);
  }

  cancel(): void {
    cancelFiber(this.root, CANCELED);
  }

  /** Returns whether the fiber may go on when the wait is over. */
  noteWait(fiber: WatchedFiber, agenda: Agenda): boolean {
    const seen = { number: ++this.waits, places: fiber.places() };
    this.waiting.set(fiber, seen);
    const verdict = this.watcher.onWait(seen);
    // The first moment at which a cancel could come from outside. Any sooner, it would stop the run between steps that
    // nothing can come between. Any later, even by a microtask, a Promise that has settled already would end the wait.
    if (verdict === 'cancel') scheduleLast(this.outermostAgenda ?? agenda, (last) => this.interrupt(last));
    return verdict !== 'freeze';
  }

  expectLate(wait: Wait): void {
    this.late.set(wait, false);
    wait.onLate = () => void this.late.set(wait, true);
  }

  private interrupt(agenda: Agenda): void {
    this.waitingAtCancel = [...this.waiting.values()];
    interrupt(this.root, CANCELED, agenda);
  }
}

/** Whether a node that `map` made was built in debug mode, which wraps its op in another. */
export function isTraced(mapped: Node): boolean {
  return mapped.op.kind !== Kind.Map;
}
