// Turns a program into a Future of either side.
import { Scope } from '../harness/ledger.js';
import { show } from '../harness/show.js';
import { EFFECTS } from './effects.js';
import { OPERATORS } from './operators.js';

export function build(program, world, scope, caches) {
  const future = OPERATORS[program.op].make(world.F, new Site(program, world, scope, caches), program.options);
  return world.side.counted(future, program.op);
}

/** One operator's place in a program: what its entry in the table needs to make its callbacks and its parts. */
class Site {
  private readonly inner;

  constructor(
    private readonly program,
    readonly world,
    private readonly scope,
    readonly caches,
  ) {
    this.inner = new Scope(scope);
  }

  get size() {
    return this.program.parts.length;
  }

  part(index) {
    return build(this.program.parts[index], this.world, this.inner, this.caches);
  }

  parts(from = 0) {
    return this.program.parts.slice(from).map((_, index) => this.part(from + index));
  }

  /** The body of a callback that may come while the parts run: a step, and its effect if any. Returns a new value. */
  during(name, ...args) {
    const { world, program } = this;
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
    return this.world.ledger.hold(this.scope, `${this.program.op}'s ${name}`);
  }

  /** Calls `settle` now, after some milliseconds, or when an effect asks. Returns the function that clears the timer. */
  when(time, settle) {
    const { clock, parked } = this.world;
    const timer = typeof time === 'number' ? clock.after(time, settle) : undefined;
    if (time === 'now') settle();
    if (time === 'parked') parked.push(settle);
    return () => clock.clear(timer);
  }
}
