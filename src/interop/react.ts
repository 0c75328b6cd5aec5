import * as React from 'react';
import { hasMethod, refuse } from '../core/refuse.js';

export { useAction } from './react/use-action.js';
export { useFuture, type KeptState, type UseFutureOptions } from './react/use-future.js';

// The version alone would refuse a stand-in, such as Preact's, that has the hooks and calls itself 17.
if (parseInt(React.version, 10) < 18 && !hasMethod(React, 'useSyncExternalStore')) {
  refuse('lawful-future/react', 'React 18 or later', React.version, 'Upgrade react and react-dom.');
}
