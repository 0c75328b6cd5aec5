import { List, type Link } from '../core/list.js';
import type { Node } from '../core/node.js';
import { steadyClock } from './clock.js';
import { Deadlines, type Deadline } from './deadlines.js';
import { Table } from './table.js';

interface Kept {
  readonly key: unknown;
  readonly outcome: Node;
  /** A value that is kept for good has none. */
  readonly expiry: Deadline<unknown> | undefined;
}

/** Values by key. Each lasts for its `ttl`, and when there are more than `max`, the least recently used goes. */
export class Store {
  private readonly links = new Table<Link<Kept>>();
  private byUse = new List<Kept>();
  private expiries = new Deadlines<unknown>();
  private readonly now = steadyClock();

  constructor(private readonly max: number) {}

  get(key: unknown): Node | undefined {
    this.dropExpired();
    const link = this.links.get(key);
    if (link === undefined) return undefined;
    this.links.set(key, this.byUse.push(this.byUse.remove(link)));
    return link.value.outcome;
  }

  /** The key must have no value. */
  set(key: unknown, outcome: Node, ttl: number): void {
    // Neither an expired value nor one that is not to be kept may push out another.
    this.dropExpired();
    if (ttl === 0) return;
    const expiry = ttl === Infinity ? undefined : this.expiries.add(key, this.now() + ttl);
    this.links.set(key, this.byUse.push({ key, outcome, expiry }));
    if (this.byUse.size > this.max) this.delete(this.byUse.first!.value.key);
  }

  delete(key: unknown): void {
    const link = this.links.get(key);
    if (link === undefined) return;
    const { expiry } = this.byUse.remove(link);
    if (expiry !== undefined) this.expiries.remove(expiry);
    this.links.delete(key);
  }

  clear(): void {
    this.links.clear();
    this.byUse = new List();
    this.expiries = new Deadlines();
  }

  private dropExpired(): void {
    const { expiries } = this;
    if (expiries.earliest === undefined) return;
    const time = this.now();
    while (expiries.earliest !== undefined && expiries.earliest.time <= time) this.delete(expiries.earliest.value);
  }
}
