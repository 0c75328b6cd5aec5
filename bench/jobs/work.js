// The parts of the jobs that are the same for every contender.
import { setImmediate } from 'node:timers/promises';

export const AT_ONCE = 16;
export const TIMEOUT = 30_000;
export const ROWS = 300_000;
const PAGE = 100;

export const rowOf = (id) => ({ id, name: `Customer ${id}`, cents: (id * 37) % 10_000 });
export const toCsv = ({ id, name, cents }) => `${id},${name},${cents}\n`;

/** The paginated API. It answers in the next turn of the event loop. */
export async function getPage(from, signal) {
  await setImmediate(undefined, { signal });
  const rows = [];
  for (let id = from; id < from + PAGE; id++) rows.push(rowOf(id));
  return { rows, next: from + PAGE < ROWS ? from + PAGE : undefined };
}

export async function readJson(response) {
  if (!response.ok) throw new Error(`Status ${response.status}`);
  return response.json();
}
