import { waiting, type Wait } from './wait.js';

/** News that is given once, to any number of runs. They go on inside the call of `give`, with no microtask between. */
export class Notice {
  private isGiven = false;
  private readonly waits = new Set<Wait>();

  readonly awaited = waiting((wait) => {
    if (this.isGiven) return wait.resolve();
    this.waits.add(wait);
    wait.stop = () => void this.waits.delete(wait);
  });

  give(): void {
    this.isGiven = true;
    for (const wait of this.waits) wait.resolve();
    this.waits.clear();
  }
}
