/** Within a feed, each event has a higher id than the one before. */
export interface FeedEvent {
  readonly id: number;
}

export const isEvent = (data: unknown): data is FeedEvent =>
  typeof data === 'object' && data !== null && 'id' in data && Number.isSafeInteger(data.id);

/** Gives `undefined` for a line that is not JSON. */
export function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
