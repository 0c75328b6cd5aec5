// A file stands in for the database's table.
import { open, type FileHandle } from 'node:fs/promises';
import { attemptP, uncancelable, type Future } from 'lawful-future';
import { messageOf, Unwritable } from './errors.ts';
import type { Row } from './rows.ts';

/** A write is seen through even after a cancel, so that the table never ends in half a row. */
function writing<A>(write: () => Promise<A>): Future<Unwritable, A> {
  return uncancelable(attemptP(write)).mapRej((cause) => new Unwritable(messageOf(cause), { cause }));
}

/** It refuses a file that exists. */
export function createTable(path: string): Future<Unwritable, FileHandle> {
  return writing(() => open(path, 'wx'));
}

export function insert(table: FileHandle, rows: Row[]): Future<Unwritable, void> {
  return writing(() => table.appendFile(rows.map((row) => JSON.stringify(row) + '\n').join('')));
}
