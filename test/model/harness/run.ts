// One run of a scenario, started in one of the ways that a user can.
import { build } from '../programs/site.js';
import { Scope } from './ledger.js';
import { show } from './show.js';

/** Each starts the Future. It returns the cancel function, unless it cancels by `run.signal()`. */
export const LAUNCHERS = {
  observe: (F, future, run) => F.observe((state) => run.see(state))(future),
  fork: (F, future, run) => fork(F, future, run),
  forkWithSignal: (F, future, run) => void fork(F, future, run, run.signal()),
  start(F, future, run) {
    const execution = watch(F.start(future), run);
    return () => execution.cancel('stop').then(() => run.cleanedUp());
  },
  startWithSignal: (F, future, run) => void watch(F.start(future, { signal: run.signal() }), run),
  promise(F, future, run) {
    // A Promise does not say how the run failed, so a finalizer tells.
    let tag;
    F.promise(F.ensure((state) => void (tag = state.tag))(future), { signal: run.signal() }).then(
      (value) => run.see({ tag: 'Resolved', value }),
      (reason) => run.see({ tag, reason, exception: reason }),
    );
  },
};

function fork(F, future, run, signal?) {
  // `fork` has no handler for a cancel.
  return F.ensure((state) => void (state.tag === 'Canceled' && run.see(state)))(future).fork(
    (reason) => run.see({ tag: 'Rejected', reason }),
    (value) => run.see({ tag: 'Resolved', value }),
    { onCrash: (exception) => run.see({ tag: 'Crashed', exception }), signal },
  );
}

function watch(execution, run) {
  run.result = execution.result;
  execution.subscribe((state) => run.see(state));
  return execution;
}

export class Run {
  started = false;
  ending;
  result;
  private stop;
  private cancelIsDue = false;
  private readonly scope;
  private readonly name;

  constructor(
    private readonly world,
    private readonly plan,
    readonly index,
  ) {
    this.scope = new Scope(world.ledger.everything);
    this.name = `run ${index}`;
  }

  private get store() {
    return `the store of ${this.name}`;
  }

  get isLive() {
    return this.started && !this.ending;
  }

  start(shared) {
    if (this.started) return;
    this.started = true;
    const { world, plan } = this;
    world.log(`${this.name} starts`);
    const future = build(plan.program, world, { ...shared, scope: this.scope, store: this.store });
    const stop = world.inStore(this.store, () => LAUNCHERS[plan.via](world.F, future, this));
    this.stop ??= stop;
    world.log(`${this.name} has started`);
    if (this.cancelIsDue) this.cancel();
  }

  signal() {
    const controller = new AbortController();
    this.stop = () => controller.abort('abort');
    return controller.signal;
  }

  /** Without a signal there is nothing to call until the run has started, so the cancel comes then. */
  cancel() {
    if (!this.stop) return void (this.cancelIsDue = this.started);
    this.world.log(`cancel ${this.name}`);
    this.stop();
    this.world.log('cancel returns');
  }

  cleanedUp() {
    this.world.ledger.check(this.ending, `the cancel of ${this.name} resolved before its end`);
  }

  see(state) {
    const { world, name } = this;
    world.expectStore(this.store, `the handler of ${name}`);
    world.ledger.check(!this.ending, `${name} was ${state.tag} after it had ended`);
    if (state.tag === 'Pending') this.stop ??= this.plan.via === 'observe' ? state.cancel : undefined;
    else if (state.tag !== 'Idle') {
      this.ending = state.tag;
      world.ledger.expectQuiet(this.scope, `the end of ${name}`);
    }
    if (state.tag === 'Crashed') world.ledger.report(state.exception);
    world.step(`${name} is ${show(state)}${state.tag === 'Crashed' ? ` with ${show(state.exception)}` : ''}`);
  }
}
