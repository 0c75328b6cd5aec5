// From bytes to rows. Each row knows where it ends, which is where an import that has saved it can go on.
import { isUtf8 } from 'node:buffer';
import { BadLine, isBadContent } from './errors.ts';
import { faultOfEncoding, faultOfInput, HEAD_LENGTH } from './formats.ts';

export type Row = Record<string, unknown>;

/** How many lines and bytes of the input lie behind. */
export interface Position {
  readonly line: number;
  readonly offset: number;
}

export interface Entry {
  readonly row: Row;
  readonly end: Position;
}

const NEWLINE = 10;
/** Without a limit, an input with no line breaks would be read into memory whole. */
const LONGEST_LINE = 2 ** 20;

const decoder = new TextDecoder('utf-8', { fatal: true });

function isRow(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function checkLength(bytes: Buffer, line: number): void {
  if (bytes.length > LONGEST_LINE) throw new BadLine(line, 'is longer than 1 MiB');
}

/** A blank line has no row. */
function parse(bytes: Buffer, line: number): Row | undefined {
  checkLength(bytes, line);
  let value: unknown;
  try {
    const text = decoder.decode(bytes);
    if (text.trim() === '') return undefined;
    value = JSON.parse(text);
  } catch {
    throw (isUtf8(bytes) ? undefined : faultOfEncoding(bytes, line)) ?? new BadLine(line, 'is not JSON');
  }
  if (!isRow(value)) throw new BadLine(line, 'is not a JSON object');
  return value;
}

/** Half a line that a failure cuts off is never parsed: the next try reads it again. */
export async function* entriesOf(chunks: AsyncIterable<Uint8Array>, from: Position): AsyncGenerator<Entry> {
  let { line, offset } = from;
  let hasRows = offset > 0;
  let head = Buffer.alloc(0);
  let rest = Buffer.alloc(0);
  try {
    for await (const chunk of chunks) {
      if (head.length < HEAD_LENGTH) head = Buffer.concat([head, chunk.subarray(0, HEAD_LENGTH - head.length)]);
      rest = Buffer.concat([rest, chunk]);
      for (let length; (length = rest.indexOf(NEWLINE) + 1) > 0; rest = rest.subarray(length)) {
        line++;
        offset += length;
        const row = parse(rest.subarray(0, length), line);
        if (!row) continue;
        hasRows = true;
        yield { row, end: { line, offset } };
      }
      checkLength(rest, line + 1);
    }
    const row = parse(rest, line + 1);
    if (row) yield { row, end: { line: line + 1, offset: offset + rest.length } };
  } catch (thrown) {
    if (hasRows || !isBadContent(thrown)) throw thrown;
    throw faultOfInput(head, rest.subarray(0, rest.indexOf(NEWLINE) + 1 || rest.length)) ?? thrown;
  }
}
