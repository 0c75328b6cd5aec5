import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import { lazily } from '../runtime/lazily.js';
import { withVerdict } from './closing.js';
import { mustWait, type Closing, type Reader, type Step } from './reader.js';

/** Reads and closes its items in a step of their own, which starts on an empty stack. */
export class Relay implements Reader {
  isClosing = false;
  private items: Reader | undefined = undefined;
  private fetched: Step | undefined = undefined;
  /** Whether the consumer has come back, and the items have not heard of it. */
  private owesRead = false;

  constructor(private readonly open: () => Reader) {}

  private readonly fetch: Node = lazily((fiber, agenda) => {
    this.owesRead = false;
    const step = (this.items ??= this.open()).read(fiber, agenda);
    if (mustWait(step)) return chained(step, () => this.fetch);
    this.fetched = step;
    return UNIT;
  });

  read(): Step | Node {
    const { fetched } = this;
    this.fetched = undefined;
    if (fetched !== undefined && fetched.offer?.isWithdrawn !== true) return fetched;
    this.owesRead = true;
    return this.fetch;
  }

  close(closing: Closing): Node | undefined {
    if (this.fetched?.done) return undefined;
    this.isClosing = true;
    const verdict = (): boolean | undefined => (this.fetched ? this.fetched.done : this.owesRead || undefined);
    return lazily(() => (this.items ??= this.open()).close(withVerdict(closing, verdict)) ?? UNIT);
  }
}
