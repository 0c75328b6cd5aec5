import { open, rename, rm } from 'node:fs/promises';
import { and, attemptP, backoff, bracket, request, retry, tapRej, timeout, uncancelable } from 'lawful-future';

class StatusError extends Error {
  constructor({ status, statusText }) {
    super(`HTTP ${status} ${statusText}`);
    this.status = status;
  }
}

/** Whether another try might go better. It will not after a 404 or a full disk. */
function isPassing(error) {
  if (error instanceof StatusError) return error.status >= 500 || error.status === 408 || error.status === 429;
  // A network failure comes from `fetch` as a TypeError with a cause.
  return error.name === 'TimeoutError' || (error instanceof TypeError && error.cause !== undefined);
}

/** Lends `write` a scratch file, which becomes `path` only when it is whole. Any other ending removes it. */
function writeWhole(path, write) {
  const scratch = `${path}.part`;
  const create = attemptP(() => open(scratch, 'wx'));
  const discard = (file) => attemptP(() => file.close().finally(() => rm(scratch, { force: true })));
  const keep = uncancelable(attemptP(() => rename(scratch, path)));
  return bracket(create)(discard)((file) => write(file).pipe(and(keep)));
}

const fetchInto = (file, url, onProgress) =>
  request(async (response) => {
    if (!response.ok) throw new StatusError(response);
    const size = Number(response.headers.get('content-length'));
    let received = 0;
    for await (const chunk of response.body ?? []) {
      await file.appendFile(chunk);
      onProgress((received += chunk.length), size);
    }
  })(url);

/** Saves `url` as `path`, in up to four tries. A cancel closes the connection and leaves no file. */
export const download = (url, path, { timeLimit, onProgress, onSetback }) =>
  writeWhole(path, (file) => fetchInto(file, url, onProgress)).pipe(
    timeout(timeLimit),
    tapRej((error) => isPassing(error) && onSetback(error)),
    retry({ times: 3, while: isPassing, delay: backoff({ base: 200, max: 5000, jitter: 0.5 }) }),
  );
