import * as library from 'lawful-future';
import { curriedContender } from '../curried-workloads.js';

export const { startWaiting, workloads } = curriedContender(library);
