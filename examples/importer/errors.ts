/** The input cannot be had, and another try will not help: a missing file, a 404, or a URL whose content has changed. */
export class Unreadable extends Error {
  override readonly name = 'Unreadable';
}

/** The connection failed, or the server is busy. Another try may help. */
export class Interrupted extends Error {
  override readonly name = 'Interrupted';
}

export class BadLine extends Error {
  override readonly name = 'BadLine';

  constructor(
    readonly line: number,
    problem: string,
  ) {
    super(`Line ${line} ${problem}.`);
  }
}

/** The input is not UTF-8. */
export class WrongEncoding extends Error {
  override readonly name = 'WrongEncoding';
}

/** The input is something other than one object a line, such as a JSON array. */
export class WrongFormat extends Error {
  override readonly name = 'WrongFormat';
}

export class Unwritable extends Error {
  override readonly name = 'Unwritable';
}

export type BadContent = BadLine | WrongEncoding | WrongFormat;

export type ReadError = Unreadable | Interrupted | BadContent;

export function isBadContent(thrown: unknown): thrown is BadContent {
  return thrown instanceof BadLine || thrown instanceof WrongEncoding || thrown instanceof WrongFormat;
}

export function messageOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  // `fetch` says only "fetch failed" or "terminated", and keeps the reason in `cause`.
  return thrown.cause instanceof Error ? thrown.cause.message : thrown.message;
}
