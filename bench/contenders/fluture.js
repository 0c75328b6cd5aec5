import * as library from 'fluture';
import { curriedContender } from '../curried-workloads.js';

export const { startWaiting, workloads } = curriedContender(library);
