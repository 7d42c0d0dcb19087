import { TextDecoder } from '@exodus/bytes/encoding-lite.js';
import { refusal } from '../text/findings.ts';

/** A file's bytes, or its text if someone has decoded it already. */
export type FileContent = string | Uint8Array;

const MEGABYTE = 2 ** 20;
export const MAX_STUDY_BYTES = MEGABYTE;
export const MAX_INPUT_BYTES = 5 * MEGABYTE;

/** What people bring in place of text, by its first bytes. */
const NOT_TEXT: readonly (readonly [signature: string, message: string])[] = [
  ['PK\x03\x04', 'This is a workbook or a ZIP archive, not text. Save the sheet as CSV, or unpack the archive.'],
  ['\xd0\xcf\x11\xe0', 'This is an Excel or Word file, not text. Save it as CSV or as plain text.'],
  ['%PDF', 'This is a PDF document, not text.'],
  ['{\\rtf', 'This is rich text (RTF). Save it as plain text.'],
];

/** Reads UTF-8, UTF-16 or Windows-1252, with or without a BOM. Every line of the result ends in a line feed. */
export function decodeText(content: FileContent, source: string, maxBytes: number): string {
  if (content.length > maxBytes)
    throw refusal({ source }, `The file is larger than the limit of ${maxBytes / MEGABYTE} MB.`);
  const start = typeof content === 'string' ? content : String.fromCharCode(...content.subarray(0, 8));
  const notText = NOT_TEXT.find(([signature]) => start.startsWith(signature));
  if (notText) throw refusal({ source }, notText[1]);
  const text = typeof content === 'string' ? content : decodeBytes(content);
  if (text.includes('\0')) throw refusal({ source }, 'This is not a text file. Save it as plain text, in UTF-8.');
  // Joined files carry a BOM in the middle, and DOS programs end a file with Ctrl-Z.
  const lines = text
    .replace(/^ï»¿|[\ufeff\u200b]/g, '')
    .replaceAll('\x1a', '')
    .replace(/\r{1,2}\n|\r/g, '\n');
  // Text copied from Markdown brings its fences. Their lines stay, so that the others keep their numbers.
  return lines.replace(/^```\w*$/gm, '');
}

/** No library of a fair size tells these encodings apart without a BOM. Node 20's own decoder misreads Windows-1252. */
export function decodeBytes(bytes: Uint8Array): string {
  const decode = (encoding: string, end?: number): string =>
    new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes.subarray(0, end));
  return decode(
    ['utf-16le', 'utf-16be'].find((encoding) => /^\ufeff|[\n -~]{3}/.test(decode(encoding, 512))) ??
      (new TextEncoder().encode(decode('utf-8')).length === bytes.length ? 'utf-8' : 'windows-1252'),
  );
}
