import type { FinalState } from '../../src/index.js';
import { cancelAtEveryWait, type CancelTestOptions, type Scenario } from '../../src/tools/testing.js';
import { is, load, type NotFound, type User } from './fixtures.js';

is<Promise<number>>()(
  cancelAtEveryWait(() => ({ future: load(1), check: (state) => is<FinalState<NotFound, User>>()(state) })),
);
void cancelAtEveryWait(async () => ({
  future: load(1),
  check: async (state) => is<FinalState<NotFound, User>>()(state),
}));

const scenario: Scenario<NotFound, User> = { future: load(1), check() {} };
const options: CancelTestOptions = { timeout: 1, maxWaits: 1, grace: undefined, advance: async () => {} };
void cancelAtEveryWait(() => scenario, options);

// @ts-expect-error: each run needs a new scenario.
void cancelAtEveryWait(scenario);
// @ts-expect-error: the check is required.
void cancelAtEveryWait(() => ({ future: load(1) }));
// @ts-expect-error: a Promise is not a Future.
void cancelAtEveryWait(() => ({ future: Promise.resolve(1), check() {} }));
// @ts-expect-error: there is no such option.
void cancelAtEveryWait(() => scenario, { timeOut: 1 });
