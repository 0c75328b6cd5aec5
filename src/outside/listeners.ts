// All who listen for one event of one target share one listener. With one each, Node would warn of a leak at the eleventh,
// and adding or removing one would take longer, the more there are.
import { noop } from '../core/outcome.js';
import { hasMethod } from '../core/probe.js';
import type { Cancel } from '../core/types.js';

/** It must not throw. */
export type Listener = (event: unknown) => void;

/** Adds a listener to the target, and returns the function that removes it. */
type Attach = (listener: Listener) => Cancel;

/** Those who share a listener. Its closures are made here, where they cannot hold on to a member who has left. */
class Audience {
  /** Each with its place in the order of joining. */
  private readonly members = new Map<Listener, number>();
  private joined = 0;
  detach: Cancel = noop;
  /** The listener that an emitter has been given for them. */
  attached: Listener | undefined = undefined;
  private deliveries = 0;

  constructor(
    private readonly byKey: Map<unknown, Audience>,
    private readonly key: unknown,
  ) {}

  join(listener: Listener): Cancel {
    this.members.set(listener, ++this.joined);
    return () => {
      if (this.members.delete(listener)) this.tidy();
    };
  }

  /** If an emitter's owner has removed their listener, they hear no more, as they would with one each. */
  dropIfRemoved(emitter: object): void {
    const listeners = hasMethod(emitter, 'listeners') ? emitter.listeners(this.key) : undefined;
    if (Array.isArray(listeners) && !listeners.includes(this.attached)) this.members.clear();
  }

  /** A listener for those who have joined so far. */
  upToNewest(): Listener {
    const last = this.joined;
    return (event) => this.deliver(event, last);
  }

  private deliver(event: unknown, last: number): void {
    for (const [listener, place] of this.members) {
      if (place > last) return;
      listener(event);
    }
  }

  /** It stays through a delivery. Node would give the event to a listener that was added anew: without end, in a loop. */
  readonly ofTarget: Listener = (event) => {
    this.deliveries++;
    this.deliver(event, this.joined);
    this.deliveries--;
    this.tidy();
  };

  private tidy(): void {
    if (this.members.size > 0 || this.deliveries > 0) return;
    this.byKey.delete(this.key);
    this.detach();
  }
}

const targets = /*#__PURE__*/ new WeakMap<object, Map<unknown, Audience>>();

function audienceOf(target: object, key: unknown): Audience {
  const byKey = targets.get(target) ?? new Map<unknown, Audience>();
  const audience = byKey.get(key) ?? new Audience(byKey, key);
  targets.set(target, byKey.set(key, audience));
  return audience;
}

/** Calls `listener` with each later event of an EventTarget. Those who give the same `key` share one. */
export function listenToTarget(target: object, key: unknown, attach: Attach, listener: Listener): Cancel {
  const audience = audienceOf(target, key);
  const leave = audience.join(listener);
  try {
    if (audience.detach === noop) audience.detach = attach(audience.ofTarget);
  } catch (thrown) {
    leave();
    throw thrown;
  }
  return leave;
}

/**
 * The same for an emitter. Each newcomer replaces the shared listener, as an emitter may start a flow for a new listener,
 * tell it of what has already happened, or have had all its listeners removed.
 */
export function listenToEmitter(emitter: object, key: unknown, attach: Attach, listener: Listener): Cancel {
  targets.get(emitter)?.get(key)?.dropIfRemoved(emitter);
  // What the emitter tells the new listener at once is for the newcomer alone.
  const relay = { to: listener };
  const attached = relaying(relay);
  const detach = attach(attached);
  const audience = audienceOf(emitter, key);
  const leave = audience.join(listener);
  const detachOlder = audience.detach;
  relay.to = audience.upToNewest();
  audience.attached = attached;
  audience.detach = detach;
  detachOlder();
  return leave;
}

/** Made apart, so that the emitter does not hold on to the newcomer's own listener. */
function relaying(relay: { to: Listener }): Listener {
  return (event) => relay.to(event);
}
