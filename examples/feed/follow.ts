// One feed as a Source that outlives its connections.
import {
  backoff,
  generate,
  idleTimeout,
  mapEach,
  reject,
  resolve,
  resumeWith,
  sleep,
  Source,
  source,
} from 'lawful-future';
import { type FeedEvent, isEvent, parseJson } from './event.ts';
import { linesOf } from './lines.ts';

/** A failure that another connection would not mend. */
class BadFeed extends Error {}

export interface Options {
  /** After this many milliseconds with no event and no heartbeat, the connection is given up. */
  readonly silence: number;
  readonly onRetry: (reason: Error, position: number, ms: number) => void;
}

const wait = backoff({ base: 100, max: 30_000, jitter: 0.5 });
const toError = (cause: unknown) => (cause instanceof Error ? cause : new Error(String(cause)));
const isWorthRetrying = (status: number) => status === 408 || status === 429 || status >= 500;

const ended: Source<Error, never> = generate(() => reject(new Error('The feed ended')));

const connect = (feed: URL, position: number) =>
  source(async (signal) => {
    const url = new URL(feed);
    url.searchParams.set('after', String(position));
    const { ok, status, body } = await fetch(url, { signal });
    if (ok && body) return body.pipeThrough(new TextDecoderStream());
    throw isWorthRetrying(status)
      ? new Error(`Status ${status}`)
      : new BadFeed(`${feed} answers with status ${status}`);
  }, toError);

function parse(feed: URL, line: string) {
  const data = parseJson(line);
  return isEvent(data)
    ? resolve(data)
    : reject(new BadFeed(`${feed} sent a line that is no event: ${line.slice(0, 80)}`));
}

/** The events whose id is over `after`, each once. It never ends, and rejects only if the feed is a bad one. */
export function follow(feed: URL, after: number, { silence, onRetry }: Options): Source<Error, FeedEvent> {
  function from(position: number, failures: number): Source<Error, FeedEvent> {
    // The limit is on the bytes, so that it covers connecting, and a heartbeat counts.
    const lines = linesOf(connect(feed, position).pipe(idleTimeout(silence)));
    return lines
      .map((line) => {
        failures = 0;
        return line.trim();
      })
      .filter((line) => line !== '')
      .pipe(mapEach((line) => parse(feed, line)))
      .filter(({ id }) => id > position)
      .map((event) => {
        position = event.id;
        return event;
      })
      .concat(ended)
      .pipe(
        // As this is the last step, any number of connections runs in flat memory.
        resumeWith((reason: Error) => {
          if (reason instanceof BadFeed) return reject(reason);
          const ms = wait(failures + 1);
          onRetry(reason, position, ms);
          return sleep(ms).map(() => from(position, failures + 1));
        }),
      );
  }
  // A pass moves its position, so each gets its own.
  return Source.of(after).chain((position) => from(position, 0));
}
