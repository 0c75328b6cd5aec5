// The output file. It is also the only record of how far each feed has been read, so the two cannot disagree.
import { type FileHandle, open } from 'node:fs/promises';
import { attemptP, forEach, reject, resolve, routine, type Scope, source } from 'lawful-future';
import { type FeedEvent, isEvent, parseJson } from './event.ts';
import { linesOf } from './lines.ts';

export interface Entry {
  readonly feed: string;
  readonly event: FeedEvent;
}

const LINE_START = '{"feed":';

const toLine = ({ feed, event }: Entry) => `${JSON.stringify({ feed, event })}\n`;

const isEntry = (data: unknown): data is Entry =>
  typeof data === 'object' && data !== null && 'feed' in data && 'event' in data && isEvent(data.event);

/** Finds each feed's last id, and removes a last line that SIGKILL or a full disk has cut. */
const recover = routine(function* recover(file: FileHandle, path: string) {
  const foreign = reject(new Error(`${path} holds something other than events`));
  const positions = new Map<string, number>();
  let size = 0;

  const chunks = source<string>(() => file.createReadStream({ encoding: 'utf8', start: 0, autoClose: false }));
  yield* forEach((line: string) => {
    const entry = parseJson(line);
    size += Buffer.byteLength(line) + 1;
    return isEntry(entry) ? resolve(positions.set(entry.feed, entry.event.id)) : foreign;
  })(linesOf(chunks));

  const { buffer, bytesRead } = yield* attemptP(() => file.read({ length: LINE_START.length, position: size }));
  if (!LINE_START.startsWith(buffer.toString('utf8', 0, bytesRead))) yield* foreign;
  yield* attemptP(() => file.truncate(size));
  return positions;
});

/** The file stays open until the scope ends. */
export const openArchive = routine(function* openArchive(scope: Scope, path: string) {
  const file = yield* scope.acquire(
    attemptP(() => open(path, 'a+')),
    (file) => attemptP(() => file.close()),
  );
  const positions = yield* recover(file, path);
  const append = (entries: Entry[]) => attemptP(() => file.appendFile(entries.map(toLine).join('')));
  return { positions, append };
});
