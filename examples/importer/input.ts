// The bytes of a file or a URL, from any offset.
import { createReadStream } from 'node:fs';
import { Interrupted, messageOf, Unreadable } from './errors.ts';

export interface Input {
  bytesFrom(offset: number, signal: AbortSignal): AsyncIterable<Uint8Array>;
  /** Names a failure to open or to read. */
  toError(thrown: unknown): Unreadable | Interrupted;
}

function fileInput(path: string): Input {
  return {
    bytesFrom: (offset, signal) => createReadStream(path, { signal, ...(offset > 0 && { start: offset }) }),
    toError: (cause) => new Unreadable(`Cannot read ${path}: ${messageOf(cause)}`, { cause }),
  };
}

/** How many bytes of the input come before the response's body. A server may ignore the range that it was asked for. */
function startOf({ status, headers }: Response): number {
  return status === 206 ? Number(/^bytes (\d+)-/.exec(headers.get('content-range') ?? '')?.[1]) : 0;
}

function urlInput(url: string): Input {
  let firstVersion: string | undefined;

  function check({ ok, status, headers }: Response): void {
    const answered = `The server answered ${status}.`;
    if (status === 408 || status === 429 || status >= 500) throw new Interrupted(answered);
    if (!ok) throw new Unreadable(answered);
    const version = headers.get('etag') ?? headers.get('last-modified') ?? '';
    firstVersion ??= version;
    if (version !== firstVersion) throw new Unreadable('The input changed on the server during the import.');
  }

  return {
    async *bytesFrom(offset, signal) {
      // From one byte earlier, as a range that starts at the very end is refused. Offsets count uncompressed bytes.
      const headers = { 'accept-encoding': 'identity', ...(offset > 0 && { range: `bytes=${offset - 1}-` }) };
      const response = await fetch(url, { headers, signal });
      check(response);
      let toSkip = offset - startOf(response);
      if (!(toSkip >= 0)) throw new Unreadable('The server sent a range that was not asked for.');
      for await (const chunk of response.body ?? []) {
        yield chunk.subarray(toSkip);
        toSkip = Math.max(0, toSkip - chunk.length);
      }
    },
    toError: (cause) =>
      cause instanceof Unreadable || cause instanceof Interrupted
        ? cause
        : new Interrupted(`The connection failed: ${messageOf(cause)}.`, { cause }),
  };
}

export function inputAt(location: string): Input {
  return /^https?:\/\//i.test(location) && URL.canParse(location) ? urlInput(location) : fileInput(location);
}
