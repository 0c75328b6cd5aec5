// Tells an input that is not NDJSON in UTF-8 at all from one that has a bad line.
import { WrongEncoding, WrongFormat } from './errors.ts';

/** How many of the input's first bytes show its encoding. */
export const HEAD_LENGTH = 4;

/** The first bytes, in hex: a byte order mark, or the zeros that pad an ASCII character. The first match counts. */
const WIDE_ENCODINGS = [
  ['UTF-32LE', /^(fffe|(?!00)..00)0000/],
  ['UTF-32BE', /^0000(feff|00(?!00))/],
  ['UTF-16LE', /^(fffe|(?!00)..00)/],
  ['UTF-16BE', /^(feff|00(?!00))/],
] as const;

const convertFrom = (encoding: string) => `iconv -f ${encoding} -t UTF-8 input > converted.ndjson`;

/** What is wrong with the whole input, if its first bytes or its first line that is not blank show it. */
export function faultOfInput(head: Buffer, firstLine: Buffer): WrongEncoding | WrongFormat | undefined {
  const hex = head.toString('hex');
  const [encoding] = WIDE_ENCODINGS.find(([, start]) => start.test(hex)) ?? [];
  if (encoding) return new WrongEncoding(`The input is ${encoding}, not UTF-8. Convert it: ${convertFrom(encoding)}`);
  if (hex.startsWith('1f8b')) return new WrongFormat('The input is compressed with gzip. Unpack it with gunzip.');

  const text = firstLine.toString().trim();
  const notRows = (what: string, filter: string) =>
    new WrongFormat(`The input is ${what}, not one object a line. Convert it: jq -c '${filter}' input > rows.ndjson`);
  if (/^\[\s*([{\]]|$)/.test(text)) return notRows('a JSON array', '.[]');
  if (/^\{[^\r]*\}\r+\{/.test(text))
    return new WrongFormat(`The input's lines end in CR alone. Convert it: tr '\\r' '\\n' < input > rows.ndjson`);
  return text === '{' ? notRows('indented JSON', '.') : undefined;
}

/** For a line that is not UTF-8. One that is no JSON in any case, such as one that was cut short, is only a bad line. */
export function faultOfEncoding(bytes: Buffer, line: number): WrongEncoding | undefined {
  try {
    JSON.parse(bytes.toString('latin1'));
  } catch {
    return undefined;
  }
  return new WrongEncoding(
    `Line ${line} is JSON, but not in UTF-8. If the input is Latin-1 or Windows-1252, convert it: ${convertFrom('WINDOWS-1252')}`,
  );
}
