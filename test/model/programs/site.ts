// Turns a program into a Future of either side.
import { Scope } from '../harness/ledger.js';
import { show } from '../harness/show.js';
import { EFFECTS } from './effects.js';
import { OPERATORS } from './operators.js';

/**
 * `around` is what a program inherits:
 * - `scope`: the ledger's, for what it opens;
 * - `store`: what its callbacks must find in the AsyncLocalStorage;
 * - `caches` and `memoized`: those that it may use;
 * - `lifetime`: the nearest `scoped` above it, if any;
 * - `cancelable` and `stopping`: what the nearest body above it was given, if any.
 */
export function build(program, world, around) {
  const future = OPERATORS[program.op].make(world.F, new Site(program, world, around), program.options);
  return world.side.counted(future, program.op);
}

/** One operator's place in a program: what its entry in the table needs to make its callbacks and its parts. */
class Site {
  private readonly inner;

  constructor(
    private readonly program,
    readonly world,
    readonly around,
    private readonly wrap = (part) => part,
  ) {
    this.inner = new Scope(around.scope);
  }

  /** The same operator in other surroundings. `wrap` is applied to each of its parts. */
  moved(changes, wrap?) {
    return new Site(this.program, this.world, { ...this.around, ...changes }, wrap);
  }

  /** The same operator, for callbacks that may come when its run has ended. */
  detached() {
    return this.moved({ scope: this.world.ledger.everything });
  }

  get size() {
    return this.program.parts.length;
  }

  part(index, changes?) {
    return this.wrap(build(this.program.parts[index], this.world, { ...this.around, scope: this.inner, ...changes }));
  }

  parts(from = 0) {
    return this.program.parts.slice(from).map((_, index) => this.part(from + index));
  }

  /** The body of a callback that may come while the parts run: a step, and its effect if any. Returns a new value. */
  during(name, ...args) {
    const { world, program } = this;
    world.expectStore(this.around.store, `${program.op}.${name}`);
    world.step(`${program.op}.${name}(${args.map(show).join(', ')})`);
    const effect = program.options[name];
    if (effect) world.log(`${effect}: ${EFFECTS[effect](world)}`);
    return world.fresh('v');
  }

  /** The same for a callback that must not come until all that the parts opened is closed. */
  call(name, ...args) {
    this.world.ledger.expectQuiet(this.inner, `${this.program.op}.${name}`);
    return this.during(name, ...args);
  }

  /** A callback that returns a new value. */
  giving(name) {
    return (...args) => this.call(name, ...args);
  }

  /** A callback that returns one of the parts. */
  running(name, index) {
    return (...args) => (this.call(name, ...args), this.part(index));
  }

  hold(name) {
    return this.world.ledger.hold(this.around.scope, `${this.program.op}'s ${name}`);
  }

  /** Calls `settle` now, after some milliseconds, or when an effect asks. Returns the function that clears the timer. */
  when(time, settle) {
    const { clock, parked } = this.world;
    const timer = typeof time === 'number' ? clock.after(time, settle) : undefined;
    if (time === 'now') settle();
    if (time === 'parked') parked.push(settle);
    return () => clock.clear(timer);
  }

  /** `action`, in this place's store whoever calls it: a run goes on where a user's own computation settles it. */
  bound(action) {
    return () => this.world.inStore(this.around.store, action);
  }

  /** A Promise of what `action` returns or throws. `action` is called now, and the Promise settles at `time`. */
  promising(time, action) {
    return this.world.side.promised((resolve, reject) => {
      try {
        const value = action();
        this.when(time, () => resolve(value));
      } catch (thrown) {
        this.when(time, () => reject(thrown));
      }
    });
  }
}
