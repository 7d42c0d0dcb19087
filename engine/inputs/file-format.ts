import { refusal } from '../text/findings.ts';
import { decodeText, type FileContent } from './text.ts';

/** A file's content by what it holds, whatever its name says. */
export type OpenedFile =
  | { readonly format: 'workbook'; readonly bytes: Uint8Array }
  | { readonly format: 'json' | 'xml' | 'table'; readonly text: string };

/** Unpacks a KMZ file, and decodes text. `maxBytes` holds for what an archive unpacks to as well. */
export async function openFile(content: FileContent, source: string, maxBytes: number): Promise<OpenedFile> {
  if (typeof content !== 'string' && isArchive(content)) return openArchive(content, source, maxBytes);
  const text = decodeText(content, source, maxBytes);
  if (/^\s*(?:\{\s*["'}]|\[\s*[[{])/.test(text)) return { format: 'json', text };
  return { format: /^\s*</.test(text) ? 'xml' : 'table', text };
}

export const isArchive = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

async function openArchive(bytes: Uint8Array, source: string, maxBytes: number): Promise<OpenedFile> {
  const { unzipSync } = await import('fflate');
  const names: string[] = [];
  let unpackedBytes = 0;
  let documents: Uint8Array[];
  try {
    documents = Object.values(
      unzipSync(bytes, {
        filter({ name, originalSize }) {
          names.push(name);
          unpackedBytes += originalSize;
          return unpackedBytes <= maxBytes && /(?:^|\/)[^./][^/]*\.kml$/i.test(name);
        },
      }),
    );
  } catch {
    throw refusal({ source }, 'The file is damaged or cut off. Save or download it again.');
  }
  const isWorkbook = names.includes('xl/workbook.xml');
  if (unpackedBytes > maxBytes) {
    const fix = isWorkbook ? ' Save its sheet as CSV.' : '';
    throw refusal({ source }, `The file unpacks to more than the limit of ${maxBytes / 2 ** 20} MB.${fix}`);
  }
  // A GIS gives each layer its own document, and the first only links to them.
  const texts = documents.map((document) => decodeText(document, source, maxBytes));
  if (texts.length > 0) return { format: 'xml', text: texts.length > 1 ? `<kml>${texts.join('')}</kml>` : texts[0]! };
  if (isWorkbook) return { format: 'workbook', bytes };
  if (names.some((name) => /\.shp$/i.test(name)))
    throw refusal({ source }, 'This is a shapefile. Export it as GeoJSON.');
  throw refusal({ source }, 'This is neither an XLSX workbook nor a KMZ file. Save it as one, or unpack the archive.');
}
