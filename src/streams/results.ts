import type { Node } from '../core/node.js';
import { mapped } from '../core/steps.js';
import { withVerdict } from './closing.js';
import { FINISHED, itemStep, type Closing, type Reader, type Step } from './reader.js';

/** Reads one of the package's own iterators through `next`, a Future of one result. Others may be reading it too. */
export class ResultReader implements Reader {
  isClosing = false;
  private fetched: Step | undefined = undefined;
  /** Whether the consumer has come back since its last item. */
  private hasComeBack = false;
  private readonly fetch: Node;

  constructor(
    next: Node,
    private readonly closeIterator: (closing: Closing) => Node | undefined,
  ) {
    this.fetch = mapped(next, ({ done, value }: IteratorResult<unknown, unknown>) => {
      this.fetched = done ? FINISHED : itemStep(value);
    });
  }

  read(): Step | Node {
    const { fetched } = this;
    this.fetched = undefined;
    this.hasComeBack = fetched?.done ?? true;
    return fetched ?? this.fetch;
  }

  close(closing: Closing): Node | undefined {
    this.isClosing = true;
    return this.closeIterator(withVerdict(closing, () => this.fetched?.done ?? (this.hasComeBack || undefined)));
  }
}
