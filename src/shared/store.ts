import { List, type Link } from '../core/list.js';
import type { Node } from '../core/node.js';
import { steadyClock } from './clock.js';
import { Table } from './table.js';

interface Kept {
  readonly key: unknown;
  readonly outcome: Node;
  readonly expiry: number;
}

/** Values by key. Each lasts for its `ttl`, and when there are more than `max`, the least recently used goes. */
export class Store {
  private readonly links = new Table<Link<Kept>>();
  private byUse = new List<Kept>();
  private readonly now = steadyClock();

  constructor(private readonly max: number) {}

  get(key: unknown): Node | undefined {
    const link = this.links.get(key);
    if (link === undefined) return undefined;
    if (link.value.expiry <= this.now()) return this.delete(key);
    this.links.set(key, this.byUse.push(this.byUse.remove(link)));
    return link.value.outcome;
  }

  /** The key must have no value. */
  set(key: unknown, outcome: Node, ttl: number): void {
    const time = this.now();
    // A value that is not to be kept must not push out one that is.
    if (ttl > 0) this.links.set(key, this.byUse.push({ key, outcome, expiry: time + ttl }));
    // With no timer, this is where the expired values that no one asks for are let go.
    for (let oldest = this.byUse.first; oldest !== undefined; oldest = this.byUse.first) {
      if (this.byUse.size <= this.max && oldest.value.expiry > time) break;
      this.delete(oldest.value.key);
    }
  }

  delete(key: unknown): undefined {
    const link = this.links.get(key);
    if (link !== undefined) this.byUse.remove(link);
    this.links.delete(key);
  }

  clear(): void {
    this.links.clear();
    this.byUse = new List();
  }
}
